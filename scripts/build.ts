// Builds the package from one compilation:
//   dist/modules   one file per source file, with types: bundlers drop the classes a program skips
//   dist/bundled   a few large files for Node, whose loader takes longer per file than per byte
//   dist/commonjs  the types again, for CommonJS projects, over stubs that require the bundles
import { execFileSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

/** Each entry point's bundle, and its folder in `src`. */
const ENTRY_POINTS = Object.entries({
  index: "",
  columns: "columns/",
  hash: "hash/",
  serializers: "serializers/",
  node: "node/",
});

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
// Templates are compiled to check them; only their copies ship.
rmSync("dist/modules/templates", { recursive: true, force: true });

await build({
  input: Object.fromEntries(
    ENTRY_POINTS.map(([name, folder]) => [name, `dist/modules/${folder}index.js`]),
  ),
  external: /^node:/,
  output: {
    dir: "dist/bundled",
    chunkFileNames: "shared-[name].js",
    // The doc comments reach editors through the type declarations.
    comments: false,
    // V8 folds a file's own constants into hot code, but loads and checks whatever crosses files.
    codeSplitting: {
      groups: [
        { name: "common", test: /modules.(hash.hash-common|bytes|describe)/, priority: 1 },
        { name: "tables", test: /modules.generated..*-(set|map|cache)\.js/ },
      ],
    },
  },
});

cpSync("dist/modules", "dist/commonjs", {
  recursive: true,
  filter: (path) => !path.endsWith(".js"),
});
writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs" }\n');
for (const [name, folder] of ENTRY_POINTS) {
  const bundle = `${folder && "../"}../bundled/${name}.js`;
  writeFileSync(`dist/commonjs/${folder}index.js`, `module.exports = require("${bundle}");\n`);
}

// Builds the package from one compilation:
//   dist/modules   one file per source file, with types: bundlers drop the classes a program skips
//   dist/bundled   a few large files for Node, whose loader takes longer per file than per byte
//   dist/commonjs  the types again, for CommonJS projects, over stubs that require the bundles
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

/** These entry points share files, so that each class and namespace exists once. */
const JOINED = ["index", "columns", "hash", "serializers", "node"];
/** Each of these is one file with all that it needs, since V8 folds only a file's own constants. */
const APART = ["unordered", "lists", "sorted"];

const folderOf = (name: string) => (name === "index" ? "" : `${name}/`);
const inputsOf = (names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `dist/modules/${folderOf(name)}index.js`]));

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
// Templates are compiled to check them; only their copies ship.
for (const path of readdirSync("dist/modules", { recursive: true, encoding: "utf8" })) {
  if (path.includes(".template.")) rmSync(`dist/modules/${path}`);
}

await build({
  input: inputsOf(JOINED),
  external: /^node:/,
  output: {
    dir: "dist/bundled",
    chunkFileNames: "shared-[name].js",
    // The doc comments reach editors through the type declarations.
    comments: false,
    // V8 folds a file's own constants into hot code, but loads and checks whatever crosses files.
    codeSplitting: {
      groups: [
        {
          name: "common",
          test: /modules.(hash.hash-common|base.(bytes|checks|errors))/,
          priority: 1,
        },
        { name: "tables", test: /modules.generated..*-(set|map|cache)\.js/ },
      ],
    },
  },
});

for (const name of APART) {
  await build({ input: inputsOf([name]), output: { dir: "dist/bundled", comments: false } });
}

cpSync("dist/modules", "dist/commonjs", {
  recursive: true,
  filter: (path) => !path.endsWith(".js"),
});
writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs" }\n');
for (const name of [...JOINED, ...APART]) {
  const folder = folderOf(name);
  const bundle = `${folder && "../"}../bundled/${name}.js`;
  writeFileSync(`dist/commonjs/${folder}index.js`, `module.exports = require("${bundle}");\n`);
}

// Builds the package twice from one compilation:
//   dist/modules  one file per source file, with types: bundlers drop the classes a program skips
//   dist/bundled  a few large files for Node, whose loader takes longer per file than per byte
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "rolldown";

const SUBPATHS = ["columns", "hash", "serializers", "node"];

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
// Templates are compiled to check them; only their copies ship.
rmSync("dist/modules/templates", { recursive: true, force: true });

await build({
  input: {
    index: "dist/modules/index.js",
    ...Object.fromEntries(SUBPATHS.map((name) => [name, `dist/modules/${name}/index.js`])),
  },
  external: /^node:/,
  // The doc comments reach editors through the type declarations.
  output: { dir: "dist/bundled", chunkFileNames: "shared-[name].js", comments: false },
});

// Builds the package from one compilation. Source maps lead from all of it to `src`, which ships.
//   dist/modules   one file per source file, with types: bundlers drop the classes a program skips
//   dist/bundled   a few large files for Node, whose loader takes longer per file than per byte
//   dist/commonjs  the same as CommonJS, with types, for loaders that cannot require an ES module
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type OutputOptions, type Plugin } from "rolldown";
import { asPureExpression } from "./pure-classes.js";

/** These entry points share files, so that each class and namespace exists once. */
const JOINED = ["index", "columns", "hash", "serializers", "node"];
/** Each of these is one file with all that it needs, since V8 folds only a file's own constants. */
const APART = ["unordered", "lists", "sorted"];

// V8 folds a file's own constants into hot code, but loads and checks whatever crosses files.
const SHARED_FILES = [
  { name: "common", test: /modules.(hash.hash-common|base.(bytes|checks|errors))/, priority: 1 },
  { name: "tables", test: /modules.generated..*-(set|map|cache)\.js/ },
];

const moduleOf = (name: string) => (name === "index" ? "index.js" : `${name}/index.js`);

const FORMATS: OutputOptions[] = [
  { format: "esm", dir: "dist/bundled" },
  {
    format: "cjs",
    dir: "dist/commonjs",
    strict: true,
    entryFileNames: ({ name }) => moduleOf(name),
  },
];

const readCompiled: Plugin = {
  name: "read-compiled",
  load: {
    filter: { id: /dist.modules/ },
    handler: (path) => ({
      code: asPureExpression(readFileSync(path, "utf8"), path),
      map: readFileSync(`${path}.map`, "utf8"),
    }),
  },
};

/** The declarations that the entry points lead to. */
function publicTypes(): Set<string> {
  const typesOf = (module: string) => module.replace(/js$/, "d.ts");
  const found = new Set([...JOINED, ...APART].map((name) => join(typesOf(moduleOf(name)))));
  for (const path of found) {
    const text = readFileSync(`dist/modules/${path}`, "utf8");
    for (const [, next] of text.matchAll(/"(\.[^"]*\.js)"/g))
      found.add(join(path, "..", typesOf(next)));
  }
  return found;
}

function compile(): void {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
  const types = publicTypes();
  for (const path of readdirSync("dist/modules", { recursive: true, encoding: "utf8" })) {
    const isUnusedType = path.includes(".d.ts") && !types.has(path.replace(/\.map$/, ""));
    // Templates are compiled to check them; only their copies run.
    if (isUnusedType || path.includes(".template.")) rmSync(`dist/modules/${path}`);
  }
}

function copyTypesAsCommonJs(): void {
  cpSync("dist/modules", "dist/commonjs", {
    recursive: true,
    filter: (path) => !/\.js(\.map)?$/.test(path),
  });
  writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

function bundle(names: string[], format: OutputOptions): Promise<unknown> {
  return build({
    input: Object.fromEntries(names.map((name) => [name, `dist/modules/${moduleOf(name)}`])),
    external: /^node:/,
    platform: "neutral",
    plugins: [readCompiled],
    output: {
      ...format,
      chunkFileNames: "shared-[name].js",
      codeSplitting: names.length > 1 && { groups: SHARED_FILES },
      // The doc comments reach editors through the type declarations.
      comments: { annotation: true, jsdoc: false, legal: false },
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
}

rmSync("dist", { recursive: true, force: true });
compile();
copyTypesAsCommonJs();
const groups = [JOINED, ...APART.map((name) => [name])];
await Promise.all(groups.flatMap((names) => FORMATS.map((format) => bundle(names, format))));

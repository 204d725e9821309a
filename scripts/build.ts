// Builds the package from one compilation. Source maps lead from all of it to `src`, which ships.
//   dist/modules   one file per source file, with types: bundlers drop the classes a program skips
//   dist/bundled   a few large files for Node, whose loader takes longer per file than per byte
//   dist/commonjs  the same as CommonJS, with types, for loaders that cannot require an ES module
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type OutputOptions, type Plugin } from "rolldown";
import { asPureExpression } from "./pure-classes.js";

/**
 * Each of these is one file with all that it needs. V8 folds a file's own constants into hot code, but
 * loads and checks whatever crosses files; and Node takes 4 ms to load a file.
 */
const ENTRY_POINTS = [
  "index",
  "hash",
  "serializers",
  "columns",
  "node",
  "unordered",
  "lists",
  "sorted",
];
/** The one module that entry points share. */
const SHARED = "hash/namespace";

function moduleOf(name: string): string {
  return name === "index" || name === SHARED ? `${name}.js` : `${name}/index.js`;
}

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
  const found = new Set(ENTRY_POINTS.map((name) => join(typesOf(moduleOf(name)))));
  for (const path of found) {
    const text = readFileSync(`dist/modules/${path}`, "utf8");
    for (const [, next] of text.matchAll(/"(\.[^"]*\.js)"/g))
      found.add(join(path, "..", typesOf(next)));
  }
  return found;
}

function leaveOutShared(name: string, { format }: OutputOptions): Plugin {
  const up = format === "cjs" && name !== "index" ? ".." : ".";
  const handler = () => ({ id: `${up}/${SHARED}.js`, external: true });
  return { name: "leave-out-shared", resolveId: { filter: { id: /\/namespace\.js$/ }, handler } };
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

function bundle(name: string, format: OutputOptions): Promise<unknown> {
  return build({
    input: { [name]: `dist/modules/${moduleOf(name)}` },
    external: /^node:/,
    platform: "neutral",
    plugins: [readCompiled, name !== SHARED && leaveOutShared(name, format)],
    output: {
      ...format,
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
const names = [...ENTRY_POINTS, SHARED];
await Promise.all(names.flatMap((name) => FORMATS.map((format) => bundle(name, format))));

// Builds the package from one compilation.
//   dist/modules   what the compiler writes, one file per source file. It does not ship
//   dist/bundled   an ES module for each entry point, for Node and for bundlers
//   dist/commonjs  the same for loaders that cannot require an ES module, and the types of both
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { build, type InputOptions, type OutputOptions, type Plugin } from "rolldown";
import { markPure } from "./pure-classes.js";
import { mapOfCode, mapOfTypes } from "./source-maps.js";

/** `unboxed/NAME` is `src/NAME/index.ts`. A name added here is built, and listed in package.json. */
const ENTRY_POINTS = [
  "index",
  "columns",
  "hash",
  "serializers",
  "node",
  "unordered",
  "lists",
  "sorted",
  "interners",
  "multimaps",
  "tuples",
  "frozen",
  "advisor",
];
/** The one ES module that entry points share, so that they export the same `HashCommon`. */
const SHARED = "hash/namespace";

/** The path of an entry point in `dist/modules` and `dist/commonjs`, with no extension. */
function moduleOf(name: string): string {
  return name === "index" || name === SHARED ? name : `${name}/index`;
}

const read = (path: string) => readFileSync(path, "utf8");

function write(path: string, text: string): void {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function listExports(): void {
  const text = read("package.json");
  const manifest = JSON.parse(text);
  manifest.exports = {};
  manifest.typesVersions = { "*": {} };
  for (const name of ENTRY_POINTS) {
    const [bundled, commonjs] = [`./dist/bundled/${name}`, `./dist/commonjs/${moduleOf(name)}`];
    // Bundlers take "module", and Node "module-sync", for `import` and `require` alike. @vercel/nft
    // sees "module-sync" only at this level.
    manifest.exports[name === "index" ? "." : `./${name}`] = {
      module: `${bundled}.js`,
      "module-sync": `${bundled}.js`,
      import: `${bundled}.js`,
      require: `${commonjs}.js`,
    };
    if (name !== "index") manifest.typesVersions["*"][name] = [`${commonjs}.d.ts`];
  }
  manifest.exports["./package.json"] = "./package.json";
  const listed = `${JSON.stringify(manifest, null, 2)}\n`;
  if (listed !== text) write("package.json", listed);
}

/** Copies the declarations that the entry points lead to, each with its source map inside it. */
function writeTypes(): void {
  const modules = new Set(ENTRY_POINTS.map(moduleOf));
  for (const module of modules) {
    const compiled = `dist/modules/${module}.d.ts`;
    const text = read(compiled).replace(/\/\/# sourceMappingURL.*/, "");
    for (const [, next] of text.matchAll(/"(\.[^"]*)\.js"/g))
      modules.add(posix.join(module, "..", next));
    const map = mapOfTypes(JSON.parse(read(`${compiled}.map`)), posix.dirname(compiled), text);
    // TypeScript takes no other spelling.
    const url = `data:application/json;charset=utf-8;base64,${btoa(map)}`;
    write(`dist/commonjs/${module}.d.ts`, `${text}//# sourceMappingURL=${url}\n`);
  }
  for (const name of ENTRY_POINTS) {
    write(`dist/bundled/${name}.d.ts`, `export * from "../commonjs/${moduleOf(name)}.js";\n`);
  }
}

const readCompiled: Plugin = {
  name: "read-compiled",
  load: {
    filter: { id: /dist.modules/ },
    handler: (path) => ({ code: markPure(read(path)), map: read(`${path}.map`) }),
  },
};

const leaveOutShared: Plugin = {
  name: "leave-out-shared",
  resolveId: {
    filter: { id: /\/namespace\.js$/ },
    handler: (_, importer) => (importer ? { id: `./${SHARED}.js`, external: true } : null),
  },
};

function bundle(names: string[], plugins: InputOptions["plugins"], output: OutputOptions) {
  return build({
    input: Object.fromEntries(names.map((name) => [name, `dist/modules/${moduleOf(name)}.js`])),
    external: /^node:/,
    platform: "neutral",
    plugins,
    // The doc comments reach editors through the type declarations.
    output: { comments: { annotation: true, jsdoc: false, legal: false }, ...output },
  });
}

/**
 * Each is one file with all that it needs. V8 folds a file's own constants into hot code, but loads
 * and checks whatever crosses files; and Node takes 4 ms to load a file.
 */
async function writeEsModule(name: string): Promise<void> {
  await bundle([name], [readCompiled, leaveOutShared], { dir: "dist/bundled", sourcemap: true });
  const path = `dist/bundled/${name}.js.map`;
  write(path, mapOfCode(JSON.parse(read(path)), posix.dirname(path)));
}

/** These are mostly loaded by Jest, so they share their code to be small. */
async function writeCommonJs(): Promise<void> {
  await bundle(ENTRY_POINTS, [readCompiled], {
    format: "cjs",
    dir: "dist/commonjs",
    strict: true,
    comments: false,
    entryFileNames: ({ name }) => `${moduleOf(name)}.js`,
    chunkFileNames: "shared/[name].js",
  });
  const manifest = { type: "commonjs", sideEffects: ["./advisor/index.js"] };
  write("dist/commonjs/package.json", `${JSON.stringify(manifest)}\n`);
}

listExports();
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
writeTypes();
await Promise.all([writeCommonJs(), ...[...ENTRY_POINTS, SHARED].map(writeEsModule)]);

// The package as a user gets it, and the examples of its docs run against it.
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { compileConsumer, installTarball, run } from "../support/install.js";

const { project, remove } = installTarball();
afterAll(remove);
const root = join(project, "node_modules/unboxed");
const installed = (path) => readFileSync(join(root, path), "utf8");
const installedFiles = readdirSync(root, { recursive: true }).filter((path) =>
  statSync(join(root, path)).isFile(),
);
const entryPoints = Object.entries(JSON.parse(installed("package.json")).exports).filter(
  ([, files]) => files.import,
);

test("works by import and by require", () => {
  expect(run(project, process.execPath, "smoke-node.js")).toBe("ok\n");
});

test("the main bundle is ASCII, which V8 keeps in one byte a character", () => {
  expect(installed("dist/bundled/index.js").match(/[^\0-\x7f]/gu)).toBeNull();
});

test("its CommonJS files work where an ES module cannot be required", () => {
  const flag = "--no-experimental-require-module";
  const code = `
    const { PackedMap, HashCommon } = require("unboxed");
    const { int, utf8 } = require("unboxed/serializers");
    const map = new PackedMap({ keys: int, values: utf8 }, [[1, "é"]]);
    map.get(1) + (HashCommon === require("unboxed/hash").HashCommon)`;
  expect(run(project, process.execPath, flag, "--print", code)).toBe("étrue\n");
});

test("every entry point but `node` and `advisor` loads with only the language's own globals", () => {
  expect(run(project, process.execPath, "sandbox.js")).toBe("ok\n");
});

test("two installed copies work together", () => {
  const second = join(project, "node_modules/second");
  cpSync(join(project, "node_modules/unboxed/dist/bundled"), join(second, "dist/bundled"), {
    recursive: true,
  });
  writeFileSync(join(second, "package.json"), installed("package.json"));
  expect(run(project, process.execPath, "two-copies.js")).toBe("ok\n");
});

test("it installs at most 7 MB, in at most 900 files", () => {
  const sizes = installedFiles.map((path) => statSync(join(root, path)).size);
  expect(sizes.length).toBeLessThanOrEqual(900);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(7e6);
});

test.each(entryPoints)(
  "%s has the same exports in both formats, and each class has its name",
  async (_, files) => {
    const esm = await import(pathToFileURL(join(root, files.import)).href);
    const commonjs = createRequire(import.meta.url)(join(root, files.require));
    expect(Object.keys(commonjs).sort()).toEqual(Object.keys(esm).sort());
    for (const [key, value] of [...Object.entries(esm), ...Object.entries(commonjs)]) {
      if (/^class\b/.test(typeof value === "function" && value)) expect(value.name).toBe(key);
    }
  },
);

test("a stack trace names the class and method, and leads to TypeScript that is shipped", () => {
  const code = 'try { new (require("unboxed").Int32Set)([0.5]); } catch ({ stack }) { stack; }';
  for (const flag of ["--no-enable-source-maps", "--no-experimental-require-module"]) {
    expect(run(project, process.execPath, flag, "--print", code)).toMatch(/at Int32Set\.add /);
  }
  const stack = run(project, process.execPath, "--enable-source-maps", "--print", code);
  const [, source, line] = /at Int32Set\.add .*unboxed.(src.*\.ts):(\d+)/.exec(stack);
  expect(installed(source).split("\n")[line - 1]).toContain("moveForKey(");
});

test("the definition of each method, function and interface is in TypeScript that is shipped", () => {
  const declaration =
    /^( {4}(?:static |get )?|export (?:declare function|interface) )(\w+)(?=[(<]| \{)/;
  const misses = [];
  let checked = 0;
  for (const path of installedFiles.filter((each) => /commonjs.*\.d\.ts$/.test(each))) {
    const [text, base64] = installed(path).split(/\/\/# sourceMappingURL=.*,/);
    const map = new SourceMap(JSON.parse(atob(base64)));
    for (const [i, line] of text.split("\n").entries()) {
      const [, before, name] = declaration.exec(line) ?? [];
      // A template has its own names for these.
      if (!name || name === "constructor" || name.endsWith("Slice")) continue;
      const { originalSource, originalLine } = map.findEntry(i, before.length);
      const source = originalSource && installed(join(path, "..", originalSource));
      const isClassName = /generated.(?!packed)/.test(path) && before.includes("interface");
      const expected = isClassName ? "interface Template" : name;
      if (!source?.split("\n")[originalLine].includes(expected)) misses.push(`${path}: ${name}`);
      checked++;
    }
  }
  expect(misses).toEqual([]);
  expect(checked).toBeGreaterThan(1000);
});

test.each(["es2022", "esnext"])("its types compile with lib %s", (lib) => {
  expect(compileConsumer(project, resolve("node_modules/typescript/bin/tsc"), lib)).toBe("");
});

test("its types carry the doc comments, and no placeholder or `any`", () => {
  const [types] = installed("dist/commonjs/generated/long-to-int32-map.d.ts").split("//#");
  expect(types).toContain("A `Map` from int64 bigints to int32 numbers.");
  expect(types).toContain(
    "class LongToInt32Map<K extends bigint = bigint, V extends number = number>",
  );
  expect(types).toContain("get(key: K): V | undefined;");
  expect(types.replace(/\/\*.*?\*\//gs, "")).not.toMatch(/Template|\bany\b|TABLE/);
});

test("`unboxed` loads no hash function, serializer or Node module", () => {
  const files = new Set(["index.js"]);
  for (const file of files) {
    const code = installed(`dist/bundled/${file}`);
    for (const [, next] of code.matchAll(/from "\.\/(.*)"/g)) files.add(next);
    expect(code).not.toMatch(
      /class (AbstractHasher|Codec)\b|(AbstractHasher|Codec) = class|"node:/,
    );
  }
  expect(installed("dist/bundled/hash.js")).toMatch(
    /class AbstractHasher\b|AbstractHasher = class/,
  );
});

describe("the examples of", () => {
  for (const name of ["word-list", "apache-arrow", "d3-dsv", "@uwdata/flechette"]) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }
  const pages = [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const examples = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [
      page,
      i + 1,
      code,
    ]),
  );

  test.each(examples)("%s: number %d gives what it says", (_page, _number, code) => {
    const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, "deepStrictEqual($1, $2);");
    expect(checked, "an example shows at least one result").not.toBe(code);
    writeFileSync(
      join(project, "example.js"),
      `import { deepStrictEqual } from "node:assert";\n${checked}`,
    );
    run(project, process.execPath, "example.js");
  });
});

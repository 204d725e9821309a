// The package as a user gets it, and the examples of its docs run against it.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compileConsumer, installTarball, run } from "../support/install.js";

const { project, remove } = installTarball();
afterAll(remove);
const installed = (path) => readFileSync(join(project, "node_modules/unboxed", path), "utf8");

test("works by import and by require", () => {
  expect(run(project, process.execPath, "smoke-node.js")).toBe("ok\n");
});

test.each(["es2022", "esnext"])("its types compile with lib %s", (lib) => {
  expect(compileConsumer(project, resolve("node_modules/typescript/bin/tsc"), lib)).toBe("");
});

test("its types carry the doc comments, and no placeholder or `any`", () => {
  const types = installed("dist/modules/generated/long-to-int32-map.d.ts");
  expect(types).toContain("A `Map` from int64 bigints to int32 numbers.");
  expect(types).toContain("class LongToInt32Map<K extends bigint = bigint>");
  expect(types).toContain("get(key: K): number | undefined;");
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
  const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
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

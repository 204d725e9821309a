import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../support/install.js";

test("the caches' types serve, and the docs' switch from lru-cache compiles", () => {
  // Inside the package, which can then import itself by name.
  const folder = mkdtempSync("test/cache/.types-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [, example] = /^```ts\n(.*?)^```/ms.exec(readFileSync("docs/caches.md", "utf8"));
  writeFileSync(join(folder, "switch.ts"), example);

  const options = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext".split(" ");
  const files = ["test/cache/types.check.ts", join(folder, "switch.ts")];
  const tsc = "node_modules/typescript/bin/tsc";
  expect(run(".", process.execPath, tsc, ...options, ...files)).toBe("");
});

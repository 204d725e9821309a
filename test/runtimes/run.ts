// npm run test:runtimes: the packed package on other runtimes, compilers and checkers.
import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compileConsumer, installTarball, run } from "../support/install.js";
import { runInChromium } from "./browser.js";

/** What a program that imports only `Int32Set` may come to, minified and gzipped. */
const BUNDLE_BUDGET = 9400;

const { project, tarball, remove } = installTarball();
const modules = join(import.meta.dirname, "node_modules");
const tool = (name, ...args) => run(project, join(modules, ".bin", name), ...args).trim();

function bundle(contents) {
  const stdin = { contents, resolveDir: project };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false };
  return buildSync(options).outputFiles[0].text;
}

function smoke(runtime) {
  assert.equal(tool(runtime, "smoke-node.js"), "ok");
  return tool(runtime, "--version");
}

function compile(typescript) {
  const tsc = join(modules, typescript, "bin/tsc");
  for (const lib of ["es2022", "esnext"]) compileConsumer(project, tsc, lib);
  return run(project, process.execPath, tsc, "--version").trim();
}

const CHECKS = {
  "the newest Node": () => smoke("node"),
  Bun: () => smoke("bun"),
  Chromium: async () =>
    assert.equal(await runInChromium(bundle('import "./smoke.js";'), project), "ok"),
  "the oldest TypeScript": () => compile("typescript-oldest"),
  "the newest TypeScript": () => compile("typescript-newest"),
  publint: () => void tool("publint", "run", tarball, "--strict"),
  "@arethetypeswrong/cli": () => void tool("attw", tarball),
  "a bundle of Int32Set"() {
    const { length } = gzipSync(bundle('export { Int32Set } from "unboxed";'), { level: 9 });
    assert(length <= BUNDLE_BUDGET, `${length} bytes`);
    return `${length} bytes`;
  },
};

let failed = 0;
for (const [name, check] of Object.entries(CHECKS)) {
  try {
    console.log(`ok    ${name} ${(await check()) ?? ""}`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${name}: ${error.message}`);
  }
}
remove();
console.log(`${Object.keys(CHECKS).length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

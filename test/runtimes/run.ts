// npm run test:runtimes: the packed package on other runtimes, compilers, checkers and libraries.
// Words after `--` choose the checks whose names have them.
import assert from "node:assert/strict";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compileConsumer, installTarball, run } from "../support/install.js";
import { runInChromium } from "./browser.js";

/** What a program that imports only `Int32Set` may come to, minified and gzipped. */
const BUNDLE_BUDGET = 11_500;

// Deno would otherwise ask the network for a newer version.
process.env.DENO_NO_UPDATE_CHECK = "1";

const { project, tarball, remove } = installTarball();
const installed = join(project, "node_modules/unboxed");
const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
const modules = join(import.meta.dirname, "node_modules");
const tool = (name, ...args) => run(project, join(modules, ".bin", name), ...args).trim();

// The tests in this folder find the libraries beside them, and `unboxed` in the project.
cpSync(join(import.meta.dirname, "tools"), join(project, "tools"), { recursive: true });
symlinkSync(modules, join(project, "tools/node_modules"), "junction");

function bundle(contents, settings) {
  const stdin = { contents, resolveDir: project };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false, ...settings };
  return buildSync(options).outputFiles[0].text;
}

function weighInt32Set(settings) {
  const code = bundle('export { Int32Set } from "unboxed";', settings);
  const { length } = gzipSync(code, { level: 9 });
  assert(length <= BUNDLE_BUDGET, `${length} bytes`);
  return `${length} bytes`;
}

function smoke(runtime, ...flags) {
  assert.equal(tool(runtime, ...flags, "smoke-node.js"), "ok");
  return tool(runtime, "--version").split("\n")[0];
}

function jest(environment) {
  const flags = ["--ci", "--json", "--env", environment, "--cacheDirectory", "jest-cache"];
  const { numPassedTests } = JSON.parse(tool("jest", ...flags, "tools/jest.test.cjs"));
  return `${numPassedTests} tests`;
}

function libraries() {
  const report = run(project, process.execPath, "--test-reporter=tap", "tools/libraries.test.js");
  return `${/^# pass (\d+)/m.exec(report)[1]} tests`;
}

function compile(typescript) {
  const tsc = join(modules, typescript, "bin/tsc");
  for (const lib of ["es2022", "esnext"]) compileConsumer(project, tsc, lib);
  return run(project, process.execPath, tsc, "--version").trim();
}

const CHECKS = {
  "the newest Node": () => smoke("node"),
  Bun: () => smoke("bun"),
  Deno: () =>
    smoke(
      "deno",
      "run",
      "--no-config",
      "--node-modules-dir=manual",
      "--allow-read",
      "--allow-write",
      "--allow-sys",
    ),
  "Jest, in Node": () => jest("node"),
  "Jest, in jsdom": () => jest("jsdom"),
  "lodash, dequal, Vue, MobX, immer, superjson, zod and pino": libraries,
  Chromium: async () =>
    assert.equal(await runInChromium(bundle('import "./smoke.js";'), project), "ok"),
  "the oldest TypeScript": () => compile("typescript-oldest"),
  "the newest TypeScript": () => compile("typescript-newest"),
  publint: () => void tool("publint", "run", tarball, "--strict"),
  "@arethetypeswrong/cli": () => void tool("attw", tarball),
  "a bundle of Int32Set": () => weighInt32Set({}),
  "a bundle of Int32Set for Node": () =>
    weighInt32Set({ platform: "node", conditions: ["custom"] }),
  "a bundle that uses nothing of an entry point has nothing of it"() {
    for (const { import: file } of Object.values(exports)) {
      if (!file) continue;
      // Imported by name, the file would be dropped unread for `"sideEffects": false`.
      const code = readFileSync(join(installed, file), "utf8").replace(
        /^(import .*|export \{.*)/gm,
        "",
      );
      assert.equal(bundle(code).slice(0, 200), "", file);
    }
  },
  "a bundle by require has every class"() {
    assert.match(bundle('module.exports = require("unboxed").Int32Set;'), /StringToLongMap/);
  },
};

const words = process.argv.slice(2);
const chosen = Object.entries(CHECKS).filter(
  ([name]) => words.length === 0 || words.some((word) => name.includes(word)),
);
let failed = 0;
for (const [name, check] of chosen) {
  try {
    console.log(`ok    ${name} ${(await check()) ?? ""}`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${name}: ${error.message}`);
  }
}
remove();
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

// npm run test:runtimes: the packed package on other runtimes, compilers, checkers and libraries.
// Words after `--` choose the checks whose names have them.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { FrozenStringToInt32Map } from "../../dist/bundled/frozen.js";
import { compileConsumer, installTarball, run } from "../support/install.js";
import { runInChromium } from "./browser.js";
import { BUNDLERS } from "./bundlers.js";
import { buildNextPage, runThroughBabel, runTraced } from "./hosts.js";

/** What a program that imports only `Int32Set` may come to, minified and gzipped. */
const BUNDLE_BUDGET = 15_200;
const ONE_CLASS = 'export { Int32Set } from "unboxed";';

// These would otherwise use the network.
process.env.NEXT_TELEMETRY_DISABLED = "1";
process.env.DENO_NO_UPDATE_CHECK = "1";

const { project, tarball, remove } = installTarball();
const installed = join(project, "node_modules/unboxed");
const { exports, sideEffects } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
const modules = join(import.meta.dirname, "node_modules");
const tool = (name, ...args) => run(project, join(modules, ".bin", name), ...args).trim();

// The tests in this folder find the libraries beside them, and `unboxed` in the project.
cpSync(join(import.meta.dirname, "tools"), join(project, "tools"), { recursive: true });
symlinkSync(modules, join(project, "tools/node_modules"), "junction");
cpSync(join(import.meta.dirname, "hosts"), join(project, "hosts"), { recursive: true });

function bundle(contents, settings) {
  const stdin = { contents, resolveDir: project };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false, ...settings };
  return buildSync(options).outputFiles[0].text;
}

function weigh(code) {
  const { length } = gzipSync(code, { level: 9 });
  assert(length <= BUNDLE_BUDGET, `${length} bytes`);
  assert.doesNotMatch(code, /Int32ToInt32Map|LongSet/);
  return `${length} bytes`;
}

/** The smoke test must run once it is bundled, and `Int32Set` must come without the other classes. */
async function tryBundler(build) {
  writeFileSync(join(project, "bundled.js"), await build(join(project, "smoke.js")));
  run(project, process.execPath, "bundled.js");
  writeFileSync(join(project, "one-class.js"), ONE_CLASS);
  return weigh(await build(join(project, "one-class.js")));
}

/** npm clones the last commit, and builds it. */
function installFromGit() {
  const folder = join(project, "from-git");
  cpSync("test/package/consumer", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const url = `git+${pathToFileURL(".")}#${run(".", "git", "rev-parse", "HEAD").trim()}`;
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", url);
  assert.equal(run(folder, process.execPath, "smoke-node.js"), "ok\n");
}

function smoke(runtime, ...flags) {
  assert.equal(tool(runtime, ...flags, "smoke-node.js"), "ok");
  return tool(runtime, "--version").split("\n")[0];
}

function jest(environment) {
  const flags = ["--ci", "--json", "--env", environment, "--cacheDirectory", "jest-cache"];
  const { numPassedTests } = JSON.parse(
    tool("jest", ...flags, "tools/jest.test.cjs", "tools/forms.test.cjs"),
  );
  return `${numPassedTests} tests`;
}

function libraries() {
  const report = run(project, process.execPath, "--test-reporter=tap", "tools/libraries.test.js");
  return `${/^# pass (\d+)/m.exec(report)[1]} tests`;
}

/** What hosts/frozen.js expects. */
function frozenAsset() {
  const entries = Array.from({ length: 5000 }, (_, i) => [`${i}é`, i]);
  return new FrozenStringToInt32Map([...entries, ["long ".repeat(40), 0]]).toBytes();
}

async function frozenInChromium() {
  const assets = { "/frozen.bin": ["application/octet-stream", frozenAsset()] };
  assert.equal(
    await runInChromium(bundle('import "./hosts/frozen-page.js";'), project, assets),
    "ok",
  );
}

function workerd() {
  const code = bundle('export { default } from "./hosts/worker.js";', {
    conditions: ["workerd"],
    external: ["*.bin"],
  });
  writeFileSync(join(project, "hosts/frozen.bin"), frozenAsset());
  writeFileSync(join(project, "hosts/worker.bundle.js"), code);
  tool("workerd", "test", "hosts/workerd.capnp");
  return tool("workerd", "--version").split("\n")[0];
}

/** What the advisor prints for a program, which must end with `status`. */
function advise(node, code, status) {
  const flags = ["--import", "unboxed/advisor", "--eval", code];
  const result = spawnSync(node, flags, { cwd: project, encoding: "utf8" });
  assert.equal(result.status, status, result.stderr);
  return result.stderr;
}

function adviseOnFullMap() {
  const report = advise(process.execPath, "for (let m = new Map(); ; ) m.set(m.size, 0);", 1);
  assert.match(report, /16,777,216 .* Int32ToInt32Map\n\nThe Map at .* was full/);
}

function adviseOnNewMethods() {
  const code = `const ids = Array.from({ length: 1000 }, (_, i) => i);
    const halves = new Map(); for (const id of ids) halves.getOrInsertComputed(id, () => id / 2);
    const lists = new Map(); for (const id of ids) lists.getOrInsert(BigInt(id), []).push(id);
    Map.groupBy(ids, (id) => id);
    new Set(ids.slice(1)).union(new Set([0.5]));`;
  const classes = advise(join(modules, ".bin/node"), code, 0).match(
    /(?<= {2})\w+(Map|Multimap|Set)\b/g,
  );
  const expected = [
    "Int32ToFloat64Map",
    "LongToInt32Multimap",
    "Int32ToInt32Multimap",
    "Float64Set",
  ];
  assert.deepEqual(classes, expected);
}

function compile(typescript) {
  const tsc = join(modules, typescript, "bin/tsc");
  for (const lib of ["es2022", "esnext"]) compileConsumer(project, tsc, lib);
  return run(project, process.execPath, tsc, "--version").trim();
}

/** Asks TypeScript's language server, as an editor does. */
function goToDefinition() {
  const file = join(project, "definition.ts");
  writeFileSync(
    file,
    'import { LongToInt32Map } from "unboxed"; new LongToInt32Map().\naddTo(1n, 1);',
  );
  const input = ["open", "definition"]
    .map((command) => `${JSON.stringify({ command, arguments: { file, line: 2, offset: 1 } })}\n`)
    .join("");
  const server = [
    join(modules, "typescript-oldest/lib/tsserver.js"),
    "--disableAutomaticTypingAcquisition",
  ];
  const output = execFileSync(process.execPath, server, { input, encoding: "utf8" });
  const [definition] = JSON.parse(/.*"command":"definition".*/.exec(output)[0]).body;
  assert.match(definition.file, /unboxed\/src\//);
  const line = readFileSync(definition.file, "utf8").split("\n")[definition.start.line - 1];
  assert.match(line.slice(definition.start.offset - 1), /^addTo\(/);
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
  workerd,
  "Next.js, with cacheComponents": () => buildNextPage(project),
  "Babel's preset-env": () => runThroughBabel(project),
  "a deployment traced by @vercel/nft": () => runTraced(project),
  "lodash, dequal, Vue, MobX, immer, Redux Toolkit, superjson, zod and pino": libraries,
  Chromium: async () =>
    assert.equal(await runInChromium(bundle('import "./smoke.js";'), project), "ok"),
  "frozen bytes in Chromium, by fetch and in shared memory": frozenInChromium,
  "frozen classes in lodash and Vue": () =>
    void run(project, process.execPath, "tools/frozen.test.js"),
  "the advisor, on a Map that overflows": adviseOnFullMap,
  "the advisor, on the newest Node's methods": adviseOnNewMethods,
  "the oldest TypeScript": () => compile("typescript-oldest"),
  "the newest TypeScript": () => compile("typescript-newest"),
  "go to definition": goToDefinition,
  publint: () => void tool("publint", "run", tarball, "--strict"),
  "@arethetypeswrong/cli": () => void tool("attw", tarball),
  "an install from a git URL": installFromGit,
  ...Object.fromEntries(
    Object.entries(BUNDLERS).map(([name, build]) => [
      `a bundle by ${name}`,
      () => tryBundler(build),
    ]),
  ),
  "a bundle of Int32Set for Node": () =>
    weigh(bundle(ONE_CLASS, { platform: "node", conditions: ["custom"] })),
  "a bundle that uses nothing of an entry point has nothing of it"() {
    for (const { import: file } of Object.values(exports)) {
      if (!file || sideEffects.includes(file)) continue;
      // Imported by name, the file would be dropped unread, since `sideEffects` does not list it.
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

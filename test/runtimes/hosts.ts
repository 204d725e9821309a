// Frameworks and hosts that build, rewrite or copy the package before they run it.
import assert from "node:assert/strict";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { transformSync } from "@babel/core";
import presetEnv from "@babel/preset-env";
import { nodeFileTrace } from "@vercel/nft";
import { run } from "../support/install.js";

const modules = join(import.meta.dirname, "node_modules");
const read = (...path) => readFileSync(join(...path), "utf8");

export function buildNextPage(project) {
  const site = join(project, "hosts/next");
  mkdirSync(join(site, "node_modules"));
  for (const name of ["next", "react", "react-dom"]) {
    symlinkSync(join(modules, name), join(site, "node_modules", name), "junction");
  }
  process.env.COMMON_ROOT = parse(project).root;
  run(site, process.execPath, join(modules, "next/dist/bin/next"), "build");
  const [, results] = /<main>(.*)<\/main>/.exec(read(site, ".next/server/app/index.html"));
  assert.equal(results, "3000,3000,3000,1,2,3,4,1,3000,1");
  return JSON.parse(read(modules, "next/package.json")).version;
}

/** Compiles every ES module of the package for Babel's default targets, and runs the result. */
export function runThroughBabel(project) {
  const folder = join(project, "babel");
  const copy = join(folder, "node_modules/unboxed");
  cpSync(join(project, "node_modules/unboxed"), copy, { recursive: true });
  const options = { presets: [[presetEnv, { modules: false }]], configFile: false, compact: true };
  for (const name of readdirSync(join(copy, "dist/bundled"), { recursive: true })) {
    const path = join(copy, "dist/bundled", name);
    if (!name.endsWith(".js")) continue;
    const { code } = transformSync(read(path), { ...options, inputSourceMap: false });
    assert.doesNotMatch(code, /Math\.pow\((\d+n|BigInt)/, `${name} has ** on a bigint`);
    writeFileSync(path, code);
  }
  for (const name of ["smoke.js", "smoke-node.js"]) cpSync(join(project, name), join(folder, name));
  assert.equal(run(folder, process.execPath, "smoke-node.js"), "ok\n");
}

/** Copies only the files that @vercel/nft finds a program to need, and runs it from there. */
export async function runTraced(project) {
  const { exports } = JSON.parse(read(project, "node_modules/unboxed/package.json"));
  const names = Object.keys(exports).flatMap((path) =>
    path.endsWith(".json") ? [] : `unboxed${path.slice(1)}`,
  );
  const programs = {
    "traced.cjs": names.map((name) => `require("${name}");`),
    "traced.mjs": names.map((name) => `import "${name}";`),
  };
  for (const [program, lines] of Object.entries(programs)) {
    writeFileSync(join(project, program), lines.join("\n"));
    const options = { base: project, moduleSyncCatchall: true };
    const { fileList } = await nodeFileTrace([join(project, program)], options);
    // Outside the project, where Node cannot fall back on the whole package.
    const folder = mkdtempSync(join(tmpdir(), "unboxed-traced-"));
    for (const path of fileList) cpSync(join(project, path), join(folder, path));
    run(folder, process.execPath, program);
    run(folder, process.execPath, "--no-experimental-require-module", program);
    rmSync(folder, { recursive: true });
  }
}

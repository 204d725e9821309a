import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs a command and returns what it printed. A failure's message has all of its output. */
export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Packs the built package and installs the tarball in a new project outside the checkout. */
export function installTarball() {
  const project = mkdtempSync(join(tmpdir(), "unboxed-"));
  // Packing a copy without scripts: `prepare` would rebuild dist under the other tests.
  const copy = join(project, "copy");
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    if (!name.startsWith("!")) cpSync(name, join(copy, name), { recursive: true });
  }
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  const tarball = join(project, run(project, "npm", "pack", "--silent", copy).trim());
  rmSync(copy, { recursive: true });

  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, "npm", "install", "--offline", "--no-audit", tarball);
  cpSync("test/package/consumer", project, { recursive: true });
  cpSync(join(project, "types.ts"), join(project, "types.cts"));
  return { project, tarball, remove: () => rmSync(project, { recursive: true }) };
}

/** Type-checks the consumer, as ES module and CommonJS, with only the language's own library. */
export function compileConsumer(project, tsc, lib) {
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  return run(project, process.execPath, tsc, ...options, "--lib", lib, "types.ts", "types.cts");
}

// Runs a program under the advisor, in a project of its own that has the package linked.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";

export const project = realpathSync(mkdtempSync(join(tmpdir(), "unboxed advisor ")));
mkdirSync(join(project, "node_modules"));
for (const [name, folder] of [
  ["unboxed", "."],
  ["tsx", "node_modules/tsx"],
]) {
  symlinkSync(resolve(folder), join(project, "node_modules", name), "junction");
}
afterAll(() => rmSync(project, { recursive: true }));

export function write(file, text) {
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), text);
}

export const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

/** The rows of a report. */
export function rowsOf(stderr) {
  return [...stderr.matchAll(/^\S.*:\d+ {2,}\d.*/gm)].map(([line]) => {
    const [place, tables, largest, keys, values, advice] = line.split(/ {2,}/);
    return { place, tables, largest, keys, values, advice };
  });
}

export function advise(code, { file = "app.mjs", flags = [] } = {}) {
  write(file, code);
  const result = node(...flags, "--import", "unboxed/advisor", file);
  return { ...result, rows: rowsOf(result.stderr) };
}

/** Runs each program as one line of one file, and gives the row of each. */
export function adviseOnLines(lines) {
  const { rows, stderr, status } = advise(lines.map((line) => `{ ${line} }`).join("\n"));
  if (status !== 0) throw new Error(stderr);
  return lines.map((_, i) => rows.find(({ place }) => place === `app.mjs:${i + 1}`));
}

// Other people's packages, run as published and with `unboxed` patched in. None is copied here.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { bytesInUse } from "../../examples/memory.js";
import type { Trial } from "../scenario.js";

export interface Patch {
  /** Goes before the package's code: the imports that the edits need. */
  readonly prelude: string;
  /** Each text is replaced wherever it stands. */
  readonly edits: readonly (readonly [from: string, to: string])[];
}

export interface Run {
  /** What the program would go on holding. */
  readonly kept: unknown;
  /** A digest of its output, taken off the clock. */
  digest(): string;
}

export interface Port<Module = never> {
  readonly title: string;
  /** An ES module under `node_modules`, which imports other files only by a package's name. */
  readonly file: string;
  readonly patch: Patch;
  /** Makes the input, off the clock, and returns the work to time. */
  prepare(module: Module): () => Run;
}

/** Imports a file under `node_modules`, or else a patched copy of it. */
export function importPackage<Module>(file: string, patch?: Patch): Promise<Module> {
  const original = new URL(`../node_modules/${file}`, import.meta.url);
  if (!patch) return import(original.href);
  let code = readFileSync(original, "utf8");
  for (const [from, to] of patch.edits) {
    if (!code.includes(from)) throw new Error(`${file} no longer contains: ${from}`);
    code = code.replaceAll(from, () => to);
  }
  const copy = new URL(`../results/patched/${file}`, import.meta.url);
  mkdirSync(new URL(".", copy), { recursive: true });
  writeFileSync(copy, `${patch.prelude}\n${code}`);
  return import(copy.href);
}

/** In a function of its own, so that nothing of one run lives on into the next. */
function measure(work: () => Run) {
  const before = bytesInUse();
  const start = performance.now();
  const run = work();
  const millis = performance.now() - start;
  return { millis, mebibytes: (bytesInUse() - before) / 2 ** 20, checksum: run.digest() };
}

/** The mean time of three runs, the cold one among them, and the memory that the first keeps. */
export async function runPort({ file, prepare }: Port, patch?: Patch): Promise<Trial> {
  const work = prepare(await importPackage<never>(file, patch));
  const runs = [measure(work), measure(work), measure(work)];
  const millis = runs.reduce((sum, run) => sum + run.millis, 0) / runs.length;
  const [{ mebibytes, checksum }] = runs;
  return { metrics: { millis, mebibytes }, checksum };
}

// Other people's packages, run as published and with `unboxed` patched in. None is copied here.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { bytesInUse } from "../../examples/memory.js";
import type { Trial } from "../scenario.js";

export interface Patch {
  /** Goes before the package's code: the imports that the edits need. */
  readonly prelude?: string;
  /** A text is replaced wherever it stands. A pattern stands for a passage, and is replaced once. */
  readonly edits: readonly (readonly [from: string | RegExp, to: string])[];
}

export interface Run {
  /** What the program would go on holding. */
  readonly kept: unknown;
  /** A digest of its output, taken off the clock. */
  digest(): string;
}

type Work = () => Run;

/** The control is the patched package with built-ins in place of `unboxed`. */
export type Side = "unboxed" | "control" | "as published";

export interface Port<Module = never> {
  readonly title: string;
  /** An ES module under `node_modules`, which imports other files only by a package's name. */
  readonly file: string;
  readonly patch: Patch;
  /** Whether the patch changes more than constructors, so that part of a gain may not be ours. */
  readonly hasControl?: boolean;
  /** Makes the input, off the clock, and returns the work to time. */
  prepare(module: Module, side: Side): Work | Promise<Work>;
}

/** Imports a file under `node_modules`, or else a patched copy of it. */
function importPackage<Module>(file: string, patch?: Patch): Promise<Module> {
  const original = new URL(`../node_modules/${file}`, import.meta.url);
  if (!patch) return import(original.href);
  let code = readFileSync(original, "utf8");
  for (const [from, to] of patch.edits) {
    const edited = typeof from === "string" ? code.replaceAll(from, to) : code.replace(from, to);
    if (edited === code) throw new Error(`${file} no longer contains: ${from}`);
    code = edited;
  }
  const copy = new URL(`../results/patched/${file}`, import.meta.url);
  mkdirSync(new URL(".", copy), { recursive: true });
  writeFileSync(copy, `${patch.prelude ?? ""}\n${code}`);
  return import(copy.href);
}

function timed(work: Work): [millis: number, run: Run] {
  const start = performance.now();
  const run = work();
  return [performance.now() - start, run];
}

/** The time of a cold run and the memory that it keeps, then the time of a second beside it. */
export async function runPort(port: Port, side: Side = "as published"): Promise<Trial> {
  const patch = side === "as published" ? undefined : port.patch;
  const work = await port.prepare(await importPackage<never>(port.file, patch), side);
  // A compilation in the background can keep the garbage of `prepare` alive, and swell the baseline.
  await setTimeout(200);
  const before = bytesInUse();
  const [millis, run] = timed(work);
  const mebibytes = (bytesInUse() - before) / 2 ** 20;
  if (mebibytes <= 0) throw new Error("The baseline of memory had garbage in it");
  const [again] = timed(work);
  return { metrics: { millis, again, mebibytes }, checksum: run.digest() };
}

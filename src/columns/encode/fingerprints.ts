// A 32-bit fingerprint for each row of bytes. Equal rows have equal ones; others seldom do.
import { nextSeed } from "../../base/random.js";
import { findRun } from "../byte-runs.js";
import type { ByteStrings } from "../column.js";
import { scratchInts } from "../scratch.js";
import { sampleRows } from "./sample.js";

/** Below this many rows in all, a sample costs more than brief fingerprints gain. */
const MIN_BRIEF_ROWS = 2 ** 15;

const foldIntoPrint = (print: number, word: number): number => {
  const product = Math.imul(print ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** Of every byte, four at a time. The last four may overlap those before them. */
const fullPrint = (view: DataView, start: number, end: number, seed: number): number => {
  const last = (end - 4) | 0;
  let print = foldIntoPrint(seed, (end - start) | 0);
  if (last < start) {
    for (let at = start; at < end; at++) print = foldIntoPrint(print, view.getUint8(at));
    return print;
  }
  for (let at = start; at < last; at += 4) print = foldIntoPrint(print, view.getInt32(at, true));
  return print ^ view.getInt32(last, true);
};

/** Of the length and the first, middle and last four bytes: a third of the time, at 30 bytes. */
const briefPrint = (view: DataView, start: number, end: number, seed: number): number => {
  const last = (end - 4) | 0;
  if (last < start) return fullPrint(view, start, end, seed);
  const head = foldIntoPrint((seed + end - start) | 0, view.getInt32(start, true));
  return foldIntoPrint(head, view.getInt32((start + last) >>> 1, true)) ^ view.getInt32(last, true);
};

/** A way to take fingerprints that suits `model`, for `rows` rows of it and other columns. */
export function fingerprinter(
  model: ByteStrings,
  rows: number,
): (column: ByteStrings) => Int32Array {
  const seed = nextSeed();
  const printRows = rows >= MIN_BRIEF_ROWS && isBriefEnough(model, seed) ? briefPrints : fullPrints;
  return ({ runs, length }) => {
    const prints = scratchInts(length);
    for (const { first, view, offsets } of runs)
      printRows(view, offsets, seed, prints.subarray(first));
    return prints;
  };
}

/** Whether brief fingerprints tell a sample of the rows apart as well as full ones do. */
function isBriefEnough({ runs, length }: ByteStrings, seed: number): boolean {
  const fullOfBrief = new Map<number, number>();
  return sampleRows(Math.sqrt(length) + 256, length).every((row) => {
    const { first, view, offsets } = runs[findRun(runs, row)];
    const start = offsets[row - first];
    const end = offsets[row - first + 1];
    const brief = briefPrint(view, start, end, seed);
    const full = fullPrint(view, start, end, seed);
    if (!fullOfBrief.has(brief)) fullOfBrief.set(brief, full);
    return fullOfBrief.get(brief) === full;
  });
}

function fullPrints(view: DataView, offsets: Int32Array, seed: number, prints: Int32Array): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    prints[row] = fullPrint(view, offsets[row], offsets[row + 1], seed);
  }
}

function briefPrints(view: DataView, offsets: Int32Array, seed: number, prints: Int32Array): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    prints[row] = briefPrint(view, offsets[row], offsets[row + 1], seed);
  }
}

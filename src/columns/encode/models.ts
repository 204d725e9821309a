// For each fingerprint its model, the first row that had it, with which all the others are compared.
import { findRun } from "../byte-runs.js";
import { type ByteRun, NO_CODE } from "../column.js";
import { scratchDoubles, scratchInts } from "../scratch.js";

/** Rows are compared in stretches of at most this many. */
export const STRETCH_OF_MODELS = 256;

/** Fewer doubles than this stay in the cache. */
const MIN_TOUCHED_DOUBLES = 2 ** 15;
const MAX_COPIED_DOUBLES = 2 ** 28;

/** Only written, so that the reads of `touchCopies` are not optimised away. */
const touched = /* @__PURE__ */ new Float64Array(STRETCH_OF_MODELS);

/**
 * Where models repeat enough, they are copied side by side as doubles, the only numbers that can be
 * compared eight bytes at a time. A copy is the length, then the bytes by eights, of which the last
 * may overlap. Equal doubles have the same bytes unless they are zeros, so a zero is kept as NaN,
 * which equals nothing. A row that fails against the copy is compared with the model itself.
 */
export class Models {
  readonly #runs: readonly ByteRun[];
  readonly #rows: Int32Array;
  /** Where each copy starts. */
  readonly #starts: Int32Array | undefined;
  readonly #copies: Float64Array;

  /** `rows` are the models, and `uses` is how many rows will be compared with them. */
  constructor(runs: readonly ByteRun[], rows: Int32Array, uses: number) {
    this.#runs = runs;
    this.#rows = rows;
    this.#starts = uses >= 3 * rows.length ? placeCopies(runs, rows) : undefined;
    this.#copies = scratchDoubles(this.#starts?.[rows.length] ?? 0);
    if (this.#starts) writeCopies(runs, rows, this.#starts, this.#copies);
  }

  /** Lists in `strays` the rows of `run`, from `start` to `end`, that differ from their models. */
  findStrays(run: ByteRun, codes: Int32Array, start: number, end: number, strays: number[]): void {
    const { first, view, offsets } = run;
    const starts = this.#starts;
    const copies = this.#copies;
    if (starts && copies.length >= MIN_TOUCHED_DOUBLES)
      touchCopies(codes, start, end, starts, copies);
    for (let row = start; row < end; row++) {
      if (starts) row = nextUnlikeCopy(view, offsets, first, codes, row, end, starts, copies);
      if (row < end && codes[row] !== NO_CODE && !this.#isLike(run, row, this.#rows[codes[row]])) {
        strays.push(row);
      }
    }
  }

  #isLike(run: ByteRun, row: number, modelRow: number): boolean {
    const model = this.#runs[findRun(this.#runs, modelRow)];
    if (model === run && modelRow === row) return true;
    const start = run.offsets[row - run.first];
    const length = run.offsets[row - run.first + 1] - start;
    const modelStart = model.offsets[modelRow - model.first];
    if (model.offsets[modelRow - model.first + 1] - modelStart !== length) return false;
    return areSameBytes(run.view, start, model.view, modelStart, length);
  }
}

function areSameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number) {
  let difference = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    difference |= a.getInt32(aStart + at, true) ^ b.getInt32(bStart + at, true);
  }
  for (; at < length; at++) difference |= a.getUint8(aStart + at) ^ b.getUint8(bStart + at);
  return difference === 0;
}

// A row of under eight bytes is copied as two integers instead: its first and last four, if it can.
const shortHead = (view: DataView, start: number, end: number): number => {
  if (end - start >= 4) return view.getInt32(start, true);
  let word = 0;
  for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at);
  return word;
};
const shortTail = (view: DataView, start: number, end: number): number =>
  end - start > 4 ? view.getInt32(end - 4, true) : 0;

/** Where each copy starts, and last where they end; nothing, if they would be too large. */
function placeCopies(runs: readonly ByteRun[], rows: Int32Array): Int32Array | undefined {
  const starts = scratchInts(rows.length + 1);
  for (let code = 0; code < rows.length; code++) {
    const { first, offsets } = runs[findRun(runs, rows[code])];
    const length = offsets[rows[code] - first + 1] - offsets[rows[code] - first];
    const end = starts[code] + 1 + (length < 8 ? 2 : Math.ceil(length / 8));
    if (end > MAX_COPIED_DOUBLES) return undefined;
    starts[code + 1] = end;
  }
  return starts;
}

function writeCopies(
  runs: readonly ByteRun[],
  rows: Int32Array,
  starts: Int32Array,
  copies: Float64Array,
): void {
  for (let code = 0; code < rows.length; code++) {
    const { first, view, offsets } = runs[findRun(runs, rows[code])];
    const start = offsets[rows[code] - first];
    const end = offsets[rows[code] - first + 1];
    let to = starts[code];
    copies[to++] = end - start;
    if (end - start < 8) {
      copies[to] = shortHead(view, start, end);
      copies[to + 1] = shortTail(view, start, end);
    } else {
      for (let at = start; at < end; at += 8) {
        copies[to++] = view.getFloat64(Math.min(at, end - 8), true) || Number.NaN;
      }
    }
  }
}

/** Starts bringing the rows' copies into the cache, in a short loop whose waits overlap. */
function touchCopies(
  codes: Int32Array,
  start: number,
  end: number,
  starts: Int32Array,
  copies: Float64Array,
): void {
  for (let row = start; row < end; row++) {
    const code = Math.max(codes[row], 0);
    touched[row - start] = copies[starts[code]] + copies[starts[code + 1] - 1];
  }
}

/** The first row from `from` on that fails against its model's copy, or else `end`. */
function nextUnlikeCopy(
  view: DataView,
  offsets: Int32Array,
  first: number,
  codes: Int32Array,
  from: number,
  end: number,
  starts: Int32Array,
  copies: Float64Array,
): number {
  for (let row = from; row < end; row++) {
    if (codes[row] === NO_CODE) continue;
    let copy = starts[codes[row]];
    const start = offsets[(row - first) | 0];
    const stop = offsets[(row - first + 1) | 0];
    const last = (stop - 8) | 0;
    if (copies[copy] !== ((stop - start) | 0)) return row;
    if (last < start) {
      if (copies[copy + 1] !== shortHead(view, start, stop)) return row;
      if (copies[copy + 2] !== shortTail(view, start, stop)) return row;
      continue;
    }
    for (let at = start; at < last; at = (at + 8) | 0) {
      copy = (copy + 1) | 0;
      if (copies[copy] !== view.getFloat64(at, true)) return row;
    }
    if (copies[(copy + 1) | 0] !== view.getFloat64(last, true)) return row;
  }
  return end;
}

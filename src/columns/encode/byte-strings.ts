// Codes columns of bytes where they lie.
//
// Each row gets a 32-bit fingerprint, and the numeric table codes those. Then every row is compared
// with the first that had its code. The few that differ, whether by chance or by design, are strays:
// they go to a table of whole keys, which has its own defence, and get codes after all the others.
import { BytesTable } from "../../generated/bytes-table.js";
import { checkUtf8, findRun } from "../byte-runs.js";
import { firstRowsOf, markMissing, renumber } from "../codes.js";
import { type ByteRun, type ByteStrings, NO_CODE, NO_ROW } from "../column.js";
import { scratchInts } from "../scratch.js";
import type { Coded, Matched } from "./code-table.js";
import { HashTable } from "./hash-table.js";
import { encodeKeys } from "./keys.js";
import { matchPacked, packText } from "./short-text.js";

export function encodeByteStrings(column: ByteStrings): Coded {
  const packed = packText(column, 2);
  if (packed) return encodeKeys(packed);
  const coder = new FingerprintCoder(column, column.length);
  const { codes, size } = coder;
  const isInOrder = size === coder.firstRows.length && !column.missing;
  const firstRows = isInOrder ? coder.firstRows : renumber(codes, size);
  checkText(column, firstRows);
  return { codes, firstRows };
}

export function matchByteStrings(left: ByteStrings, right: ByteStrings): Matched {
  const packed = matchPacked(left, right, 2);
  if (packed) return packed;
  const coder = new FingerprintCoder(right, left.length + right.length);
  const { codes, size } = coder;
  checkText(right, firstRowsOf(codes, size));
  return { left: coder.find(left), right: codes, size };
}

/** Equal rows have equal bytes, so one of each is enough to check. */
function checkText({ kind, name, runs, missing }: ByteStrings, rows: Int32Array): void {
  if (kind !== "utf8") return;
  for (let code = 0; code < rows.length; code++) {
    const row = rows[code];
    if (row !== NO_ROW && !missing?.[row]) checkUtf8(name, runs[findRun(runs, row)], row);
  }
}

class FingerprintCoder {
  /** Of the column that it was made from. Missing rows have NO_CODE. */
  readonly codes: Int32Array;
  /** The first row of each fingerprint. */
  readonly firstRows: Int32Array;
  readonly #seed = (Math.random() * 2 ** 32) | 0;
  readonly #table: HashTable;
  readonly #views: DataView[];
  /** For each fingerprint, the run, the start and the length of its first row. */
  readonly #spans: Int32Array;
  #strays?: BytesTable;

  /** `rows` is how many will be added and looked up in all. */
  constructor(column: ByteStrings, rows: number) {
    this.#table = new HashTable(1, rows);
    this.codes = this.#fingerprints(column);
    this.firstRows = this.#table.add(this.codes, this.codes);
    this.#views = column.runs.map(({ view }) => view);
    this.#spans = spansOf(column.runs, this.firstRows);
    this.#confirm(column, this.codes, (bytes, start, end) => {
      this.#strays ??= new BytesTable();
      return this.#strays.insertRange(bytes, start, end);
    });
  }

  get size(): number {
    return this.firstRows.length + (this.#strays?.size ?? 0);
  }

  /** The code of each row of another column, or NO_CODE. */
  find(column: ByteStrings): Int32Array {
    const codes = this.#fingerprints(column);
    this.#table.find(codes, codes);
    this.#confirm(
      column,
      codes,
      (bytes, start, end) => this.#strays?.indexOfRange(bytes, start, end) ?? -1,
    );
    return codes;
  }

  #fingerprints({ runs, length }: ByteStrings): Int32Array {
    const prints = scratchInts(length);
    for (const { first, view, offsets } of runs) {
      fingerprintRows(view, offsets, this.#seed, prints.subarray(first));
    }
    return prints;
  }

  /** Corrects the codes of strays, given the way to their entries. */
  #confirm(
    { runs, missing }: ByteStrings,
    codes: Int32Array,
    entryOf: (bytes: Uint8Array, start: number, end: number) => number,
  ): void {
    markMissing(codes, missing, NO_CODE);
    for (const { first, bytes, view, offsets } of runs) {
      const runCodes = codes.subarray(first, first + offsets.length - 1);
      for (let row = 0; ; row++) {
        row = nextStray(view, offsets, runCodes, row, this.#views, this.#spans);
        if (row === runCodes.length) break;
        const entry = entryOf(bytes, offsets[row], offsets[row + 1]);
        runCodes[row] = entry < 0 ? NO_CODE : this.firstRows.length + entry;
      }
    }
  }
}

const absorbWord = (print: number, word: number): number => {
  const product = Math.imul(print ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** Four bytes at a time. The last four may overlap those before them. */
function fingerprintRows(view: DataView, offsets: Int32Array, seed: number, prints: Int32Array) {
  for (let row = 0; row < offsets.length - 1; row++) {
    const start = offsets[row];
    const last = (offsets[row + 1] - 4) | 0;
    let print = absorbWord(seed, (last - start) | 0);
    if (last >= start) {
      for (let at = start; at < last; at += 4) print = absorbWord(print, view.getInt32(at, true));
      print ^= view.getInt32(last, true);
    } else {
      for (let at = start; at < last + 4; at++) print = absorbWord(print, view.getUint8(at));
    }
    prints[row] = print;
  }
}

function spansOf(runs: readonly ByteRun[], ascendingRows: Int32Array): Int32Array {
  const spans = scratchInts(3 * ascendingRows.length);
  for (let code = 0, run = 0; code < ascendingRows.length; code++) {
    const row = ascendingRows[code];
    while (run + 1 < runs.length && runs[run + 1].first <= row) run++;
    const { first, offsets } = runs[run];
    spans[3 * code] = run;
    spans[3 * code + 1] = offsets[row - first];
    spans[3 * code + 2] = offsets[row - first + 1] - offsets[row - first];
  }
  return spans;
}

/** The first row from `from` on that differs from its code's first row, or the number of rows. */
function nextStray(
  view: DataView,
  offsets: Int32Array,
  codes: Int32Array,
  from: number,
  views: readonly DataView[],
  spans: Int32Array,
): number {
  for (let row = from; row < codes.length; row++) {
    if (codes[row] === NO_CODE) continue;
    const span = 3 * codes[row];
    const start = offsets[row];
    const length = (offsets[row + 1] - start) | 0;
    if (length !== spans[span + 2]) return row;
    if (!areSameBytes(view, start, views[spans[span]], spans[span + 1], length)) return row;
  }
  return codes.length;
}

const areSameBytes = (a: DataView, aStart: number, b: DataView, bStart: number, length: number) => {
  let difference = 0;
  if (length < 4) {
    for (let at = 0; at < length; at++)
      difference |= a.getUint8(aStart + at) ^ b.getUint8(bStart + at);
    return difference === 0;
  }
  const last = length - 4;
  for (let at = 0; at < last; at += 4) {
    difference |= a.getInt32(aStart + at, true) ^ b.getInt32(bStart + at, true);
  }
  return (difference | (a.getInt32(aStart + last, true) ^ b.getInt32(bStart + last, true))) === 0;
};

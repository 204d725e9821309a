// Codes columns of bytes where they lie.
//
// Each row gets a 32-bit fingerprint, and the numeric hash table codes those. Then every row is
// compared with the first row that had its code. The few that differ, by chance or by design, are
// collisions: they go to a table of whole keys, which has its own defence, and get the last codes.
// Sending every row to that table takes 2 to 6 times as long.
import { nextSeed } from "../../base/random.js";
import { BytesTable } from "../../generated/bytes-table.js";
import { checkUtf8, findChunk } from "../byte-chunks.js";
import { firstRowsOf, markMissing, renumber } from "../codes.js";
import { type ByteRows, NO_CODE, NO_ROW } from "../column.js";
import type { Coded, Matched } from "./code-table.js";
import { HashTable } from "./hash-table.js";
import { encodeKeys } from "./keys.js";
import { Representatives } from "./representatives.js";
import { matchPacked, packText } from "./short-text.js";

export function encodeByteStrings(column: ByteRows): Coded {
  const packed = packText(column, 2);
  if (packed) return encodeKeys(packed);
  const coder = new FingerprintCoder(column, column.length);
  const { codes, size } = coder;
  const isInOrder = size === coder.firstRows.length && !column.missing;
  const firstRows = isInOrder ? coder.firstRows : renumber(codes, size);
  checkText(column, firstRows);
  return { codes, firstRows };
}

export function matchByteStrings(left: ByteRows, right: ByteRows): Matched {
  const packed = matchPacked(left, right, 2);
  if (packed) return packed;
  const coder = new FingerprintCoder(right, left.length + right.length);
  const { codes, size } = coder;
  checkText(right, firstRowsOf(codes, size));
  return { left: coder.find(left), right: codes, size };
}

/** Equal rows have equal bytes, so one of each is enough to check. */
function checkText({ form, name, chunks, missing }: ByteRows, rows: Int32Array): void {
  if (form !== "utf8") return;
  for (let code = 0; code < rows.length; code++) {
    const row = rows[code];
    if (row !== NO_ROW && !missing?.[row]) checkUtf8(name, chunks[findChunk(chunks, row)], row);
  }
}

class FingerprintCoder {
  /** Of the column that it was made from. Missing rows have NO_CODE. */
  readonly codes: Int32Array;
  /** The first row of each fingerprint. */
  readonly firstRows: Int32Array;
  readonly #seed = nextSeed();
  readonly #table: HashTable;
  readonly #representatives: Representatives;
  #collisions?: BytesTable;

  /** `rows` is how many will be added and looked up in all. */
  constructor(column: ByteRows, rows: number) {
    this.#table = new HashTable(1, rows);
    this.codes = fingerprints(column, this.#seed);
    this.firstRows = this.#table.add(this.codes, this.codes);
    this.#representatives = new Representatives(column.chunks, this.firstRows, rows);
    this.#confirm(column, this.codes, (bytes, start, end) => {
      this.#collisions ??= new BytesTable();
      return this.#collisions.insertRange(bytes, start, end);
    });
  }

  get size(): number {
    return this.firstRows.length + (this.#collisions?.size ?? 0);
  }

  /** The code of each row of another column, or NO_CODE. */
  find(column: ByteRows): Int32Array {
    const codes = fingerprints(column, this.#seed);
    this.#table.find(codes, codes);
    this.#confirm(
      column,
      codes,
      (bytes, start, end) => this.#collisions?.indexOfRange(bytes, start, end) ?? -1,
    );
    return codes;
  }

  /** Corrects the codes of missing rows and of collisions. `entryOf` looks a collision up. */
  #confirm(
    { chunks, missing }: ByteRows,
    codes: Int32Array,
    entryOf: (bytes: Uint8Array, start: number, end: number) => number,
  ): void {
    markMissing(codes, missing, NO_CODE);
    for (const chunk of chunks) {
      const { first, bytes, offsets } = chunk;
      this.#representatives.forEachCollision(chunk, codes, (row) => {
        const entry = entryOf(bytes, offsets[row - first], offsets[row - first + 1]);
        codes[row] = entry < 0 ? NO_CODE : this.firstRows.length + entry;
      });
    }
  }
}

function fingerprints({ chunks, length }: ByteRows, seed: number): Int32Array {
  const all = new Int32Array(length);
  for (const { first, view, offsets } of chunks)
    fingerprintRows(view, offsets, seed, all.subarray(first));
  return all;
}

function fingerprintRows(view: DataView, offsets: Int32Array, seed: number, out: Int32Array): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    out[row] = fingerprint(view, offsets[row], offsets[row + 1], seed);
  }
}

// These two are constants, so that V8 inlines them with no check that they have been reassigned.
const absorb = (hash: number, word: number): number => {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** Reads four bytes at a time. The last four may overlap those before them. */
const fingerprint = (view: DataView, start: number, end: number, seed: number): number => {
  const last = (end - 4) | 0;
  let hash = absorb(seed, (end - start) | 0);
  if (last < start) {
    for (let at = start; at < end; at++) hash = absorb(hash, view.getUint8(at));
    return hash;
  }
  for (let at = start; at < last; at += 4) hash = absorb(hash, view.getInt32(at, true));
  return hash ^ view.getInt32(last, true);
};

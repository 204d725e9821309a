// Codes columns of bytes where they lie.
//
// Each row gets a 32-bit fingerprint, and the numeric table codes those. Then every row is compared
// with its model, the first row that had its code. The few that differ, by chance or by design, are
// strays: they go to a table of whole keys, which has its own defence, and get the last codes.
import { BytesTable } from "../../generated/bytes-table.js";
import { checkUtf8, findRun } from "../byte-runs.js";
import { firstRowsOf, markMissing, renumber } from "../codes.js";
import { type ByteStrings, NO_CODE, NO_ROW } from "../column.js";
import type { Coded, Matched } from "./code-table.js";
import { fingerprinter } from "./fingerprints.js";
import { HashTable } from "./hash-table.js";
import { encodeKeys } from "./keys.js";
import { Models, STRETCH_OF_MODELS } from "./models.js";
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
  readonly #fingerprints: (column: ByteStrings) => Int32Array;
  readonly #table: HashTable;
  readonly #models: Models;
  #strays?: BytesTable;

  /** `rows` is how many will be added and looked up in all. */
  constructor(column: ByteStrings, rows: number) {
    this.#fingerprints = fingerprinter(column, rows);
    this.#table = new HashTable(1, rows);
    this.codes = this.#fingerprints(column);
    this.firstRows = this.#table.add(this.codes, this.codes);
    this.#models = new Models(column.runs, this.firstRows, rows);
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

  /** Corrects the codes of strays, given the way to their entries. */
  #confirm(
    { runs, missing }: ByteStrings,
    codes: Int32Array,
    entryOf: (bytes: Uint8Array, start: number, end: number) => number,
  ): void {
    markMissing(codes, missing, NO_CODE);
    const strays: number[] = [];
    for (const run of runs) {
      const { first, bytes, offsets } = run;
      const end = first + offsets.length - 1;
      for (let start = first; start < end; start += STRETCH_OF_MODELS) {
        this.#models.findStrays(
          run,
          codes,
          start,
          Math.min(start + STRETCH_OF_MODELS, end),
          strays,
        );
        while (strays.length > 0) {
          const row = strays.pop() as number;
          const entry = entryOf(bytes, offsets[row - first], offsets[row - first + 1]);
          codes[row] = entry < 0 ? NO_CODE : this.firstRows.length + entry;
        }
      }
    }
  }
}

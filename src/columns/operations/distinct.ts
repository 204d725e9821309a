// Operations on the distinct values of a key.
import { countCodes, lastRowsOf } from "../codes.js";
import { encodeRows, keysAt } from "../encode/encode.js";
import { mapParts, readKey } from "../read/key.js";
import type { Columns, ValuesOf } from "../types.js";
import { readChoice, refuseExtra } from "./arguments.js";

const KEEP_CHOICES = ["first", "last", "none"] as const;

export interface DuplicatedOptions {
  /** Which of the rows with one value goes unmarked. The default is `first`. */
  readonly keep?: (typeof KEEP_CHOICES)[number];
}

function findDistinct(operation: string, args: readonly unknown[]) {
  refuseExtra(operation, args, 1);
  const key = readKey(args[0], "the column");
  const { codes, firstRows } = encodeRows(key.parts);
  const values = mapParts(key, (column) => keysAt(column, firstRows));
  return { codes, size: firstRows.length, values };
}

/** The distinct values of a column, or the distinct rows of named columns, in first-seen order. */
export function unique<C extends Columns>(column: C): ValuesOf<C>;
export function unique(...args: unknown[]): unknown {
  return findDistinct("unique", args).values;
}

/** Numbers the distinct values in first-seen order, so that row `i` holds `uniques[codes[i]]`. */
export function factorize<C extends Columns>(
  column: C,
): { codes: Int32Array; uniques: ValuesOf<C> };
export function factorize(...args: unknown[]): unknown {
  const { codes, values } = findDistinct("factorize", args);
  return { codes, uniques: values };
}

/** The distinct values in first-seen order, and how many rows hold each. */
export function valueCounts<C extends Columns>(
  column: C,
): { values: ValuesOf<C>; counts: Int32Array };
export function valueCounts(...args: unknown[]): unknown {
  const { codes, size, values } = findDistinct("valueCounts", args);
  return { values, counts: countCodes(codes, size) };
}

/** For each row, 1 if another row with its value is kept, or with `keep: "none"` exists; else 0. */
export function duplicated(column: Columns, options: DuplicatedOptions | undefined): Uint8Array;
/** For each row, 1 if its value stood in an earlier row, and otherwise 0. */
export function duplicated(column: Columns): Uint8Array;
export function duplicated(...args: unknown[]): Uint8Array {
  const keep = readChoice("duplicated", args, 1, "keep", KEEP_CHOICES);
  const { codes, firstRows } = encodeRows(readKey(args[0], "the column").parts);
  const kept = keep === "first" ? firstRows : lastRowsOf(codes, firstRows.length);
  const repeats = new Uint8Array(codes.length).fill(1);
  for (let code = 0; code < kept.length; code++) {
    if (keep !== "none" || kept[code] === firstRows[code]) repeats[kept[code]] = 0;
  }
  return repeats;
}

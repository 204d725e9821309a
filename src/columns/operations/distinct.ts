// Operations on the distinct values of one column.
import { countCodes } from "../codes.js";
import { encode, keysAt } from "../encode/encode.js";
import { readColumn } from "../read/read.js";
import type { Column, ValuesOf } from "../types.js";

function encodeColumn<C extends Column>(input: C) {
  const column = readColumn(input, "the column");
  const { codes, firstRows: rows } = encode(column);
  return { codes, rows, distinct: () => keysAt(column, rows) as ValuesOf<C> };
}

/** The distinct values of a column, in first-seen order. */
export function unique<C extends Column>(column: C): ValuesOf<C> {
  return encodeColumn(column).distinct();
}

/** Numbers the distinct values in first-seen order, so that row `i` holds `uniques[codes[i]]`. */
export function factorize<C extends Column>(
  column: C,
): { codes: Int32Array; uniques: ValuesOf<C> } {
  const { codes, distinct } = encodeColumn(column);
  return { codes, uniques: distinct() };
}

/** The distinct values in first-seen order, and how many rows hold each. */
export function valueCounts<C extends Column>(
  column: C,
): { values: ValuesOf<C>; counts: Int32Array } {
  const { codes, rows, distinct } = encodeColumn(column);
  return { values: distinct(), counts: countCodes(codes, rows.length) };
}

/** For each row, 1 if its value stood in an earlier row, and otherwise 0. */
export function duplicated(column: Column): Uint8Array {
  const { codes, rows } = encodeColumn(column);
  const repeats = new Uint8Array(codes.length).fill(1);
  for (let code = 0; code < rows.length; code++) repeats[rows[code]] = 0;
  return repeats;
}

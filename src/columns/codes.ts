// Passes over arrays of codes.
import { NO_CODE, NO_ROW } from "./column.js";

/** The group of each row, from 0 to `size - 1`. */
export interface Grouping {
  readonly codes: Int32Array;
  readonly size: number;
}

/**
 * The groups with one more, the last, for the missing rows. An aggregate drops that group at the
 * end, so that no loop has to test for them.
 */
export function withMissingGroup(groups: Grouping, missing: Uint8Array | undefined): Grouping {
  if (!missing) return groups;
  return { codes: markMissing(groups.codes.slice(), missing, groups.size), size: groups.size + 1 };
}

/** Overwrites the codes of missing rows with `code`. */
export function markMissing(
  codes: Int32Array,
  missing: Uint8Array | undefined,
  code: number,
): Int32Array {
  if (!missing) return codes;
  // Masks instead of a branch, which missing rows at random places would mispredict.
  for (let row = 0; row < codes.length; row++) codes[row] ^= (codes[row] ^ code) & -missing[row];
  return codes;
}

/**
 * Renumbers codes below `size` in place, in first-seen order and without gaps. NO_CODE becomes a
 * code like any other. Returns the row in which each code first stands.
 */
export function renumber(codes: Int32Array, size: number): Int32Array {
  const renumbered = new Int32Array(size + 1).fill(NO_CODE);
  const firstRows = new Int32Array(size + 1);
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const at = codes[row] + 1;
    if (renumbered[at] === NO_CODE) {
      firstRows[next] = row;
      renumbered[at] = next++;
    }
    codes[row] = renumbered[at];
  }
  return firstRows.subarray(0, next);
}

/** Fills `rows` with the numbers from `first` up. */
export function numberRows(rows: Int32Array, first = 0): Int32Array {
  for (let at = 0; at < rows.length; at++) rows[at] = first + at;
  return rows;
}

/** How often each code below `size` occurs. */
export function countCodes(codes: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0 && code < size) counts[code]++;
  }
  return counts;
}

/** The first row of each code below `size`, or NO_ROW. */
export function firstRowsOf(codes: Int32Array, size: number): Int32Array {
  const rows = new Int32Array(size).fill(NO_ROW);
  for (let row = codes.length - 1; row >= 0; row--) {
    if (codes[row] >>> 0 < size) rows[codes[row]] = row;
  }
  return rows;
}

/** The last row of each code below `size`, or NO_ROW. */
export function lastRowsOf(codes: Int32Array, size: number): Int32Array {
  const rows = new Int32Array(size).fill(NO_ROW);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >>> 0 < size) rows[codes[row]] = row;
  }
  return rows;
}

/** The elements of `values` in `rows`, and -1 for NO_ROW. */
export function gatherInts(values: Int32Array, rows: Int32Array): Int32Array {
  const found = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) found[at] = rows[at] === NO_ROW ? -1 : values[rows[at]];
  return found;
}

// From the codes of two columns to the pairs of rows that match.
import { countCodes, numberRows } from "../codes.js";
import { NONE } from "../column.js";
import type { Matched } from "../encode/keys.js";
import { checkRows } from "../read/read.js";

/** Pairs of row numbers, ordered by left row and then by right row. */
export interface JoinResult {
  left: Int32Array;
  right: Int32Array;
}

/** With `padded`, a left row that has no match is paired with -1. Uses up the codes. */
export function pairRows(
  { left: codes, right: rightCodes, size }: Matched,
  padded: boolean,
): JoinResult {
  const rowOfCode = soleRows(rightCodes, size);
  if (rowOfCode) return pairSoleRows(codes, rowOfCode, padded);
  const { starts, rows } = listRows(rightCodes, size, padded);
  const total = countPairs(codes, starts);
  checkRows(total, "the join of the left column and the right column");
  return writePairs(codes, starts, rows, total);
}

/** The right row of each code, or NONE, at the code plus 1; but only if no code has two rows. */
function soleRows(codes: Int32Array, size: number): Int32Array | undefined {
  const rows = new Int32Array(size + 1).fill(NONE);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === NONE) continue;
    if (rows[codes[row] + 1] !== NONE) return undefined;
    rows[codes[row] + 1] = row;
  }
  return rows;
}

/** The usual join, onto a unique key, writes its right rows over the codes. */
function pairSoleRows(codes: Int32Array, rowOfCode: Int32Array, padded: boolean): JoinResult {
  const matches = translate(codes, rowOfCode);
  const total = padded ? codes.length : matches;
  const left = new Int32Array(total);
  if (total === codes.length) return { left: numberRows(left), right: codes };
  keepMatches(codes, left);
  return { left, right: codes.slice(0, total) };
}

/** Turns codes into right rows, and returns how many are not NONE. */
function translate(codes: Int32Array, rowOfCode: Int32Array): number {
  let matches = 0;
  for (let row = 0; row < codes.length; row++) {
    const rightRow = rowOfCode[codes[row] + 1];
    codes[row] = rightRow;
    matches += +(rightRow !== NONE);
  }
  return matches;
}

/** Moves the matches to the front of `right`, and writes where they stood to `left`. */
function keepMatches(right: Int32Array, left: Int32Array): void {
  for (let row = 0, next = 0; next < left.length; row++) {
    const rightRow = right[row];
    left[next] = row;
    right[next] = rightRow;
    next += +(rightRow !== NONE);
  }
}

/**
 * Sorts the right rows by code: those of code `c` lie from `starts[c + 1]` to `starts[c + 2]`.
 * With `padded`, every code that has no rows, NONE among them, gets the one row -1.
 */
function listRows(codes: Int32Array, size: number, padded: boolean) {
  const counts = countCodes(codes, size);
  const starts = new Int32Array(size + 2);
  let total = +padded;
  starts[1] = total;
  for (let code = 0; code < size; code++) {
    starts[code + 2] = total;
    // Placing a code's rows moves its element on to its end; nothing is placed for padding.
    if (padded && counts[code] === 0) starts[code + 2] = ++total;
    total += counts[code];
  }
  const rows = new Int32Array(total).fill(NONE);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NONE) rows[starts[codes[row] + 2]++] = row;
  }
  return { starts, rows };
}

function countPairs(codes: Int32Array, starts: Int32Array): number {
  let total = 0;
  for (let row = 0; row < codes.length; row++) {
    total += starts[codes[row] + 2] - starts[codes[row] + 1];
  }
  return total;
}

function writePairs(codes: Int32Array, starts: Int32Array, rows: Int32Array, total: number) {
  const left = new Int32Array(total);
  const right = new Int32Array(total);
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const end = starts[codes[row] + 2];
    for (let at = starts[codes[row] + 1]; at < end; at++) {
      left[next] = row;
      right[next++] = rows[at];
    }
  }
  return { left, right };
}

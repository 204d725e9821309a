// From the codes of two columns to the pairs of rows that match.
import { countCodes, numberRows } from "../codes.js";
import { NO_CODE, NO_ROW } from "../column.js";
import type { Matched } from "../encode/code-table.js";
import { checkRows } from "../read/read.js";

/** Pairs of row numbers, ordered by left row and then by right row. */
export interface JoinResult {
  left: Int32Array;
  right: Int32Array;
}

/**
 * With `padded`, a left row that has no match is paired with NO_ROW. So are the right rows of
 * `tail`, which come last. Overwrites the codes.
 */
export function pairRows(
  { left: codes, right: rightCodes, size }: Matched,
  padded: boolean,
  tail: Int32Array,
): JoinResult {
  const rowOfCode = uniqueRows(rightCodes, size);
  if (rowOfCode) return pairUniqueRows(codes, rowOfCode, padded, tail);
  const { starts, rows } = listRows(rightCodes, size, padded);
  const pairs = roomForPairs(countPairs(codes, starts), tail);
  writePairs(codes, starts, rows, pairs.left, pairs.right);
  return pairs;
}

/** A result with `count` pairs yet to be written before those of `tail`. */
function roomForPairs(count: number, tail: Int32Array): JoinResult {
  const total = count + tail.length;
  checkRows(total, "the join of the left column and the right column");
  const right = new Int32Array(total);
  right.set(tail, count);
  return { left: new Int32Array(total).fill(NO_ROW, count), right };
}

/** The right row of each code, or NO_ROW, at the code plus 1; but only if no code has two rows. */
function uniqueRows(codes: Int32Array, size: number): Int32Array | undefined {
  const rows = new Int32Array(size + 1).fill(NO_ROW);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === NO_CODE) continue;
    if (rows[codes[row] + 1] !== NO_ROW) return undefined;
    rows[codes[row] + 1] = row;
  }
  return rows;
}

/** The usual join, onto a unique key, writes its right rows over the codes: 1.5 times as fast. */
function pairUniqueRows(
  codes: Int32Array,
  rowOfCode: Int32Array,
  padded: boolean,
  tail: Int32Array,
): JoinResult {
  const matches = translate(codes, rowOfCode);
  const count = padded ? codes.length : matches;
  if (count === codes.length && tail.length === 0) {
    return { left: numberRows(new Int32Array(count)), right: codes };
  }
  const pairs = roomForPairs(count, tail);
  if (count === codes.length) numberRows(pairs.left.subarray(0, count));
  else keepMatches(codes, pairs.left, count);
  pairs.right.set(codes.subarray(0, count));
  return pairs;
}

/** Turns codes into right rows, and returns how many are not NO_ROW. */
function translate(codes: Int32Array, rowOfCode: Int32Array): number {
  let matches = 0;
  for (let row = 0; row < codes.length; row++) {
    const rightRow = rowOfCode[codes[row] + 1];
    codes[row] = rightRow;
    matches += +(rightRow !== NO_ROW);
  }
  return matches;
}

/** Moves the matches to the front of `right`, and writes where they stood to `left`. */
function keepMatches(right: Int32Array, left: Int32Array, count: number): void {
  for (let row = 0, next = 0; next < count; row++) {
    const rightRow = right[row];
    left[next] = row;
    right[next] = rightRow;
    next += +(rightRow !== NO_ROW);
  }
}

/**
 * Sorts the right rows by code: those of code `c` lie from `starts[c + 1]` to `starts[c + 2]`.
 * With `padded`, every code that has no rows, NO_CODE among them, gets the one row -1.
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
  const rows = new Int32Array(total).fill(NO_ROW);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NO_CODE) rows[starts[codes[row] + 2]++] = row;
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

function writePairs(
  codes: Int32Array,
  starts: Int32Array,
  rows: Int32Array,
  left: Int32Array,
  right: Int32Array,
): void {
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const end = starts[codes[row] + 2];
    for (let at = starts[codes[row] + 1]; at < end; at++) {
      left[next] = row;
      right[next++] = rows[at];
    }
  }
}

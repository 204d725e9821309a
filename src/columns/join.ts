// Operations that look one column's values up in another.
import { describe } from "../describe.js";
import { countCodes } from "./codes.js";
import { type AnyColumn, NONE } from "./column.js";
import { match } from "./encode.js";
import type { Matched } from "./keys.js";
import { checkRows, isColumn, readColumn } from "./read.js";
import type { Column } from "./types.js";

const JOIN_TYPES = ["inner", "left", "semi", "anti"] as const;

export interface JoinOptions {
  /**
   * - `inner` (the default): every pair of rows with equal keys.
   * - `left`: the same, and each unmatched left row paired with -1.
   * - `semi`, `anti`: the left rows that have a match, or that have none. `right` is empty.
   */
  readonly how?: (typeof JOIN_TYPES)[number];
}

/** Pairs of row numbers, ordered by left row and then by right row. */
export interface JoinResult {
  left: Int32Array;
  right: Int32Array;
}

/** For each row, 1 if its value is among `values`, and otherwise 0. Missing values match nothing. */
export function isIn(
  column: Column,
  values: Column | Iterable<number | bigint | string | null | undefined>,
): Uint8Array {
  const iterable = !isColumn(values) && typeof values === "object" && values?.[Symbol.iterator];
  const candidates = iterable ? [...values] : values;
  return hasMatch(match(readColumn(column, "the column"), readColumn(candidates, "the values")));
}

/**
 * Joins two key columns on equal values. Missing values match nothing. The table is built from
 * `right`, so put the smaller column there if you can.
 */
export function hashJoin(left: Column, right: Column, options: JoinOptions = {}): JoinResult {
  if (typeof options !== "object") {
    throw new TypeError(`Expected options such as { how: "left" }, but got ${describe(options)}`);
  }
  const how = options?.how ?? "inner";
  if (!JOIN_TYPES.includes(how)) {
    throw new RangeError(`how must be one of ${JOIN_TYPES.join(", ")}, but is ${describe(how)}`);
  }
  const columns = [readColumn(left, "the left column"), readColumn(right, "the right column")];
  checkComparable(columns);
  const matched = match(columns[0], columns[1]);
  if (how === "inner" || how === "left") return pairRows(matched, how === "left");
  return { left: rowsWhere(hasMatch(matched), how === "semi" ? 1 : 0), right: new Int32Array(0) };
}

/** Joining text with numbers is a mistake, but a column with no values has no type to get wrong. */
function checkComparable(columns: AnyColumn[]): void {
  const text = columns.find(({ kind }) => kind === "strings");
  const numbers = columns.find((column) => column.kind === "numbers");
  if (text?.length && numbers?.length && (numbers.missing?.includes(0) ?? true)) {
    throw new TypeError(`Cannot join strings in ${text.name} with numbers in ${numbers.name}`);
  }
}

function hasMatch({ left, right, size }: Matched): Uint8Array {
  // Indexed by the code plus 1, which gives NONE a place.
  const inRight = new Uint8Array(size + 1);
  for (let row = 0; row < right.length; row++) inRight[right[row] + 1] = 1;
  inRight[NONE + 1] = 0;
  const flags = new Uint8Array(left.length);
  for (let row = 0; row < left.length; row++) flags[row] = inRight[left[row] + 1];
  return flags;
}

function rowsWhere(flags: Uint8Array, wanted: number): Int32Array {
  let count = 0;
  for (let row = 0; row < flags.length; row++) count += +(flags[row] === wanted);
  const rows = new Int32Array(count);
  for (let row = 0, next = 0; next < count; row++) {
    rows[next] = row;
    next += +(flags[row] === wanted);
  }
  return rows;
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

function pairRows({ left: codes, right: rightCodes, size }: Matched, padded: boolean): JoinResult {
  const rowOfCode = soleRows(rightCodes, size);
  if (rowOfCode) return pairSoleRows(codes, rowOfCode, padded);
  const { starts, rows } = listRows(rightCodes, size, padded);
  const total = countPairs(codes, starts);
  checkRows(total, "the join of the left column and the right column");
  const result = { left: new Int32Array(total), right: new Int32Array(total) };
  writePairs(codes, starts, rows, result);
  return result;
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

/** The usual join, onto a unique key, takes one pass and writes its right rows over the codes. */
function pairSoleRows(codes: Int32Array, rowOfCode: Int32Array, padded: boolean): JoinResult {
  const left = new Int32Array(codes.length);
  const leastKept = padded ? NONE : 0;
  let total = 0;
  for (let row = 0; row < codes.length; row++) {
    const rightRow = rowOfCode[codes[row] + 1];
    left[total] = row;
    codes[total] = rightRow;
    total += +(rightRow >= leastKept);
  }
  if (total === codes.length) return { left, right: codes };
  return { left: left.slice(0, total), right: codes.slice(0, total) };
}

function countPairs(codes: Int32Array, starts: Int32Array): number {
  let total = 0;
  for (let row = 0; row < codes.length; row++) {
    total += starts[codes[row] + 2] - starts[codes[row] + 1];
  }
  return total;
}

function writePairs(codes: Int32Array, starts: Int32Array, rows: Int32Array, result: JoinResult) {
  const { left, right } = result;
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const end = starts[codes[row] + 2];
    for (let at = starts[codes[row] + 1]; at < end; at++) {
      left[next] = row;
      right[next++] = rows[at];
    }
  }
}

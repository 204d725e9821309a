// Operations that look one key's values up in another's.
import { type AnyColumn, NO_CODE, typeMismatch } from "../column.js";
import { matchRows } from "../encode/match.js";
import { pairParts, readKey } from "../read/key.js";
import { isColumn } from "../read/read.js";
import { missingRows } from "../read/row-types.js";
import type { Cell, Columns } from "../types.js";
import { readChoice, refuseExtra } from "./arguments.js";
import { type JoinResult, pairRows } from "./pair-rows.js";

const JOIN_TYPES = ["inner", "left", "right", "outer", "semi", "anti"] as const;

export interface JoinOptions {
  /**
   * - `inner` (the default): every pair of rows with equal keys.
   * - `left`: the same, and each unmatched left row paired with -1.
   * - `right`, `outer`: as `inner` and `left`, then each unmatched right row paired with -1.
   * - `semi`, `anti`: the left rows that have a match, or that have none. `right` is empty.
   */
  readonly how?: (typeof JOIN_TYPES)[number];
}

/**
 * For each row, 1 if its value is among `values`, and otherwise 0. Missing values match nothing.
 */
export function isIn(column: Columns, values: Columns | Iterable<Cell>): Uint8Array;
export function isIn(...args: unknown[]): Uint8Array {
  refuseExtra("isIn", args, 2);
  const [column, values] = args as [unknown, Iterable<unknown>];
  const iterable = !isColumn(values) && typeof values === "object" && values?.[Symbol.iterator];
  const candidates = iterable ? [...values] : values;
  const pairs = pairParts(readKey(column, "the column"), readKey(candidates, "the values"));
  const { left, right, size } = matchRows(pairs);
  return flagMatches(left, right, size);
}

/**
 * Joins two key columns, or two objects of them, on equal values. Missing values match nothing.
 * The table is built from `right`, so put the smaller there if you can.
 */
export function hashJoin(left: Columns, right: Columns, options?: JoinOptions): JoinResult;
export function hashJoin(...args: unknown[]): JoinResult {
  const how = readChoice("hashJoin", args, 2, "how", JOIN_TYPES);
  const pairs = pairParts(
    readKey(args[0], "the left column"),
    readKey(args[1], "the right column"),
  );
  for (const pair of pairs) checkComparable(pair);
  const matched = matchRows(pairs);
  const { left, right, size } = matched;
  if (how === "semi" || how === "anti") {
    const rows = rowsWhere(flagMatches(left, right, size), how === "semi" ? 1 : 0);
    return { left: rows, right: new Int32Array(0) };
  }
  const keepsRight = how === "right" || how === "outer";
  const unmatched = keepsRight ? rowsWhere(flagMatches(right, left, size), 0) : new Int32Array(0);
  return pairRows(matched, how === "left" || how === "outer", unmatched);
}

/** Joining text with numbers is a mistake, but a column with no values has no type to get wrong. */
function checkComparable(pair: readonly [AnyColumn, AnyColumn]): void {
  const types = typeMismatch(...pair);
  const hasValues = (column: AnyColumn) =>
    column.length > 0 && (missingRows(column)?.includes(0) ?? true);
  if (!types || !pair.every(hasValues)) return;
  const sides = pair.map((column, side) => `${types[side]} in ${column.name}`);
  if (types[0] === "numbers") sides.reverse();
  throw new TypeError(`Cannot join ${sides.join(" with ")}`);
}

/** 1 for each of `codes` that is among `others`. */
function flagMatches(codes: Int32Array, others: Int32Array, size: number): Uint8Array {
  // DictionaryEncoded by the code plus 1, which gives NO_CODE a place.
  const isAmong = new Uint8Array(size + 1);
  for (let row = 0; row < others.length; row++) isAmong[others[row] + 1] = 1;
  isAmong[NO_CODE + 1] = 0;
  const flags = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) flags[row] = isAmong[codes[row] + 1];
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

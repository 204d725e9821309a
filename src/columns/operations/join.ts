// Operations that look one column's values up in another.
import { describe } from "../../base/errors.js";
import { type AnyColumn, NONE } from "../column.js";
import { match } from "../encode/encode.js";
import type { Matched } from "../encode/keys.js";
import { isColumn, readColumn } from "../read/read.js";
import type { Column } from "../types.js";
import { type JoinResult, pairRows } from "./pair-rows.js";

const JOIN_TYPES = ["inner", "left", "semi", "anti"] as const;

export interface JoinOptions {
  /**
   * - `inner` (the default): every pair of rows with equal keys.
   * - `left`: the same, and each unmatched left row paired with -1.
   * - `semi`, `anti`: the left rows that have a match, or that have none. `right` is empty.
   */
  readonly how?: (typeof JOIN_TYPES)[number];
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

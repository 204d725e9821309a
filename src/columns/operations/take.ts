import { describe } from "../../base/errors.js";
import { type AnyColumn, NO_ROW, type NumericArray } from "../column.js";
import { elementType } from "../element-types.js";
import { takeFromArray } from "../read/array.js";
import { mapParts, readParts } from "../read/key.js";
import { readColumn } from "../read/read.js";
import { isTimestamps } from "../read/time.js";
import type { Columns, NumericColumn, TakenFrom } from "../types.js";
import { refuseExtra } from "./arguments.js";

/**
 * The values in `rows`, such as the results of `argsort` and `hashJoin`. With a -1 or a missing
 * value among them, the result is a plain array with `null` there.
 */
export function take<C extends Columns>(column: C, rows: NumericColumn): TakenFrom<C>;
export function take(...args: unknown[]): unknown {
  refuseExtra("take", args, 2);
  const source = readParts(args[0], "the column", readSource);
  const rows = readRowNumbers(args[1], source.length);
  return mapParts(source, (column) => column.take(rows));
}

/** A few rows of a long plain array are taken with no look at the rest. */
function readSource(input: unknown, name: string): Pick<AnyColumn, "name" | "length" | "take"> {
  if (!Array.isArray(input)) return readColumn(input, name);
  return { name, length: input.length, take: takeFromArray(input, name) };
}

function readRowNumbers(input: unknown, limit: number): Int32Array {
  const column = readColumn(input, "the rows");
  // A mask of booleans would pass for the rows 0 and 1.
  const present = column.form === "numbers" ? (column.missing?.indexOf(0) ?? 0) : 0;
  const [sample] = Array.from(column.length > 0 ? column.take(Int32Array.of(present)) : []);
  if (column.form !== "numbers" || typeof sample === "boolean" || isTimestamps(column)) {
    throw new TypeError(
      `Expected row numbers as the rows, but got values such as ${describe(sample)}`,
    );
  }
  const { values, missing } = column;
  const isReady = elementType(values) === "Int32Array" && !missing;
  const rows = isReady ? (values as Int32Array) : toRows(values, missing);
  const invalid = findInvalidRow(rows, limit);
  if (invalid === NO_ROW) return rows;
  throw new RangeError(
    `Element ${invalid} of the rows is ${describe(values[invalid])}, but the column has ${limit} rows`,
  );
}

/** What is no int32 becomes a number that is no row. */
function toRows(values: NumericArray, missing: Uint8Array | undefined): Int32Array {
  const rows = new Int32Array(values.length);
  for (let at = 0; at < rows.length; at++) {
    const row = missing?.[at] ? NO_ROW : Number(values[at]);
    rows[at] = (row | 0) === row ? row : NO_ROW - 1;
  }
  return rows;
}

/** Where the first number stands that is neither NO_ROW nor a row below `limit`, or NO_ROW. */
function findInvalidRow(rows: Int32Array, limit: number): number {
  for (let at = 0; at < rows.length; at++) if (rows[at] < NO_ROW || rows[at] >= limit) return at;
  return NO_ROW;
}

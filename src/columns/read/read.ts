import { describe } from "../../base/errors.js";
import { type AnyColumn, formatCount, MAX_ROWS, type Named } from "../column.js";
import type { Column, TypedColumn } from "../types.js";
import { readPlainArray, readTypedArray } from "./array.js";
import { readArrow } from "./arrow.js";
import { isArrowVector } from "./arrow-layout.js";

function isTypedArray(value: unknown): value is TypedColumn {
  return ArrayBuffer.isView(value) && "length" in value;
}

export function isColumn(value: unknown): value is Column {
  return isTypedArray(value) || Array.isArray(value) || isArrowVector(value);
}

/** Checks a caller's column and brings it into the form that the operations work on. */
export function readColumn(column: unknown, name: string): AnyColumn {
  if (!isColumn(column)) {
    throw new TypeError(
      `Expected a typed array, an array or an Arrow Vector as ${name}, but got ${describe(column)}`,
    );
  }
  checkRows(column.length, name);
  if (isTypedArray(column)) return readTypedArray(column, name);
  if (isArrowVector(column)) return readArrow(column.type, column.data, name);
  return readPlainArray(column as readonly unknown[], name);
}

export function checkRows(rows: number, name: string): void {
  if (rows <= MAX_ROWS) return;
  throw new RangeError(
    `There are ${formatCount(rows)} rows in ${name}; the limit is ${formatCount(MAX_ROWS)}`,
  );
}

export function checkLength({ name, length }: Named, first: Named): void {
  if (length === first.length) return;
  throw new RangeError(
    `Columns differ in length: ${name} has ${length} rows, but ${first.name} has ${first.length}`,
  );
}

import { describe } from "../../base/errors.js";
import { type BulkInput, unwrapList } from "../../base/list-view.js";
import { type AnyColumn, formatCount, MAX_ROWS, type Named, plainResult } from "../column.js";
import type { Column, RowReader, TypedColumn } from "../types.js";
import { readPlainArray, readTypedArray } from "./array.js";
import { readArrow } from "./arrow.js";
import { isArrowVector, type Vector } from "./arrow-layout.js";
import { fromFlechette, isFlechetteColumn } from "./flechette.js";

export function isTypedArray(value: unknown): value is TypedColumn {
  return ArrayBuffer.isView(value) && "length" in value;
}

function isRowReader(value: unknown): value is RowReader {
  const { length, at } = (typeof value === "object" ? (value ?? {}) : {}) as Partial<RowReader>;
  return Number.isInteger(length) && typeof at === "function";
}

/**
 * Our lists and flechette's columns pass as row readers, though `readColumn` reads their memory.
 */
export function isColumn(value: unknown): value is Column {
  return Array.isArray(value) || isTypedArray(value) || isArrowVector(value) || isRowReader(value);
}

/** A column of either Arrow library, in the shape of apache-arrow's. */
function asVector(value: unknown): Vector | undefined {
  const vector: unknown = isFlechetteColumn(value) ? fromFlechette(value) : value;
  return isArrowVector(vector) ? vector : undefined;
}

/** Checks a caller's column and brings it into the form that the operations work on. */
export function readColumn(input: unknown, name: string): AnyColumn {
  const column: unknown = unwrapList(input as BulkInput<unknown>);
  if (!isColumn(column)) {
    throw new TypeError(
      `Expected an array, a typed array, a list or an Arrow column as ${name}, ` +
        `but got ${describe(column)}${adviceFor(column)}`,
    );
  }
  checkRows(column.length, name);
  if (isTypedArray(column)) return readTypedArray(column, name);
  if (Array.isArray(column)) return readPlainArray(column, name);
  const vector = asVector(column);
  if (vector) return readArrow(vector.type, vector.data, name);
  const reader = column as RowReader;
  const rows = plainResult(name, reader.length, (row) => reader.at(row));
  return readPlainArray(rows, name);
}

/** How to get a column out of something that is not one. */
function adviceFor(value: unknown): string {
  if (typeof value !== "object" || value === null) return "";
  if ("then" in value) return ". Await it first";
  if ("getChild" in value) return ". Pass one of the table's columns: table.getChild(name)";
  if (Symbol.iterator in value) return ". Copy its values into an array: [...values]";
  if ("byteLength" in value) return ". View its bytes as a typed array, such as a Float64Array";
  return "";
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

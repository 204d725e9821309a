// What a row of a plain array may hold.
import { isBytes } from "../../base/bytes.js";
import { isDate } from "../../base/date.js";
import { describe } from "../../base/errors.js";
import type { AnyColumn } from "../column.js";

export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isPresent(value: unknown): boolean {
  return !isMissing(value);
}

/** The type of a value in the plural, as errors say it. */
function rowType(value: unknown): string {
  if (typeof value !== "object") return `${typeof value}s`;
  if (isDate(value)) return "Dates";
  if (isBytes(value)) return "Uint8Arrays";
  return Array.isArray(value) ? "arrays" : "objects";
}

/** The first value that is not missing sets the type of a column. */
export function typeOfRows(array: readonly unknown[]): string {
  return rowType(array.find(isPresent) ?? 0);
}

/** Call it for a row that is not of the column's `type`: it throws unless the row is missing. */
export function requireMissing(value: unknown, row: number, name: string, type: string): void {
  if (isMissing(value)) return;
  throw new TypeError(
    `Row ${row} of ${name} is ${describe(value)}, ` +
      `but earlier rows hold ${type}, not ${rowType(value)}`,
  );
}

/** 1 for each missing row; may be `undefined` if there is none. Checks every row of strings. */
export function missingRows(column: AnyColumn): Uint8Array | undefined {
  return column.form === "strings" ? missingStrings(column.values, column.name) : column.missing;
}

function missingStrings(values: readonly unknown[], name: string): Uint8Array | undefined {
  let missing: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if (typeof values[row] === "string") continue;
    requireMissing(values[row], row, name, "strings");
    missing ??= new Uint8Array(values.length);
    missing[row] = 1;
  }
  return missing;
}

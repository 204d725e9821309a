// Reads plain arrays. Their results are the very values that they hold.
import { isBytes } from "../../base/bytes.js";
import { isDate } from "../../base/date.js";
import { describe } from "../../base/errors.js";
import { copyIntoRuns, copyRow } from "../byte-runs.js";
import {
  type AnyColumn,
  type BigIntArray,
  type ByteRun,
  blankResult,
  NO_ROW,
  type TimeUnit,
  type TypedNumbers,
  type WideNumbers,
} from "../column.js";
import { scratchBytes, scratchDoubles } from "../scratch.js";
import { isMissing, isPresent, requireMissing, typeOfRows } from "./row-types.js";
import { DATE_UNIT } from "./time.js";

type Rows = readonly unknown[];

/** A `take` that looks at no other rows. */
export function takeFromArray(array: Rows, name: string): AnyColumn["take"] {
  return (rows) => pickRows(array, rows, blankResult(name, rows.length));
}

function pickRows(array: Rows, rows: Int32Array, picked: unknown[]): unknown[] {
  for (let at = 0; at < rows.length; at++) {
    picked[at] = rows[at] === NO_ROW ? null : (array[rows[at]] ?? null);
  }
  return picked;
}

export function readPlainArray(array: Rows, name: string): AnyColumn {
  const { length } = array;
  const type = typeOfRows(array);
  const take = takeFromArray(array, name);
  if (type === "strings") return { kind: "strings", name, length, take, values: array };

  const flags = scratchBytes(length);
  const missing = () => (flags.includes(1) ? flags : undefined);
  const numbers = (values: TypedNumbers["values"], unit?: TimeUnit): TypedNumbers => {
    return { kind: "numbers", name, length, take, values, missing: missing(), unit };
  };
  switch (type) {
    case "numbers":
    case "bigints": {
      const doubles = type === "numbers" && copyNumbers(array, name, flags);
      if (doubles) return numbers(doubles);
      return { ...withBigInts(array, name, type, flags), name, length, take, missing: missing() };
    }
    case "booleans":
      return numbers(copyBooleans(array, name, flags));
    case "Dates":
      return numbers(copyDates(array, name, flags), DATE_UNIT);
    case "Uint8Arrays": {
      const runs = copyByteArrays(array, name, flags);
      return { kind: "binary", name, length, take, runs, missing: missing() };
    }
  }
  const first = array.findIndex(isPresent);
  throw new TypeError(
    `Row ${first} of ${name} is ${describe(array[first])}; ` +
      `a column holds numbers, bigints, strings, booleans, Dates or Uint8Arrays${adviceForRows(array[first])}`,
  );
}

/** What to pass instead of an array of such rows. */
function adviceForRows(row: unknown): string {
  if (typeof row !== "object") return "";
  if (Array.isArray(row)) return ". For a key of several columns, name them: { a, b }";
  const isMemory = ArrayBuffer.isView(row) || "byteLength" in (row as object);
  if (isMemory) return ". To compare bytes, view each row as a Uint8Array";
  return ". Pass one field of each: rows.map((row) => row.city)";
}

/** Gives up at a bigint. */
function copyNumbers(array: Rows, name: string, missing: Uint8Array): Float64Array | undefined {
  const values = scratchDoubles(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    if (typeof value === "number") values[row] = value;
    else if (typeof value === "bigint") return undefined;
    else {
      requireMissing(value, row, name, "numbers");
      missing[row] = 1;
    }
  }
  return values;
}

type Held<C extends TypedNumbers | WideNumbers> = Pick<C, "kind" | "values" | "plain">;

/** Holds the values in the first of int64s, uint64s and doubles that keeps them all exact. */
function withBigInts(
  array: Rows,
  name: string,
  type: string,
  missing: Uint8Array,
): Held<TypedNumbers> | Held<WideNumbers> {
  let plain: TypedNumbers["plain"] = "bigints";
  for (let row = 0; row < array.length; row++) {
    if (typeof array[row] === "number") plain = "mixed";
    else if (typeof array[row] !== "bigint") {
      requireMissing(array[row], row, name, type);
      missing[row] = 1;
    }
  }
  const exact = array as WideNumbers["values"];
  const values =
    fitIntegers(exact, missing, new BigInt64Array(array.length)) ??
    fitIntegers(exact, missing, new BigUint64Array(array.length)) ??
    (plain === "mixed" ? fitDoubles(exact, missing) : undefined);
  return values ? { kind: "numbers", values, plain } : { kind: "wide", values: exact, plain };
}

function fitIntegers(exact: WideNumbers["values"], missing: Uint8Array, integers: BigIntArray) {
  for (let row = 0; row < integers.length; row++) {
    if (missing[row]) continue;
    const value = exact[row];
    if (typeof value === "number" && !Number.isInteger(value)) return undefined;
    const integer = typeof value === "number" ? BigInt(value) : value;
    integers[row] = integer;
    if (integers[row] !== integer) return undefined;
  }
  return integers;
}

function fitDoubles(exact: WideNumbers["values"], missing: Uint8Array) {
  const doubles = scratchDoubles(missing.length);
  for (let row = 0; row < doubles.length; row++) {
    if (missing[row]) continue;
    doubles[row] = Number(exact[row]);
    // Unlike `!==`, these compare a bigint with a number by value.
    if (doubles[row] < exact[row] || doubles[row] > exact[row]) return undefined;
  }
  return doubles;
}

function copyBooleans(array: Rows, name: string, missing: Uint8Array): Uint8Array {
  const values = scratchBytes(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    values[row] = +(value === true);
    // One branch for both, since true and false come at random.
    if ((values[row] | +(value === false)) === 0) {
      requireMissing(value, row, name, "booleans");
      missing[row] = 1;
    }
  }
  return values;
}

/** An invalid date is NaN. */
function copyDates(array: Rows, name: string, missing: Uint8Array): Float64Array {
  const values = scratchDoubles(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    if (!isMissing(value) && isDate(value)) values[row] = value.getTime();
    else {
      requireMissing(value, row, name, "Dates");
      missing[row] = 1;
    }
  }
  return values;
}

function copyByteArrays(array: Rows, name: string, missing: Uint8Array): ByteRun[] {
  for (let row = 0; row < array.length; row++) {
    if (isBytes(array[row])) continue;
    requireMissing(array[row], row, name, "Uint8Arrays");
    missing[row] = 1;
  }
  const values = array as readonly Uint8Array[];
  const sizeOf = (row: number) => (missing[row] ? 0 : values[row].length);
  return copyIntoRuns(name, 0, array.length, sizeOf, (row, bytes, start) =>
    copyRow(values[row], 0, sizeOf(row), bytes, start),
  );
}

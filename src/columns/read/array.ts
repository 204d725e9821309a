// Reads typed arrays and plain arrays. Results from a plain array are the very values that it
// holds.
import { isBytes } from "../../base/bytes.js";
import { isDate } from "../../base/date.js";
import { describe } from "../../base/errors.js";
import { copyIntoChunks, copyRow } from "../byte-chunks.js";
import {
  type AnyColumn,
  type BigIntArray,
  type BoxedNumbers,
  type ByteChunk,
  blankResult,
  NO_ROW,
  plainTake,
  type TimeUnit,
  type TypedNumbers,
} from "../column.js";
import { hasKernels, kernelsFor } from "../element-types.js";
import type { TypedColumn } from "../types.js";
import { isMissing, isPresent, requireMissing, typeOfRows } from "./row-types.js";
import { DATE_UNIT } from "./time.js";

type Rows = readonly unknown[];

export function readTypedArray(array: TypedColumn, name: string): TypedNumbers {
  // Uint8ClampedArray and Float16Array have no kernels. A Float32Array holds all their values.
  const values = hasKernels(array) ? array : new Float32Array(array as ArrayLike<number>);
  const take = (rows: Int32Array) => {
    if (rows.includes(NO_ROW)) return plainTake(name, undefined, (row) => values[row])(rows);
    const taken = kernelsFor(values).valuesAt(values, rows);
    const Type = array.constructor as new (values: unknown) => TypedColumn;
    return values === array ? taken : new Type(taken);
  };
  return { form: "numbers", name, length: array.length, values, take };
}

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
  if (type === "strings") return { form: "strings", name, length, take, values: array };

  const flags = new Uint8Array(length);
  const missing = () => (flags.includes(1) ? flags : undefined);
  const numbers = (values: TypedNumbers["values"], unit?: TimeUnit): TypedNumbers => {
    return { form: "numbers", name, length, take, values, missing: missing(), unit };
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
      const chunks = copyByteArrays(array, name, flags);
      return { form: "binary", name, length, take, chunks, missing: missing() };
    }
  }
  const first = array.findIndex(isPresent);
  throw new TypeError(
    `Row ${first} of ${name} is ${describe(array[first])}; a column holds numbers, bigints, ` +
      `strings, booleans, Dates or Uint8Arrays${adviceForRows(array[first])}`,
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

/** The values as doubles, or `undefined` if there is a bigint among them. */
function copyNumbers(array: Rows, name: string, missing: Uint8Array): Float64Array | undefined {
  const values = new Float64Array(array.length);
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

type Held<C extends TypedNumbers | BoxedNumbers> = Pick<C, "form" | "values" | "plain">;

/** Holds the values in the first of int64s, uint64s and doubles that keeps them all exact. */
function withBigInts(
  array: Rows,
  name: string,
  type: string,
  missing: Uint8Array,
): Held<TypedNumbers> | Held<BoxedNumbers> {
  let plain: TypedNumbers["plain"] = "bigints";
  for (let row = 0; row < array.length; row++) {
    if (typeof array[row] === "number") plain = "mixed";
    else if (typeof array[row] !== "bigint") {
      requireMissing(array[row], row, name, type);
      missing[row] = 1;
    }
  }
  const exact = array as BoxedNumbers["values"];
  const values =
    fitIntegers(exact, missing, new BigInt64Array(array.length)) ??
    fitIntegers(exact, missing, new BigUint64Array(array.length)) ??
    (plain === "mixed" ? fitDoubles(exact, missing) : undefined);
  return values ? { form: "numbers", values, plain } : { form: "boxed", values: exact, plain };
}

function fitIntegers(exact: BoxedNumbers["values"], missing: Uint8Array, integers: BigIntArray) {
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

function fitDoubles(exact: BoxedNumbers["values"], missing: Uint8Array) {
  const doubles = new Float64Array(missing.length);
  for (let row = 0; row < doubles.length; row++) {
    if (missing[row]) continue;
    doubles[row] = Number(exact[row]);
    // Unlike `!==`, these compare a bigint with a number by value.
    if (doubles[row] < exact[row] || doubles[row] > exact[row]) return undefined;
  }
  return doubles;
}

function copyBooleans(array: Rows, name: string, missing: Uint8Array): Uint8Array {
  const values = new Uint8Array(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    values[row] = +(value === true);
    // `|`, not `||`: a branch between true and false would often be mispredicted.
    if ((values[row] | +(value === false)) === 0) {
      requireMissing(value, row, name, "booleans");
      missing[row] = 1;
    }
  }
  return values;
}

/** An invalid date is NaN. */
function copyDates(array: Rows, name: string, missing: Uint8Array): Float64Array {
  const values = new Float64Array(array.length);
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

function copyByteArrays(array: Rows, name: string, missing: Uint8Array): ByteChunk[] {
  for (let row = 0; row < array.length; row++) {
    if (isBytes(array[row])) continue;
    requireMissing(array[row], row, name, "Uint8Arrays");
    missing[row] = 1;
  }
  const values = array as readonly Uint8Array[];
  const sizeOf = (row: number) => (missing[row] ? 0 : values[row].length);
  return copyIntoChunks(name, 0, array.length, sizeOf, (row, bytes, start) =>
    copyRow(values[row], 0, sizeOf(row), bytes, start),
  );
}

// Reads typed arrays and plain arrays.
import { describe } from "../../base/errors.js";
import {
  type AnyColumn,
  NONE,
  type Numbers,
  plainResult,
  presentPlain,
  type Strings,
  type Width,
} from "../column.js";
import { hasKernels } from "../element-types.js";
import { MISSING, NOT_ASCII, packChars, packColumn, WORD_CHARS } from "../short-text.js";
import type { TypedColumn } from "../types.js";

export function readTypedArray(array: TypedColumn, name: string): Numbers {
  const column = { kind: "numbers", name, length: array.length } as const;
  if (hasKernels(array)) return { ...column, values: array, present: (values) => values };
  // Uint8ClampedArray and Float16Array, all of whose values a Float32Array holds.
  const Type = array.constructor as new (values: unknown) => TypedColumn;
  const values = new Float32Array(array as ArrayLike<number>);
  return { ...column, values, present: (results) => new Type(results) };
}

/** The first value that is not missing sets the type of the column. */
export function readPlainArray(array: readonly unknown[], name: string): AnyColumn {
  const first = array.findIndex((value) => !isMissing(value));
  const type = first < 0 ? "number" : typeof array[first];
  if (type === "string") return readStrings(array, name);
  if (type !== "number" && type !== "bigint") {
    throw new TypeError(
      `Row ${first} of ${name} is ${describe(array[first])}; ` +
        "a column holds numbers, bigints or strings",
    );
  }
  const missing = new Uint8Array(array.length);
  return {
    kind: "numbers",
    name,
    length: array.length,
    values: (type === "number" ? copyNumbers : copyBigInts)(array, name, missing),
    missing: missing.includes(1) ? missing : undefined,
    present: presentPlain(name),
  };
}

function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

function requireMissing(value: unknown, row: number, name: string, type: string): void {
  if (isMissing(value)) return;
  throw new TypeError(`Row ${row} of ${name} is ${describe(value)}, but earlier rows hold ${type}`);
}

function copyNumbers(array: readonly unknown[], name: string, missing: Uint8Array): Float64Array {
  const values = new Float64Array(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    if (typeof value === "number") values[row] = value;
    else {
      requireMissing(value, row, name, "numbers");
      missing[row] = 1;
    }
  }
  return values;
}

/** Signed, unless a value is too large for that. */
function copyBigInts(array: readonly unknown[], name: string, missing: Uint8Array) {
  const unsigned = array.some((value) => typeof value === "bigint" && value >= 2n ** 63n);
  const values = new (unsigned ? BigUint64Array : BigInt64Array)(array.length);
  for (let row = 0; row < values.length; row++) {
    const value = array[row];
    if (typeof value !== "bigint") {
      requireMissing(value, row, name, "bigints");
      missing[row] = 1;
      continue;
    }
    values[row] = value;
    if (values[row] !== value) {
      throw new RangeError(
        `Row ${row} of ${name} is ${describe(value)}; ` +
          "the bigints of a column must all fit an int64, or all fit a uint64",
      );
    }
  }
  return values;
}

function readStrings(array: readonly unknown[], name: string): Strings {
  const { length } = array;
  // Packing checks the rows on its way, which saves a pass.
  const packed = packColumn(length, (words, width) => packStrings(array, name, words, width));
  for (let row = 0; !packed && row < length; row++) {
    if (typeof array[row] !== "string") requireMissing(array[row], row, name, "strings");
  }
  const strings = array as readonly (string | null | undefined)[];
  return {
    kind: "strings",
    name,
    length,
    packed,
    entries(table, adding) {
      const entries = new Int32Array(length);
      for (let row = 0; row < length; row++) {
        const text = strings[row];
        if (typeof text !== "string") entries[row] = NONE;
        else entries[row] = adding ? table.insert(text) : table.indexOf(text);
      }
      return entries;
    },
    take: (rows) => plainResult(name, rows.length, (index) => strings[rows[index]] ?? null),
  };
}

function packStrings(
  array: readonly unknown[],
  name: string,
  words: Int32Array,
  width: Width,
): boolean {
  for (let row = 0; row < array.length; row++) {
    const text = array[row];
    if (typeof text !== "string") {
      requireMissing(text, row, name, "strings");
      words[width * row] = MISSING;
      continue;
    }
    const { length } = text;
    if (length > width * WORD_CHARS) return false;
    const head = packChars(text, 0);
    const tail = length > WORD_CHARS ? packChars(text, WORD_CHARS) : 0;
    if (head === NOT_ASCII || tail === NOT_ASCII) return false;
    words[width * row] = head;
    if (tail !== 0) words[width * row + 1] = tail;
  }
  return true;
}

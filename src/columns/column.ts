// The forms in which the operations see a column, whatever form it came in.
//
// A "code" is the number of a distinct value, counted from 0. Arrays of codes hold NONE for a row
// that is missing, or whose value the table lacks.
//
// Loops over rows stand in functions of their own, which take arrays and numbers. V8 discards code
// that knows an object's shape whenever the last such object is collected; that doubled their time.
import { plainArray } from "../base/plain-array.js";
import type { StringTable } from "../generated/string-table.js";

export const NONE = -1;

/** The most rows in a column or a join. Twice this many slots still have int32 numbers. */
export const MAX_ROWS = 1_000_000_000;

export type NumberArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;
export type BigIntArray = BigInt64Array | BigUint64Array;
export type NumericArray = NumberArray | BigIntArray;

/** The int32s in a key. */
export type Width = 1 | 2;

/** What the tables work on: `width` words for each row. */
export interface Keys {
  readonly words: Int32Array;
  readonly width: Width;
  /** Whether the words may be the caller's memory, and so must not be written. */
  readonly borrowed?: boolean;
}

/** Numbers distinct keys in first-seen order. `codes` may be the same array as `keys`. */
export interface CodeTable {
  /** Writes each key's code, and returns the row in which each code first stands. Call it once. */
  add(keys: Int32Array, codes: Int32Array): Int32Array;
  /** After `add`, writes each key's code, or NONE. */
  find(keys: Int32Array, codes: Int32Array): void;
}

/** What a caller gets back. */
export type Values = ArrayLike<unknown>;

export interface Named {
  /** What errors call the column, such as `the left column`. */
  readonly name: string;
  readonly length: number;
}

export interface Numbers extends Named {
  readonly kind: "numbers";
  /** One for each row; arbitrary where the row is missing. May be the caller's own array. */
  readonly values: NumericArray;
  /** 1 where the row is missing. Absent if none is. */
  readonly missing?: Uint8Array;
  /** For dates and timestamps, how many nanoseconds a step of 1 in `values` stands for. */
  readonly tick?: number;
  /** Turns values of this column into the form that the caller expects. */
  present(values: NumericArray, missing?: Uint8Array): Values;
}

export interface Strings extends Named {
  readonly kind: "strings";
  /** The strings as numeric keys, if all are short enough. Coding the column uses these up. */
  readonly packed?: Keys;
  /** Each row's entry in `table`, in a fresh array. With `adding`, absent strings get one. */
  entries(table: StringTable, adding: boolean): Int32Array;
  /** The strings in ascending `rows`. */
  take(rows: Int32Array): (string | null)[];
}

export type AnyColumn = Numbers | Strings;

/** A count with its thousands marked, for an error message. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** A plain array of results for the column `name`. */
export function plainResult<T>(name: string, length: number, valueAt: (index: number) => T): T[] {
  return plainArray(length, valueAt, `The result for ${name}`);
}

/** A `present` that gives a plain array, with `null` for what is missing. */
export function presentPlain(
  name: string,
  show: (value: number | bigint) => unknown = (value) => value,
): Numbers["present"] {
  return (values, missing) =>
    plainResult(name, values.length, (index) => (missing?.[index] ? null : show(values[index])));
}

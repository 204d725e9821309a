// The forms in which the operations see a column, whatever form it came in.
//
// A "code" is the number of a distinct value, counted from 0. Arrays of codes hold NO_CODE for a
// row that is missing, or whose value the table lacks.
//
// Loops over rows stand in functions of their own, which take arrays and numbers. V8 discards code
// that knows an object's shape whenever the last such object is collected, which doubles their
// time.
//
// Working arrays are allocated by each call and left to the garbage collector. The few that calls
// share are module constants, each with a comment on how long its contents are valid.
import { plainArray } from "../base/plain-array.js";

export const NO_CODE = -1;

/** In an array of row numbers, stands for no row. */
export const NO_ROW = -1;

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

/** What a caller gets back. */
export type ResultColumn = ArrayLike<unknown>;

export interface Named {
  /** What errors call the column, such as `the left column`. */
  readonly name: string;
  readonly length: number;
}

interface Takeable extends Named {
  /** The values in `rows`, in the caller's form; with any NO_ROW or missing one, `null` there. */
  take(rows: Int32Array): ResultColumn;
}

interface Nullable extends Takeable {
  /**
   * 1 for each missing row, whose stored value means nothing. May be absent if no row is missing.
   */
  readonly missing?: Uint8Array;
}

interface Quantities extends Nullable {
  /** For decimals, how many of a value's digits come after the point. */
  readonly scale?: number;
  /** For a plain array with bigints in it, whether it has numbers too. */
  readonly plain?: "bigints" | "mixed";
}

/** What a column of dates, timestamps, times of day or durations counts. */
export interface TimeUnit {
  /** Dates count as timestamps. Values of two different measures are never equal. */
  readonly measures: "timestamps" | "times of day" | "durations";
  /** The nanoseconds that a step of 1 stands for. */
  readonly nanos: number;
}

/** Numbers, bigints, booleans, times and decimals. */
export interface TypedNumbers extends Quantities {
  readonly form: "numbers";
  /** May be the caller's own array. */
  readonly values: NumericArray;
  readonly unit?: TimeUnit;
}

/** Numbers that no one typed array holds exactly, such as bigints past 64 bits. */
export interface BoxedNumbers extends Quantities {
  readonly form: "boxed";
  readonly values: readonly (number | bigint)[];
}

/** A plain array that starts with a string. Whatever reads a row checks it, which saves a pass. */
export interface Strings extends Takeable {
  readonly form: "strings";
  readonly values: readonly unknown[];
}

/** Consecutive rows, each of which lies in `bytes` between its offset and the next. */
export interface ByteChunk {
  /** The number of its first row in the column. */
  readonly first: number;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly offsets: Int32Array;
}

/** Binary values, or text that becomes strings only for a result. */
export interface ByteStrings extends Nullable {
  readonly form: "binary" | "utf8";
  readonly chunks: readonly ByteChunk[];
}

/** All that coding needs of such a column. */
export type ByteRows = Omit<ByteStrings, "take">;

/** A column that is worked on once for each value of its dictionary. */
export interface DictionaryEncoded extends Nullable {
  readonly form: "dictionary";
  readonly dictionary: AnyColumn;
  /** Each row's place in the dictionary, or NO_ROW where the row is missing. */
  readonly indices: Int32Array;
}

export type AnyColumn = TypedNumbers | BoxedNumbers | Strings | ByteStrings | DictionaryEncoded;

/** What a column holds, as an error says it. */
export function valueTypeOf(column: AnyColumn): "numbers" | "strings" | "bytes" {
  if (column.form === "dictionary") return valueTypeOf(column.dictionary);
  if (column.form === "numbers" || column.form === "boxed") return "numbers";
  return column.form === "binary" ? "bytes" : "strings";
}

/** Why no value of one column can equal a value of the other: what each holds. Else `undefined`. */
export function typeMismatch(left: AnyColumn, right: AnyColumn): [string, string] | undefined {
  if (valueTypeOf(left) !== valueTypeOf(right)) return [valueTypeOf(left), valueTypeOf(right)];
  if (left.form !== "numbers" || right.form !== "numbers" || !left.unit || !right.unit) return;
  if (left.unit.measures !== right.unit.measures) return [left.unit.measures, right.unit.measures];
}

/** A count with its thousands marked, for an error message. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** Past this length, V8 makes `new Array(length)` a slow, sparse array. */
const MAX_PRESIZED = 2 ** 25;

/** A plain array for the results of the column `name`, every element of which must yet be set. */
export function blankResult<T>(name: string, length: number): T[] {
  // Growing it instead takes several times as long.
  if (length <= MAX_PRESIZED) return new Array<T>(length);
  return plainArray(length, () => 0 as T, `The result for ${name}`);
}

export function plainResult<T>(name: string, length: number, valueAt: (index: number) => T): T[] {
  const result = blankResult<T>(name, length);
  for (let index = 0; index < length; index++) result[index] = valueAt(index);
  return result;
}

/** A `take` that gives a plain array. */
export function plainTake(
  name: string,
  missing: Uint8Array | undefined,
  valueAt: (row: number) => unknown,
): Takeable["take"] {
  return (rows) =>
    plainResult(name, rows.length, (index) => {
      const row = rows[index];
      return row === NO_ROW || missing?.[row] ? null : valueAt(row);
    });
}

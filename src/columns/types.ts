import type { ListOf } from "../base/list-view.js";

type Nullish = null | undefined;

/** What one row of a column can hold. `null` and `undefined` are the missing value. */
export type Cell = number | bigint | string | boolean | Date | Uint8Array | Nullish;

/** Any typed array. */
export type TypedColumn = ArrayBufferView & ArrayLike<number | bigint>;

/** The shape of an Apache Arrow `Vector`, or a flechette `Column`, whose iterator gives `T`. */
export interface ArrowVector<T = unknown> extends Iterable<T> {
  readonly length: number;
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
}

/** A column that gives its rows one at a time, as those of an Arquero table do. */
export interface RowReader extends Iterable<Cell> {
  readonly length: number;
  at(row: number): Cell;
  /** Keeps strings, and arrays of mixed types, from passing as one. */
  readonly concat?: never;
}

/** A column that can be summed. */
export type NumericColumn =
  | TypedColumn
  | readonly (number | bigint | Nullish)[]
  | readonly (boolean | Nullish)[]
  | readonly (Date | Nullish)[]
  | (ListOf<number | bigint> & Iterable<number | bigint>)
  | ArrowVector
  | RowReader;

/** A typed array, a plain array of one type of value, one of our lists, or an Arrow column. */
export type Column =
  NumericColumn | readonly (string | Nullish)[] | readonly (Uint8Array | Nullish)[];

/** Columns of one length that count as one key, such as `{ city, year }`. */
export interface NamedColumns {
  readonly [name: string]: Column;
}

/** One column, or several by name. */
export type Columns = Column | NamedColumns;

/** apache-arrow types a decimal as its words. */
type DecimalWords = Uint32Array;

/**
 * Values drawn from a column: a typed array of its type, or else a plain array. From named columns,
 * an object of those.
 */
export type ValuesOf<C> = C extends Uint8Array
  ? Uint8Array
  : C extends TypedColumn
    ? C
    : C extends { view(): infer View extends TypedColumn }
      ? View
      : C extends Iterable<infer V>
        ? ValueOfElement<V>[]
        : { -readonly [Name in keyof C]: ValuesOf<C[Name]> };

type ValueOfElement<V> = V extends undefined ? null : V extends DecimalWords ? bigint : V;

/** What `take` gives: the values of the column, or a plain array where some are `null`. */
export type TakenFrom<C> = C extends Column
  ? ValuesOf<C> extends infer Values extends ArrayLike<unknown>
    ? (Values extends TypedColumn ? Values : never) | (Values[number] | null)[]
    : never
  : { -readonly [Name in keyof C]: TakenFrom<C[Name]> };

/**
 * The sums of a column: 64-bit integers for bigints, bigints for decimals, doubles for the rest.
 */
export type SumsOf<C> = C extends BigInt64Array | BigUint64Array
  ? C
  : C extends Iterable<infer V>
    ? unknown extends V
      ? Float64Array | BigInt64Array | BigUint64Array
      : SumsOfElement<NonNullable<V>>
    : never;

type SumsOfElement<V> = V extends bigint
  ? BigInt64Array | BigUint64Array
  : V extends DecimalWords
    ? bigint[]
    : Float64Array;

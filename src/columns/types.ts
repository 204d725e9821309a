/** Any typed array. */
export type TypedColumn = ArrayBufferView & ArrayLike<number | bigint>;

/** The shape of an Apache Arrow `Vector` whose iterator gives `T`. */
export interface ArrowVector<T = unknown> extends Iterable<T> {
  readonly length: number;
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
}

/** A column that can be aggregated. `null` and `undefined` are the missing value. */
export type NumericColumn =
  | TypedColumn
  | readonly (number | null | undefined)[]
  | readonly (bigint | null | undefined)[]
  | ArrowVector;

/** A typed array, a plain array of numbers, bigints or strings, or an Apache Arrow `Vector`. */
export type Column = NumericColumn | readonly (string | null | undefined)[];

/** Values drawn from a column: a typed array of its type, or else a plain array. */
export type ValuesOf<C> = C extends Uint8Array
  ? Uint8Array
  : C extends TypedColumn
    ? C
    : C extends Iterable<infer V>
      ? (undefined extends V ? Exclude<V, undefined> | null : V)[]
      : never;

/** The sums of a column: 64-bit integers for bigints, doubles for numbers. */
export type SumsOf<C> = C extends BigInt64Array | BigUint64Array
  ? C
  : C extends Iterable<infer V>
    ? SumsOfElement<NonNullable<V>>
    : never;

type SumsOfElement<V> = V extends bigint ? BigInt64Array | BigUint64Array : Float64Array;

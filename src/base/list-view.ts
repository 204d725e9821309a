/**
 * Names the method by which one of our lists gives its elements, as a typed array and with no copy.
 * It is registered, so that what takes lists need not load them.
 */
export const LIST_VIEW: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.list");

/** One of our lists, as what takes them sees it. */
export interface ListOf<T> {
  readonly length: number;
  view(): ArrayLike<T>;
}

/** What bulk methods take: an array, a typed array or one of our lists. */
export type BulkInput<T> = ArrayLike<T> | ListOf<T>;

/** A key as it may be given. A tuple may be read-only, or an `Int32Array`. */
export type KeyLike<K> = K | (K extends readonly number[] ? Readonly<K> | Int32Array : never);

/** The keys of a bulk method. Tuples that `keysArray` gives flat may also be given so. */
export type BulkKeys<K, KeyArray> =
  BulkInput<K> | (KeyArray extends Int32Array ? Tuples<K> : never);

type Tuples<K> = K extends readonly number[]
  ? ArrayLike<KeyLike<K>> | Int32Array | ListOf<number>
  : never;

/** A list's typed array, or any other input as it is. */
export function unwrapList<T>(input: BulkInput<T>): ArrayLike<T> {
  return (input as { [LIST_VIEW]?(): ArrayLike<T> })?.[LIST_VIEW]?.() ?? (input as ArrayLike<T>);
}

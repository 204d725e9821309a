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

/** A list's typed array, or any other input as it is. */
export function unwrapList<T>(input: BulkInput<T>): ArrayLike<T> {
  return (input as { [LIST_VIEW]?(): ArrayLike<T> })?.[LIST_VIEW]?.() ?? (input as ArrayLike<T>);
}

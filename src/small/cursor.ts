/** The elements in an entry: 1 for a set, and 2 for a map. */
export type Width = 1 | 2;

/** A place in the order of a collection that was small when the iteration began. */
export interface EntryCursor {
  readonly key: unknown;
  /** In a set, the key again. */
  readonly value: unknown;
  /**
   * Steps to the next entry, and returns the cursor that is at it, or `FINISHED`. That is another
   * cursor if the collection has changed its form. Go on with that one.
   */
  next(): EntryCursor;
  /** A cursor at the same place, which moves on its own. */
  copy(): EntryCursor;
}

/**
 * Finds a place in a collection's next form. `keys` are those that the last form had in the end, in
 * order, and the first `visited` of them lie behind the place.
 */
export type Resume = (keys: unknown[], visited: number) => EntryCursor;

export const FINISHED: EntryCursor = {
  key: undefined,
  value: undefined,
  next: () => FINISHED,
  copy: () => FINISHED,
};

/** The elements in an entry: 1 for a set, and 2 for a map. */
export type Width = 1 | 2;

/** A place in the order of a collection that was small when the iteration began. */
export interface EntryCursor {
  readonly key: unknown;
  /** In a set, the key again. */
  readonly value: unknown;
  /** Steps to the next entry, and returns whether there is one. Once false, it stays so. */
  next(): boolean;
  /** A cursor at the same place, which moves on its own. */
  copy(): EntryCursor;
}

/**
 * Finds a place in a collection's next form. `keys` are those that the last form had in the end, in
 * order, and the first `visited` of them lie behind the place.
 */
export type Resume = (keys: unknown[], visited: number) => EntryCursor;

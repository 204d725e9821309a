// What the tables of codes work on, and what they give.

/** The int32s in a key. */
export type KeyWidth = 1 | 2;

/** `width` words for each row, which are equal exactly when the rows are. */
export interface PackedKeys {
  readonly words: Int32Array;
  readonly width: KeyWidth;
  /** Whether the words may be the caller's memory, and so must not be written. */
  readonly borrowed?: boolean;
}

/** Numbers distinct keys in first-seen order. `codes` may be the same array as `keys`. */
export interface CodeTable {
  /** Writes each key's code, and returns the row in which each code first stands. Call it once. */
  add(keys: Int32Array, codes: Int32Array): Int32Array;
  /** After `add`, writes each key's code, or NO_CODE. */
  find(keys: Int32Array, codes: Int32Array): void;
}

/** A code for each row, in first-seen order. */
export interface Coded {
  readonly codes: Int32Array;
  /** For each code, the row in which it first stands. */
  readonly firstRows: Int32Array;
}

/**
 * Two columns coded alike. Codes are below `size`. A value that the right column lacks may have
 * NO_CODE.
 */
export interface Matched {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly size: number;
}

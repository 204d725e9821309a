/**
 * Writes to `keys` word number `depth` of each of `rows`, from `start` to `end`. These rows tie in
 * all earlier words. Returns whether those that tie in this one may differ in a later one.
 */
export type Spelling = (
  rows: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
  depth: number,
) => boolean;

// HashCommon's sums for the size of a table, without the checks that the tables have made already.
// fastutil's load factor is a float, and its sizes depend on that rounding.

/** The least power of two that is at least `x`, which is at most 2^30. */
export function powerOfTwoFrom(x: number): number {
  return x <= 1 ? 1 : 1 << (32 - Math.clz32(Math.ceil(x) - 1));
}

export function entriesIn(slots: number, loadFactor: number): number {
  return Math.min(Math.ceil(slots * Math.fround(loadFactor)), slots - 1);
}

/** Not yet rounded to a power of two. */
export function slotsToHold(entries: number, loadFactor: number): number {
  return Math.ceil(entries / Math.fround(loadFactor));
}

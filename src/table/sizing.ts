// How large a table is. Its capacity is the entries that its arrays have room for, holes included.
import { arraySize, maxFill, nextPowerOfTwo } from "../hash/hash-common.js";

export const DEFAULT_LOAD_FACTOR = 0.8;

/** Stands for no bound: a table has at most 2^30 slots. Unlike `Infinity`, V8 keeps it unboxed. */
export const NO_LIMIT = 2 ** 30 - 1;

export const MIN_CAPACITY = 8;
/** A table that is no larger keeps its arrays when it empties. */
const KEPT_CAPACITY = 512;
/**
 * While the slots fit a CPU cache, mispredicted probes are most of a lookup's cost. So up to this
 * capacity they are kept emptier than the load factor allows.
 */
const HALF_FULL_UP_TO = 2 ** 17;

export function maxCapacity(loadFactor: number): number {
  return maxFill(2 ** 30, loadFactor);
}

export function pastTheLimit(capacity: number, limit: number): RangeError {
  return new RangeError(`${capacity} entries pass the limit of ${limit} at this load factor`);
}

/** Throws a `RangeError` past the limit. */
export function slotsFor(capacity: number, loadFactor: number): number {
  const limit = maxCapacity(loadFactor);
  if (capacity > limit) throw pastTheLimit(capacity, limit);
  const load = capacity > HALF_FULL_UP_TO ? loadFactor : Math.min(loadFactor, 0.5);
  // `maxFill` rounds up, so it allows one entry more than `arraySize` does. One slot stays free.
  return Math.max(arraySize(Math.max(capacity - 1, 0), load), nextPowerOfTwo(capacity + 1));
}

/** A quarter more, which pays for a rebuild however adding and deleting alternate. */
export function withSlack(size: number): number {
  return size + (size >> 2) + 1;
}

/** The first step of capacity that holds `size` entries. */
export function capacityFor(size: number, loadFactor: number): number {
  if (size <= MIN_CAPACITY) return MIN_CAPACITY;
  const limit = maxCapacity(loadFactor);
  if (size >= limit) return limit;
  if (size > HALF_FULL_UP_TO) return maxFill(arraySize(size, loadFactor), loadFactor);
  return Math.min(nextPowerOfTwo(size), limit);
}

/** The first step that holds `size` entries with slack. Past the limit, it is one that `slotsFor` refuses. */
export function roomyCapacity(size: number, loadFactor: number): number {
  return Math.max(capacityFor(withSlack(size), loadFactor), size + 1);
}

/** Whether deleting has left a table so empty that it should give memory back. */
export function isSparse(size: number, capacity: number): boolean {
  return size < capacity >> 3 && capacity > KEPT_CAPACITY;
}

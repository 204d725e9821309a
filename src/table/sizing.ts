// How large a table is. Its capacity is the entries that its columns have room for, holes included.
import { arraySize, maxFill, nextPowerOfTwo } from "../hash/hash-common.js";

export const DEFAULT_LOAD_FACTOR = 0.8;

/** Stands for no bound: a table has at most 2^30 slots. Unlike `Infinity`, V8 keeps it unboxed. */
export const UNREACHED = 2 ** 30 - 1;

/** The first capacity. Its columns are slices of a slab, and an ordered table needs no slots for it. */
export const TINY = 8;
/** Up to here allocation costs more than filling, so capacity grows fourfold. */
const SMALL = 512;
/**
 * While the index fits a CPU cache, mispredicted probes are most of a lookup's cost and slots are
 * cheap. So up to these capacities it is kept emptier than the load factor allows. Fourfold steps
 * leave a `SMALL` table empty enough as it is.
 */
const QUARTER_FULL_UP_TO = 2 ** 14;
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
  const sparse = capacity > SMALL && capacity <= QUARTER_FULL_UP_TO ? 0.25 : 0.5;
  const load = capacity > HALF_FULL_UP_TO ? loadFactor : Math.min(loadFactor, sparse);
  // `maxFill` rounds up, so it allows one entry more than `arraySize` does. One slot stays free.
  return Math.max(arraySize(Math.max(capacity - 1, 0), load), nextPowerOfTwo(capacity + 1));
}

/** A quarter more, which pays for a rebuild however adding and deleting alternate. */
export function withSlack(size: number): number {
  return size + (size >> 2) + 1;
}

/** The first step of capacity that holds `size` entries with slack. */
export function roomyCapacity(size: number, loadFactor: number): number {
  const wanted = withSlack(size);
  if (wanted <= TINY) return TINY;
  const limit = maxCapacity(loadFactor);
  if (wanted >= limit) return Math.max(limit, size + 1);
  if (wanted > HALF_FULL_UP_TO) return maxFill(arraySize(wanted, loadFactor), loadFactor);
  let capacity = TINY;
  while (capacity < wanted) capacity *= capacity < SMALL ? 4 : 2;
  return Math.min(capacity, limit);
}

/** Whether deleting has left a table so empty that it should give memory back. */
export function isSparse(size: number, capacity: number): boolean {
  return size < capacity >> 3 && capacity > SMALL;
}

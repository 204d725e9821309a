// How the arrays of lists, heaps and trees grow.

/** Up to 64 bytes, an array lives on V8's heap and is cheap to make. */
const FIRST_CAPACITY = 8;
/**
 * Up to here an array costs more to make than to fill, so capacity grows fourfold. That builds a list
 * of 100 three times as fast. Beyond, it grows by half.
 */
const SMALL = 2048;

/** The next step of capacity, or `wanted` if that is more. Throws a `RangeError` past `limit`. */
export function grownCapacity(capacity: number, wanted: number, limit: number): number {
  if (wanted > limit)
    throw new RangeError(`Room for ${wanted} elements passes the limit of ${limit}`);
  const step = capacity < SMALL ? capacity * 4 : Math.floor(capacity * 1.5);
  return Math.max(wanted, Math.min(step, limit), FIRST_CAPACITY);
}

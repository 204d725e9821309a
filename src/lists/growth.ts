/** Every index is an int32, as the column operations need. */
const LONGEST_LIST = 2 ** 31 - 1;

/** Up to 64 bytes, an array lives on V8's heap and is cheap to make. */
const FIRST_CAPACITY = 8;
/** Up to here an array costs more to make than to fill, so capacity grows fourfold. */
const SMALL = 2048;

/** The next step of capacity, or `wanted` if that is more. Throws a `RangeError` past the limit. */
export function grownCapacity(capacity: number, wanted: number): number {
  if (wanted > LONGEST_LIST) {
    throw new RangeError(`${wanted} elements pass a list's limit of ${LONGEST_LIST}`);
  }
  const step = capacity < SMALL ? capacity * 4 : Math.floor(capacity * 1.5);
  return Math.max(wanted, Math.min(step, LONGEST_LIST), FIRST_CAPACITY);
}

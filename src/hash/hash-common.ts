/** What a deleted entry leaves in a column of JavaScript values, so that its value can be collected. */
export const REMOVED: unique symbol = /* @__PURE__ */ Symbol("removed");

/** MurmurHash3's 32-bit finaliser: a bijection in which every input bit affects every output bit. */
export function murmurHash3(x: number): number {
  const a = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** The least power of two that is at least `x`; 1 for 0. */
export function nextPowerOfTwo(x: number): number {
  let power = 1;
  while (power < x) power *= 2;
  return power;
}

/** How many entries a table of `n` slots holds before it grows. One slot always stays free. */
export function maxFill(n: number, loadFactor: number): number {
  return Math.min(Math.ceil(n * Math.fround(loadFactor)), n - 1);
}

/** Like {@link arraySize}, with no minimum and no maximum. */
export function bigArraySize(expected: number, loadFactor: number): number {
  return nextPowerOfTwo(Math.ceil(expected / Math.fround(loadFactor)));
}

/** The slots needed for `expected` entries: a power of two from 2 to 2^30, or a `RangeError`. */
export function arraySize(expected: number, loadFactor: number): number {
  const slots = Math.max(2, bigArraySize(expected, loadFactor));
  if (slots > 2 ** 30) {
    throw new RangeError(`${expected} entries at load factor ${loadFactor} need over 2^30 slots`);
  }
  return slots;
}

// fastutil's HashCommon. The tables import it, so it must not import a hash function.

import { checkNumber, checkType } from "../base/checks.js";
import { outOfRange } from "../base/errors.js";
import { checkLong } from "./arguments.js";
import { floatBits, highHalf, lowHalf, splitDouble, splitLong } from "./bits.js";

/** What a deleted entry leaves in an array of JavaScript values, so that its value can be collected. */
export const REMOVED: unique symbol = /* @__PURE__ */ Symbol("removed");

/**
 * MurmurHash3's 32-bit finaliser: a bijection in which every input bit affects every output bit.
 * Like a bitwise operator, it reads `x` as an int32 and checks nothing.
 */
export function murmurHash3(x: number): number {
  const a = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** A quicker and weaker bijection than {@link murmurHash3}, and as unchecked. */
export function mix(x: number): number {
  const product = Math.imul(x, 0x9e3779b9);
  return product ^ (product >>> 16);
}

/** The inverse of {@link mix}. */
export function invMix(x: number): number {
  return Math.imul(x ^ (x >>> 16), 0x144cbc89);
}

/** MurmurHash3's 64-bit finaliser. */
export function murmurHash3Long(x: bigint): bigint {
  const a = xorShift(checkLong("x", x), 33n) * 0xff51afd7ed558ccdn;
  const b = xorShift(a, 33n) * 0xc4ceb9fe1a85ec53n;
  return BigInt.asIntN(64, xorShift(b, 33n));
}

/** The 64-bit twin of {@link mix}. */
export function mixLong(x: bigint): bigint {
  const product = checkLong("x", x) * 0x9e3779b97f4a7c15n;
  return BigInt.asIntN(64, xorShift(xorShift(product, 32n), 16n));
}

/** The inverse of {@link mixLong}. */
export function invMixLong(x: bigint): bigint {
  const product = xorShift(xorShift(xorShift(checkLong("x", x), 32n), 16n), 32n);
  return BigInt.asIntN(64, product * 0xf1de83e19937733dn);
}

function xorShift(x: bigint, count: bigint): bigint {
  const unsigned = BigInt.asUintN(64, x);
  return unsigned ^ (unsigned >> count);
}

/** The bits of `x` rounded to a float. -0 differs from 0; every NaN gives `0x7fc00000`. */
export function float2int(x: number): number {
  checkType("x", x, "number");
  return floatBits(x);
}

/** The two halves of a double's bits, xored. -0 differs from 0; every NaN gives `0x7ff80000`. */
export function double2int(x: number): number {
  checkType("x", x, "number");
  splitDouble(x);
  return highHalf() ^ lowHalf();
}

/** The two halves of a 64-bit integer, xored. */
export function long2int(x: bigint): number {
  splitLong(checkLong("x", x));
  return highHalf() ^ lowHalf();
}

/** The least power of two that is at least `x`, which is from 0 to 2^62; 1 for 0. */
export function nextPowerOfTwo(x: number): number {
  checkSize(x, "x");
  if (x <= 2 ** 30) return x <= 1 ? 1 : 1 << (32 - Math.clz32(Math.ceil(x) - 1));
  let power = 2 ** 31;
  while (power < x) power *= 2;
  return power;
}

/** The bigint twin of {@link nextPowerOfTwo}. */
export function nextPowerOfTwoLong(x: bigint): bigint {
  checkType("x", x, "bigint");
  if (x < 0n || x > 1n << 62n) throw outOfRange("x must be from 0 to 2^62", x);
  return x <= 1n ? 1n : 1n << BigInt((x - 1n).toString(2).length);
}

/** How many entries a table of `n` slots holds before it grows. One slot always stays free. */
export function maxFill(n: number, loadFactor: number): number {
  checkSize(n, "The number of slots");
  return Math.min(Math.ceil(n * asFloat(loadFactor)), n - 1);
}

/** Like {@link arraySize}, from 1 to 2^62. */
export function bigArraySize(expected: number, loadFactor: number): number {
  return boundedArraySize(expected, loadFactor, 62);
}

/** The slots needed for `expected` entries: a power of two from 2 to 2^30, or a `RangeError`. */
export function arraySize(expected: number, loadFactor: number): number {
  return Math.max(2, boundedArraySize(expected, loadFactor, 30));
}

function boundedArraySize(expected: number, loadFactor: number, maxBits: number): number {
  checkSize(expected, "The expected size");
  const slots = Math.ceil(expected / asFloat(loadFactor));
  // The first test spares the usual sizes a call to `pow`.
  if (slots <= 2 ** 30 || slots <= 2 ** maxBits) return nextPowerOfTwo(slots);
  throw new RangeError(
    `${expected} entries at load factor ${loadFactor} need over 2^${maxBits} slots`,
  );
}

function checkSize(size: number, name: string): void {
  checkNumber(
    name,
    size,
    typeof size === "number" && size >= 0 && size <= 2 ** 62,
    "from 0 to 2^62",
  );
}

/** fastutil's load factor is a float, and its sizes depend on that rounding. */
function asFloat(loadFactor: number): number {
  const isValid = typeof loadFactor === "number" && Math.fround(loadFactor) > 0 && loadFactor <= 1;
  checkNumber("The load factor", loadFactor, isValid, "above 0 and at most 1");
  return Math.fround(loadFactor);
}

// Arithmetic on 64-bit columns through their 32-bit halves, which makes no bigints.

import { asWords, LOWER_HALF, UPPER_HALF } from "../base/halves.js";
import type { BigIntArray } from "./column.js";
import { arrayLike, elementType } from "./element-types.js";

/** Sums are kept as three limbs of 22 bits, each in a double: 2^31 rows cannot round one. */
const LIMB = 2 ** 22;
const LIMB_MASK = LIMB - 1;

function isSigned(values: BigIntArray): boolean {
  return elementType(values) === "BigInt64Array";
}

/** Copies the low halves into `keys` if they tell the values apart, and says whether they do. */
export function narrowBigInts(values: BigIntArray, keys: Int32Array): boolean {
  const words = asWords(values);
  for (let row = 0; row < keys.length; row++) {
    const low = words[2 * row + LOWER_HALF];
    if (words[2 * row + UPPER_HALF] !== low >> 31) return false;
    keys[row] = low;
  }
  return true;
}

/**
 * Adds the 64-bit integers in `words` to the limbs of their groups, lowest first, with no carry.
 */
function addToLimbs(
  words: Int32Array,
  signed: boolean,
  codes: Int32Array,
  limbs: Float64Array,
): void {
  const topMask = signed ? -1 : 2 ** 20 - 1;
  for (let row = 0; row < codes.length; row++) {
    const low = words[2 * row + LOWER_HALF];
    const high = words[2 * row + UPPER_HALF];
    const at = 3 * codes[row];
    limbs[at] += low & LIMB_MASK;
    limbs[at + 1] += ((low >>> 22) | (high << 10)) & LIMB_MASK;
    limbs[at + 2] += (high >> 12) & topMask;
  }
}

/** Each group's exact sum as limbs. */
function sumLimbs(values: BigIntArray, codes: Int32Array, size: number): Float64Array {
  const limbs = new Float64Array(3 * size);
  addToLimbs(asWords(values), isSigned(values), codes, limbs);
  return carryLimbs(limbs);
}

/** Afterwards, only the highest limb of a sum is signed or over 22 bits. */
function carryLimbs(limbs: Float64Array): Float64Array {
  for (let at = 0; at < limbs.length; at += 3) {
    for (let limb = at; limb < at + 2; limb++) {
      limbs[limb + 1] += Math.floor(limbs[limb] / LIMB);
      limbs[limb] &= LIMB_MASK;
    }
  }
  return limbs;
}

function joinLimbs(limbs: Float64Array, group: number): bigint {
  const lower = limbs[3 * group + 1] * LIMB + limbs[3 * group];
  return (BigInt(limbs[3 * group + 2]) << 44n) + BigInt(lower);
}

/** The exact sum of each of `size` groups, however large. */
export function sumBigIntsUnbounded(
  values: BigIntArray,
  codes: Int32Array,
  size: number,
): (group: number) => bigint {
  const limbs = sumLimbs(values, codes, size);
  return (group) => joinLimbs(limbs, group);
}

/** The sums of groups below `size`, in the column's type. The group `size` is left out. */
export function sumBigInts(
  name: string,
  values: BigIntArray,
  codes: Int32Array,
  size: number,
): BigIntArray {
  const limbs = sumLimbs(values, codes, size + 1);
  const sums = arrayLike(values, size);
  const words = asWords(sums);
  const leastTop = isSigned(values) ? -(2 ** 19) : 0;
  for (let group = 0; group < size; group++) {
    const middle = limbs[3 * group + 1];
    const top = limbs[3 * group + 2];
    if (top < leastTop || top >= leastTop + 2 ** 20) {
      const sum = joinLimbs(limbs, group);
      throw new RangeError(
        `The sum of ${name} in group ${group} is ${sum}n, which does not fit a ${elementType(sums)}`,
      );
    }
    words[2 * group + LOWER_HALF] = limbs[3 * group] | (middle << 22);
    words[2 * group + UPPER_HALF] = (middle >> 10) | (top << 12);
  }
  return sums;
}

/** The exact sums of `size` groups, however large, rounded to doubles. */
export function sumBigIntsAsNumbers(
  values: BigIntArray,
  codes: Int32Array,
  size: number,
): Float64Array {
  const limbs = sumLimbs(values, codes, size);
  return new Float64Array(size).map(
    (_, group) => (limbs[3 * group + 2] * LIMB + limbs[3 * group + 1]) * LIMB + limbs[3 * group],
  );
}

import type { Value, ValueArray } from "../kinds/placeholders.template.js";

const WORTH_EIGHT_WAYS = 64;

/** How many of the `count` elements from `start` are below `value`. They ascend, with NaN last. */
export function countBelow(array: ValueArray, start: number, count: number, value: Value): number {
  if (count === 0) return 0;
  if (Number.isNaN(value)) return countNumbers(array, start, count);
  let at = start;
  let left = count;
  // An eight-way step, whose seven cache misses overlap. With `LeafValues.prefetch`, it makes a hit
  // in a sorted map of a million keys nearly 1.5 times as fast as binary search alone.
  while (left >= WORTH_EIGHT_WAYS) {
    const eighth = left >> 3;
    let below = 0;
    for (let n = 0, end = (at - 1) | 0; n < 7; n++) {
      end = (end + eighth) | 0;
      below = (below + Number(array[end] < value)) | 0;
    }
    at = (at + Math.imul(below, eighth)) | 0;
    left = (eighth + (left & 7)) | 0;
  }
  while (left > 1) {
    const half = left >> 1;
    // No branch, since a branch here is mispredicted every other time.
    at = (at + (half & -Number(array[(at + half - 1) | 0] < value))) | 0;
    left = (left - half) | 0;
  }
  return (at - start + Number(array[at] < value)) | 0;
}

function countNumbers(array: ValueArray, start: number, count: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (Number.isNaN(array[start + middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Equality as a `Set` has it: 0 is -0, and NaN is NaN. */
export function isSame(a: Value, b: Value): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

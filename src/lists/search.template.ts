import type { Value, ValueArray } from "../kinds/placeholders.template.js";

/** How many of the `count` elements from `start` are below `value`. They ascend, with NaN last. */
export function countBelow(array: ValueArray, start: number, count: number, value: Value): number {
  if (count === 0) return 0;
  if (Number.isNaN(value)) return countNumbers(array, start, count);
  let at = start;
  for (let left = count; left > 1; ) {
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

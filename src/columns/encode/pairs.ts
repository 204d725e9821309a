// Codes a key of several columns, by coding pairs of codes.
import { NO_CODE } from "../column.js";
import type { Coded, Matched, PackedKeys } from "./code-table.js";
import { encodeKeys, matchKeys } from "./keys.js";

/** Codes the pairs of two columns' codes in first-seen order, and may overwrite the first's. */
export function encodePairs(first: Coded, seconds: Int32Array, secondSize: number): Coded {
  return encodeKeys(pairKeys(first.codes, seconds, first.firstRows.length, secondSize));
}

/** Codes the pairs of both sides alike. A pair with a NO_CODE in it matches nothing. */
export function matchPairs(first: Matched, second: Matched): Matched {
  // A last code, one past the others, stands for NO_CODE. On each side it goes with another second
  // code, so that the two never meet.
  const keysOf = (firsts: Int32Array, seconds: Int32Array, side: number) => {
    replaceGaps(firsts, seconds, first.size, side);
    return pairKeys(firsts, seconds, first.size + 1, Math.max(second.size, 2));
  };
  return matchKeys(keysOf(first.left, second.left, 0), keysOf(first.right, second.right, 1));
}

function replaceGaps(firsts: Int32Array, seconds: Int32Array, first: number, second: number): void {
  for (let row = 0; row < firsts.length; row++) {
    if (firsts[row] !== NO_CODE && seconds[row] !== NO_CODE) continue;
    firsts[row] = first;
    seconds[row] = second;
  }
}

function pairKeys(
  firsts: Int32Array,
  seconds: Int32Array,
  firstSize: number,
  secondSize: number,
): PackedKeys {
  if (firstSize * secondSize > 2 ** 32) return { words: interleave(firsts, seconds), width: 2 };
  appendDigits(firsts, seconds, secondSize);
  return { words: firsts, width: 1 };
}

function appendDigits(numbers: Int32Array, digits: Int32Array, radix: number): void {
  for (let row = 0; row < numbers.length; row++) {
    numbers[row] = Math.imul(numbers[row], radix) + digits[row];
  }
}

function interleave(firsts: Int32Array, seconds: Int32Array): Int32Array {
  const words = new Int32Array(2 * firsts.length);
  for (let row = 0; row < firsts.length; row++) {
    words[2 * row] = firsts[row];
    words[2 * row + 1] = seconds[row];
  }
  return words;
}

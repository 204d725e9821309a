// Sorts a typed array in place, as its own `sort` does.
import { asWords, LOWER_HALF, UPPER_HALF } from "../base/halves.js";
import { endOfTies, radixSort, SIGN_BIT } from "./radix.js";

/** Below this, the built-in sort is as quick. */
const MIN_RADIX_LENGTH = 2048;

/** Ascending, with -0 before 0 and NaN last. Takes as much scratch memory as `array`, if it can. */
export function sortNumbers(array: Int32Array | BigInt64Array | Float64Array): void {
  const scratch = array.length >= MIN_RADIX_LENGTH && tryToAllocate(array.byteLength / 4);
  const type = array[Symbol.toStringTag];
  if (!scratch) array.sort();
  else if (type === "Int32Array") {
    radixSort({ keys: array as Int32Array }, { keys: scratch }, 0, array.length);
  } else if (type === "BigInt64Array") sortWide(asWords(array), scratch, 0);
  else sortWide(asWords(setNaNsAside(array as Float64Array)), scratch, -1);
}

function tryToAllocate(words: number): Int32Array | undefined {
  try {
    return new Int32Array(words);
  } catch {
    return undefined;
  }
}

/** Moves every NaN to the end, and returns the part before them. */
function setNaNsAside(doubles: Float64Array): Float64Array {
  let kept = 0;
  for (let at = 0; at < doubles.length; at++) {
    if (!Number.isNaN(doubles[at])) doubles[kept++] = doubles[at];
  }
  return doubles.fill(Number.NaN, kept).subarray(0, kept);
}

/**
 * Sorts by upper halves, then each run of ties by lower halves. `flip` is -1 for doubles, whose
 * negative values order as integers once all but their sign is inverted, and 0 for integers.
 */
function sortWide(words: Int32Array, scratch: Int32Array, flip: number): void {
  const count = words.length / 2;
  const uppers = scratch.subarray(0, count);
  const lowers = scratch.subarray(count, 2 * count);
  separateHalves(words, uppers, lowers, flip);
  // The array's own memory is free until the halves are put back.
  const temporary = { keys: words.subarray(0, count), payload: words.subarray(count) };
  radixSort({ keys: uppers, payload: lowers }, temporary, 0, count);
  sortTies(uppers, lowers, temporary.keys);
  restoreHalves(words, uppers, lowers, flip);
}

function sortTies(uppers: Int32Array, lowers: Int32Array, scratchKeys: Int32Array): void {
  const items = { keys: lowers };
  const scratch = { keys: scratchKeys };
  for (let start = 0, end = 0; start < uppers.length; start = end) {
    end = endOfTies(uppers, start, uppers.length);
    if (end - start > 1) radixSort(items, scratch, start, end);
  }
}

function separateHalves(words: Int32Array, uppers: Int32Array, lowers: Int32Array, flip: number) {
  for (let at = 0; at < uppers.length; at++) {
    const upper = words[2 * at + UPPER_HALF];
    const inverted = (upper >> 31) & flip;
    uppers[at] = upper ^ (inverted >>> 1);
    lowers[at] = words[2 * at + LOWER_HALF] ^ inverted ^ SIGN_BIT;
  }
}

function restoreHalves(words: Int32Array, uppers: Int32Array, lowers: Int32Array, flip: number) {
  for (let at = 0; at < uppers.length; at++) {
    const inverted = (uppers[at] >> 31) & flip;
    words[2 * at + UPPER_HALF] = uppers[at] ^ (inverted >>> 1);
    words[2 * at + LOWER_HALF] = lowers[at] ^ inverted ^ SIGN_BIT;
  }
}

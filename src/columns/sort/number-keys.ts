// Radix keys for numbers. `flip` is -1 to reverse the order, or else 0.

import { asWords, LOWER_HALF, UPPER_HALF } from "../../base/halves.js";
import { SIGN_BIT } from "../../sort/radix.js";
import type { NumericArray } from "../column.js";
import { elementType, isBigInts, isFloats } from "../element-types.js";
import { narrowKeys } from "../encode/keys.js";
import type { RadixKey } from "./order-rows.js";

/** After every double's word, in either direction. */
const NAN_WORD = ~SIGN_BIT;

/** With `narrowing`, 64-bit values that all fit an int32 are first copied, to sort by one word. */
export function numberKey(values: NumericArray, flip: number, narrowing: boolean): RadixKey {
  const isUnsigned = elementType(values).includes("Uint");
  const firstFlip = isUnsigned ? flip ^ SIGN_BIT : flip;
  const narrow = (narrowing || values.BYTES_PER_ELEMENT < 8) && narrowKeys(values);
  if (narrow) return int32Key(narrow.words, firstFlip);
  if (isBigInts(values)) {
    const words = asWords(values);
    return (rows, keys, start, end, depth) => {
      if (depth === 0) gatherWords(words, 2, UPPER_HALF, firstFlip, rows, keys, start, end);
      else gatherWords(words, 2, LOWER_HALF, flip ^ SIGN_BIT, rows, keys, start, end);
      return depth === 0;
    };
  }
  const isDoubles = isFloats(values) && values.BYTES_PER_ELEMENT === 8;
  const doubles = isDoubles ? (values as Float64Array) : new Float64Array(values);
  const words = asWords(doubles);
  return (rows, keys, start, end, depth) => {
    gatherDoubleWords(doubles, words, depth, flip, rows, keys, start, end);
    return depth === 0;
  };
}

export function int32Key(ints: Int32Array, flip: number): RadixKey {
  return (rows, keys, start, end) => {
    gatherWords(ints, 1, 0, flip, rows, keys, start, end);
    return false;
  };
}

function gatherWords(
  words: Int32Array,
  width: number,
  offset: number,
  flip: number,
  rows: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at++) keys[at] = words[width * rows[at] + offset] ^ flip;
}

/** A negative double orders as an integer once all but its sign is inverted. -0 ties with 0. */
function gatherDoubleWords(
  doubles: Float64Array,
  words: Int32Array,
  depth: number,
  flip: number,
  rows: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at++) {
    const row = rows[at];
    const upper = doubles[row] === 0 ? 0 : words[2 * row + UPPER_HALF];
    const inverted = upper >> 31;
    const word =
      depth === 0 ? upper ^ (inverted >>> 1) : words[2 * row + LOWER_HALF] ^ inverted ^ SIGN_BIT;
    keys[at] = Number.isNaN(doubles[row]) ? NAN_WORD : word ^ flip;
  }
}

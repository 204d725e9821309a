// Reduces numeric arrays to keys, equal exactly when the values are, and picks the table that
// suits them.

import { asWords } from "../../base/halves.js";
import type { NumberArray, NumericArray } from "../column.js";
import { arrayLike, isBigInts, isFloats, kernelsFor } from "../element-types.js";
import { narrowBigInts } from "../int64.js";
import type { Coded, CodeTable, Matched, PackedKeys } from "./code-table.js";
import { DirectTable } from "./direct-table.js";
import { HashTable } from "./hash-table.js";

/** One word for each value, if that is enough. */
export function narrowKeys(values: NumericArray): PackedKeys | undefined {
  if (values.BYTES_PER_ELEMENT === 4 && !isFloats(values)) {
    return { words: asWords(values), width: 1, borrowed: true };
  }
  const words = new Int32Array(values.length);
  const fits = isBigInts(values)
    ? narrowBigInts(values, words)
    : kernelsFor(values).narrow(values, words);
  return fits ? { words, width: 1 } : undefined;
}

function wideKeys(values: NumericArray): PackedKeys {
  const wide = values.BYTES_PER_ELEMENT === 8 ? values : new Float64Array(values as NumberArray);
  return { words: asWords(canonical(wide)), width: 2, borrowed: true };
}

/**
 * The values in a form whose bytes are equal exactly when the values are: with one bit pattern for
 * NaN, and 0 for -0. It is a copy only if it must be.
 */
export function canonical<A extends NumericArray>(values: A): A {
  if (!isFloats(values) || isCanonical(values)) return values;
  const copy = arrayLike(values, values);
  canonicalise(copy);
  return copy;
}

/** Whether there is no NaN and no -0. */
export function isCanonical(floats: Float32Array | Float64Array): boolean {
  for (let at = 0; at < floats.length; at++) {
    if (Number.isNaN(floats[at]) || Object.is(floats[at], -0)) return false;
  }
  return true;
}

function canonicalise(floats: Float32Array | Float64Array): void {
  for (let at = 0; at < floats.length; at++) {
    if (floats[at] === 0) floats[at] = 0;
    else if (Number.isNaN(floats[at])) floats[at] = Number.NaN;
  }
}

/**
 * Codes overwrite their keys where they can: the page faults of a new array cost as much as
 * hashing.
 */
function roomForCodes({ words, width, borrowed }: PackedKeys): Int32Array {
  return width === 1 && !borrowed ? words : new Int32Array(words.length / width);
}

/** A direct table may take as much memory as a hash table of distinct rows would. */
function tableFor({ words, width }: PackedKeys, rows: number): CodeTable {
  return (width === 1 && DirectTable.fitting(words, 2 * rows)) || new HashTable(width, rows);
}

/** Codes keys in first-seen order, and may overwrite them. */
export function encodeKeys(keys: PackedKeys): Coded {
  const codes = roomForCodes(keys);
  return { codes, firstRows: tableFor(keys, codes.length).add(keys.words, codes) };
}

export function encodeValues(values: NumericArray): Coded {
  return encodeKeys(narrowKeys(values) ?? wideKeys(values));
}

/** Codes two sets of keys of one width alike, and may overwrite them. */
export function matchKeys(leftKeys: PackedKeys, rightKeys: PackedKeys): Matched {
  const left = roomForCodes(leftKeys);
  const right = roomForCodes(rightKeys);
  const table = tableFor(rightKeys, left.length + right.length);
  const size = table.add(rightKeys.words, right).length;
  table.find(leftKeys.words, left);
  return { left, right, size };
}

/** Codes two arrays of one type alike. */
export function matchValues(left: NumericArray, right: NumericArray): Matched {
  const rightKeys = narrowKeys(right);
  const leftKeys = rightKeys && narrowKeys(left);
  return leftKeys ? matchKeys(leftKeys, rightKeys) : matchKeys(wideKeys(left), wideKeys(right));
}

// Reduces numeric arrays to keys, equal exactly when the values are, and picks the table that
// suits them.

import { asWords } from "../../base/halves.js";
import type { NumberArray, NumericArray } from "../column.js";
import { elementType, isBigInts, isFloats, kernelsFor } from "../element-types.js";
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
  const words = asWords(isBigInts(values) ? values : canonicalDoubles(values));
  return { words, width: 2, borrowed: true };
}

/** Of the many bit patterns of NaN, and the two of zero, keeps one each. Copies only if it must. */
function canonicalDoubles(values: NumberArray): Float64Array {
  const isDoubles = elementType(values) === "Float64Array";
  if (isDoubles && isCanonical(values as Float64Array)) return values as Float64Array;
  return canonicalise(new Float64Array(values));
}

/** Whether there is no NaN and no -0. */
export function isCanonical(doubles: Float64Array): boolean {
  for (let row = 0; row < doubles.length; row++) {
    if (Number.isNaN(doubles[row]) || Object.is(doubles[row], -0)) return false;
  }
  return true;
}

function canonicalise(doubles: Float64Array): Float64Array {
  for (let row = 0; row < doubles.length; row++) {
    if (doubles[row] === 0) doubles[row] = 0;
    else if (Number.isNaN(doubles[row])) doubles[row] = Number.NaN;
  }
  return doubles;
}

/** Codes overwrite their keys where they can: the page faults of a new array cost as much as hashing. */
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

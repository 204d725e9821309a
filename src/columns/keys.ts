// Reduces numeric arrays to keys, equal exactly when the values are, and picks the table that
// suits them.
import type { Keys, NumberArray, NumericArray } from "./column.js";
import { DirectTable } from "./direct-table.js";
import { isBigInts, isFloats, kernelsFor, typeOf, wordsOf } from "./element-types.js";
import { HashTable } from "./hash-table.js";
import { narrowBigInts } from "./int64.js";

/** Codes from 0 to `size - 1`, one for each row. */
export interface Coded {
  readonly codes: Int32Array;
  readonly size: number;
}

/** Two columns coded alike. A left value that the right column lacks may have the code NONE. */
export interface Matched {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly size: number;
}

/** One word for each value, if that is enough. */
function narrowKeys(values: NumericArray): Keys | undefined {
  if (values.BYTES_PER_ELEMENT === 4 && !isFloats(values)) {
    return { words: wordsOf(values), width: 1, borrowed: true };
  }
  const words = new Int32Array(values.length);
  const fits = isBigInts(values)
    ? narrowBigInts(values, words)
    : kernelsFor(values).narrow(values, words);
  return fits ? { words, width: 1 } : undefined;
}

function wideKeys(values: NumericArray): Keys {
  const words = wordsOf(isBigInts(values) ? values : canonicalDoubles(values));
  return { words, width: 2, borrowed: true };
}

/** Of the many bit patterns of NaN, and the two of zero, keeps one each. Copies only if it must. */
function canonicalDoubles(values: NumberArray): Float64Array {
  const original = typeOf(values) === "Float64Array" ? (values as Float64Array) : undefined;
  let doubles = original ?? new Float64Array(values);
  for (let row = 0; row < doubles.length; row++) {
    const value = doubles[row];
    if (value > 0 || value < 0 || Object.is(value, 0)) continue;
    if (doubles === original) doubles = new Float64Array(original);
    doubles[row] = value === 0 ? 0 : Number.NaN;
  }
  return doubles;
}

/** Codes overwrite their keys where they can: fresh pages can cost as much as hashing does. */
function roomForCodes({ words, width, borrowed }: Keys): Int32Array {
  return width === 1 && !borrowed ? words : new Int32Array(words.length / width);
}

/** A direct table may take as much memory as a hash table of distinct rows would. */
function tableFor({ words, width }: Keys, rows: number): DirectTable | HashTable {
  return (width === 1 && DirectTable.fitting(words, 2 * rows)) || new HashTable(width, rows);
}

/** Codes keys in first-seen order, and uses them up. */
export function encodeKeys(keys: Keys): Coded {
  const codes = roomForCodes(keys);
  const table = tableFor(keys, codes.length);
  table.add(keys.words, codes);
  return { codes, size: table.size };
}

export function encodeValues(values: NumericArray): Coded {
  return encodeKeys(narrowKeys(values) ?? wideKeys(values));
}

/** Codes the pairs of two columns' codes in first-seen order, and uses up the first's. */
export function encodePairs({ codes, size }: Coded, second: Coded): Coded {
  const { codes: minors, size: radix } = second;
  if (size * radix <= 2 ** 32) {
    for (let row = 0; row < codes.length; row++) {
      codes[row] = Math.imul(codes[row], radix) + minors[row];
    }
    return encodeKeys({ words: codes, width: 1 });
  }
  const words = new Int32Array(2 * codes.length);
  for (let row = 0; row < codes.length; row++) {
    words[2 * row] = codes[row];
    words[2 * row + 1] = minors[row];
  }
  return encodeKeys({ words, width: 2 });
}

/** Codes two sets of keys of one width alike, and uses them up. */
export function matchKeys(leftKeys: Keys, rightKeys: Keys): Matched {
  const left = roomForCodes(leftKeys);
  const right = roomForCodes(rightKeys);
  const table = tableFor(rightKeys, left.length + right.length);
  table.add(rightKeys.words, right);
  table.find(leftKeys.words, left);
  return { left, right, size: table.size };
}

/** Codes two arrays of one type alike. */
export function matchValues(left: NumericArray, right: NumericArray): Matched {
  const rightKeys = narrowKeys(right);
  const leftKeys = rightKeys && narrowKeys(left);
  return leftKeys ? matchKeys(leftKeys, rightKeys) : matchKeys(wideKeys(left), wideKeys(right));
}

// Reduces numeric arrays to keys, equal exactly when the values are, and picks the table that
// suits them.
import type { CodeTable, Keys, NumberArray, NumericArray } from "../column.js";
import { isBigInts, isFloats, kernelsFor, typeOf, wordsOf } from "../element-types.js";
import { narrowBigInts } from "../int64.js";
import { DirectTable } from "./direct-table.js";
import { HashTable } from "./hash-table.js";

const SAMPLE = 1024;

/** A code for each row, in first-seen order. */
export interface Coded {
  readonly codes: Int32Array;
  /** For each code, the row in which it first stands. */
  readonly firstRows: Int32Array;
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
  const isDoubles = typeOf(values) === "Float64Array";
  if (isDoubles && isCanonical(values as Float64Array)) return values as Float64Array;
  return canonicalise(new Float64Array(values));
}

function isCanonical(doubles: Float64Array): boolean {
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

/** Codes overwrite their keys where they can: fresh pages can cost as much as hashing does. */
function roomForCodes({ words, width, borrowed }: Keys): Int32Array {
  return width === 1 && !borrowed ? words : new Int32Array(words.length / width);
}

/** Whether a sample of a long column shows that it has no more than a few thousand keys. */
function hasFewKeys(words: Int32Array): boolean {
  const stride = Math.floor(words.length / SAMPLE);
  if (stride < 32) return false;
  const sample = new Int32Array(SAMPLE).map((_, at) => words[at * stride]);
  return new HashTable(1, SAMPLE).add(sample, sample).length < 0.9 * SAMPLE;
}

/**
 * A few keys are hashed sooner than their range is found. For many, a direct table is quicker, and
 * may take as much memory as a hash table of distinct rows would.
 */
function tableFor({ words, width }: Keys, rows: number): CodeTable {
  const direct = width === 1 && !hasFewKeys(words) && DirectTable.fitting(words, 2 * rows);
  return direct || new HashTable(width, rows);
}

/** Codes keys in first-seen order, and uses them up. */
export function encodeKeys(keys: Keys): Coded {
  const codes = roomForCodes(keys);
  return { codes, firstRows: tableFor(keys, codes.length).add(keys.words, codes) };
}

export function encodeValues(values: NumericArray): Coded {
  return encodeKeys(narrowKeys(values) ?? wideKeys(values));
}

/** Codes the pairs of two columns' codes in first-seen order, and uses up the first's. */
export function encodePairs({ codes, firstRows }: Coded, second: Coded): Coded {
  const radix = second.firstRows.length;
  if (firstRows.length * radix > 2 ** 32) {
    return encodeKeys({ words: interleave(codes, second.codes), width: 2 });
  }
  appendDigits(codes, second.codes, radix);
  return encodeKeys({ words: codes, width: 1 });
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

/** Codes two sets of keys of one width alike, and uses them up. */
export function matchKeys(leftKeys: Keys, rightKeys: Keys): Matched {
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

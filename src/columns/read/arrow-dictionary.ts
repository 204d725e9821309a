// Reads Arrow's dictionary-encoded columns.
import { gatherInts, markMissing, numberRows } from "../codes.js";
import {
  type AnyColumn,
  type DictionaryEncoded,
  NO_ROW,
  type NumericArray,
  plainResult,
  plainTake,
} from "../column.js";
import { arrayLike, isBigInts, kernelsFor } from "../element-types.js";
import {
  type ArrowChunk,
  type ArrowType,
  countRows,
  forEachChunk,
  joinValues,
  readMissing,
} from "./arrow-layout.js";
import { missingRows } from "./row-types.js";

/** Numbers are looked up row by row. Text and bytes stay in their dictionary. */
export function readDictionary(
  type: ArrowType,
  chunks: readonly ArrowChunk[],
  name: string,
  readValues: (chunks: readonly ArrowChunk[]) => AnyColumn,
): AnyColumn {
  const { indices, valueChunks, nulls } = joinDictionaries(type, chunks, name);
  const dictionary = readValues(valueChunks);
  const { length } = indices;
  const nullValues = missingRows(dictionary);
  const missing = nullValues ? addNullValues(indices, nullValues) : nulls;
  markMissing(indices, nullValues && missing, NO_ROW);
  const take: DictionaryEncoded["take"] = (rows) => {
    if (dictionary.form !== "utf8" || rows.length <= dictionary.length) {
      return dictionary.take(gatherInts(indices, rows));
    }
    // Rows share their strings.
    const texts = dictionary.take(numberRows(new Int32Array(dictionary.length)));
    return plainTake(name, missing, (row) => texts[indices[row]])(rows);
  };
  const column = { name, length, missing, take };
  if (dictionary.form === "numbers") {
    return { ...dictionary, ...column, values: expand(dictionary.values, indices, missing) };
  }
  if (dictionary.form === "boxed") {
    const values = plainResult(name, length, (row) => dictionary.values[indices[row]] ?? 0n);
    return { ...dictionary, ...column, values };
  }
  return { ...column, form: "dictionary", dictionary, indices };
}

/** 1 for each row that is null, or whose value is. */
function addNullValues(indices: Int32Array, nullValues: Uint8Array): Uint8Array {
  const missing = new Uint8Array(indices.length);
  for (let row = 0; row < indices.length; row++) {
    missing[row] = indices[row] === NO_ROW ? 1 : nullValues[indices[row]];
  }
  return missing;
}

function expand(values: NumericArray, indices: Int32Array, missing: Uint8Array | undefined) {
  if (values.length === 0) return arrayLike(values, indices.length);
  const rows = missing ? markMissing(indices.slice(), missing, 0) : indices;
  return kernelsFor(values).valuesAt(values, rows);
}

/** An index that no int32 holds becomes negative, so that it fails the check of its range. */
function narrowIndices(raw: NumericArray): Int32Array {
  if (!isBigInts(raw)) return new Int32Array(raw);
  const indices = new Int32Array(raw.length);
  for (let row = 0; row < raw.length; row++) {
    const index = Number(raw[row]);
    indices[row] = (index | 0) === index ? index : NO_ROW;
  }
  return indices;
}

/**
 * Lays the chunks' dictionaries end to end, and gives each row its index in the whole, or NO_ROW.
 */
function joinDictionaries(type: ArrowType, chunks: readonly ArrowChunk[], name: string) {
  const raw = joinValues(type.indices.ArrayType, chunks);
  const indices = narrowIndices(raw);
  const nulls = readMissing(chunks);
  const valueChunks: ArrowChunk[] = [];
  let current: readonly ArrowChunk[] = [];
  let base = 0;
  forEachChunk(chunks, ({ dictionary, length }, start) => {
    // Chunks mostly share a dictionary, or extend the one before with a delta.
    const pieces = dictionary?.data ?? [];
    if (!current.every((piece, at) => piece === pieces[at])) {
      base += countRows(current);
      current = [];
    }
    for (const piece of pieces.slice(current.length)) valueChunks.push(piece);
    current = pieces;
    const size = dictionary?.length ?? 0;
    const invalid = rebase(indices, nulls, start, start + length, base, size);
    if (invalid !== NO_ROW) {
      throw new RangeError(
        `Row ${invalid} of ${name} has the index ${raw[invalid]}, but its dictionary has ${size} values`,
      );
    }
  });
  return { indices, valueChunks, nulls };
}

/**
 * Adds `base` to the indices from `start` to `end`. Returns the first row whose index is not below
 * `size`, or NO_ROW.
 */
function rebase(
  indices: Int32Array,
  missing: Uint8Array | undefined,
  start: number,
  end: number,
  base: number,
  size: number,
): number {
  for (let row = start; row < end; row++) {
    if (missing?.[row]) indices[row] = NO_ROW;
    else if (indices[row] >>> 0 < size) indices[row] += base;
    else return row;
  }
  return NO_ROW;
}

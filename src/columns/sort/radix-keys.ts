// Picks the radix keys by which a column sorts: its values, then NaN, then the missing rows.
import { gatherInts } from "../codes.js";
import type {
  AnyColumn,
  BoxedNumbers,
  ByteStrings,
  DictionaryEncoded,
  Strings,
} from "../column.js";
import { encodeColumn } from "../encode/encode.js";
import { rarelyRepeats } from "../encode/strings.js";
import { missingRows } from "../read/row-types.js";
import { int32Key, numberKey } from "./number-keys.js";
import { type RadixKey, sortRows } from "./order-rows.js";
import { bytesKey, stringKey } from "./text-keys.js";

/**
 * `whole` says that every row will be sorted, so that a first pass to shorten the keys is worth it.
 */
export function radixKeysOf(column: AnyColumn, descending: boolean, whole: boolean): RadixKey[] {
  return missingLast(missingRows(column), valueKey(column, descending ? -1 : 0, whole));
}

function valueKey(column: AnyColumn, flip: number, whole: boolean): RadixKey {
  if (column.form === "numbers") return numberKey(column.values, flip, whole);
  if (column.form === "boxed") return numberKey(rankBoxed(column), flip, whole);
  if (column.form === "dictionary") return int32Key(rankText(column), flip);
  const usesRanks = whole && !(column.form === "strings" && rarelyRepeats(column));
  return usesRanks ? int32Key(rankText(column), flip) : textKey(column, flip);
}

function textKey(column: Strings | ByteStrings, flip: number): RadixKey {
  if (column.form === "strings") return stringKey(column.values as readonly string[], flip);
  return bytesKey(column, flip);
}

function missingLast(missing: Uint8Array | undefined, radixKey: RadixKey): RadixKey[] {
  if (!missing) return [radixKey];
  return [
    (rows, keys, start, end) => {
      for (let at = start; at < end; at++) keys[at] = missing[rows[at]];
      return false;
    },
    // By now, the rows at hand are all missing or none is.
    (rows, keys, start, end, depth) => {
      if (!missing[rows[start]]) return radixKey(rows, keys, start, end, depth);
      keys.fill(0, start, end);
      return false;
    },
  ];
}

/**
 * Each row's place among the distinct values, so that text which repeats is sorted once:
 * 2 to 4 times as fast on real names.
 */
export function rankText(column: Strings | ByteStrings | DictionaryEncoded): Int32Array {
  if (column.form === "dictionary") {
    return gatherInts(rankText(column.dictionary as Strings | ByteStrings), column.indices);
  }
  const { codes, firstRows } = encodeColumn(column);
  const sorted = sortRows(missingLast(missingRows(column), textKey(column, 0)), firstRows);
  const ranks = new Int32Array(sorted.length);
  for (let rank = 0; rank < sorted.length; rank++) ranks[codes[sorted[rank]]] = rank;
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[codes[row]];
  return codes;
}

/** The same for numbers that fit no radix key, and are sorted by comparison. NaN stays NaN. */
export function rankBoxed(column: BoxedNumbers): Float64Array {
  const { values, missing } = column;
  const { codes, firstRows } = encodeColumn(column);
  const sorted = firstRows
    .filter((row) => !missing?.[row] && !Number.isNaN(values[row]))
    .sort((a, b) => +(values[a] > values[b]) - +(values[a] < values[b]));
  const ranks = new Float64Array(firstRows.length).fill(Number.NaN);
  for (let rank = 0; rank < sorted.length; rank++) ranks[codes[sorted[rank]]] = rank;
  return new Float64Array(codes.length).map((_, row) => ranks[codes[row]]);
}

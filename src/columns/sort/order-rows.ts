// Orders rows by keys of any length.
//
// A radix key turns each row into int32 words, most significant first, that order as the row does.
// Rows are sorted by their first word, then each run of ties by its next, and so on, so a word is
// read only where it can still matter. Several radix keys apply in turn, as for several columns.

import { endOfTies, radixSort, type SortItems } from "../../sort/radix.js";
import { numberRows } from "../codes.js";

/**
 * Writes to `keys` word number `depth` of each of `rows`, from `start` to `end`. These rows tie in
 * all earlier words. Returns whether those that tie in this one may differ in a later one.
 */
export type RadixKey = (
  rows: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
  depth: number,
) => boolean;

type KeyedRows = Required<SortItems>;

/** Sorted rows, whose runs of ties have yet to be sorted by word `depth` of radix key `level`. */
interface Range {
  start: number;
  readonly end: number;
  readonly level: number;
  readonly depth: number;
}

/** A partial sort compares this many rows at a time with the last of the best so far. */
const BLOCK_ROWS = 4096;

function keyedRows(length: number): KeyedRows {
  return { keys: new Int32Array(length), payload: new Int32Array(length) };
}

/** Sorts `rows` in place, and stably. */
export function sortRows(radixKeys: readonly RadixKey[], rows: Int32Array): Int32Array {
  const { length } = rows;
  const items = { keys: new Int32Array(length), payload: rows };
  sortFront(radixKeys, items, keyedRows(length), length, length);
  return rows;
}

/** The first `count` of `length` rows in that order. Memory follows `count`, if that is small. */
export function leadingRows(radixKeys: readonly RadixKey[], length: number, count: number) {
  const room = Math.max(count, BLOCK_ROWS) + count + BLOCK_ROWS;
  if (length <= room) {
    const all = sortRows(radixKeys, numberRows(new Int32Array(length)));
    return count < length ? all.slice(0, count) : all;
  }
  if (count === 0) return new Int32Array(0);
  // Holds the best `count` rows so far, in order, and after them the rows that may displace some.
  const best = keyedRows(room);
  const scratch = keyedRows(room);
  const block = keyedRows(BLOCK_ROWS + 1);
  numberRows(best.payload.subarray(0, count));
  sortFront(radixKeys, best, scratch, count, count);
  let held = count;
  for (let start = count; start < length; start += BLOCK_ROWS) {
    const end = Math.min(start + BLOCK_ROWS, length);
    const pivot = best.payload[count - 1];
    held = keepRowsBefore(radixKeys, block, start, end, pivot, best.payload, held);
    if (held < 2 * count && end < length) continue;
    sortFront(radixKeys, best, scratch, held, count);
    held = count;
  }
  return best.payload.slice(0, count);
}

/** Brings the least `wanted` of the first `count` rows to the front, in order. */
function sortFront(
  radixKeys: readonly RadixKey[],
  items: KeyedRows,
  scratch: KeyedRows,
  count: number,
  wanted: number,
): void {
  if (count < 2) return;
  const { keys, payload: rows } = items;
  // An explicit stack, since recursion would overflow on long keys.
  const pending: Range[] = [];
  const follow = (start: number, end: number, level: number, depth: number, deeper: boolean) => {
    if (deeper) pending.push({ start, end, level, depth: depth + 1 });
    else if (level + 1 < radixKeys.length) pending.push({ start, end, level: level + 1, depth: 0 });
  };
  follow(0, count, 0, 0, radixKeys[0](rows, keys, 0, count, 0));
  radixSort(items, scratch, 0, count);
  while (pending.length > 0) {
    const range = pending[pending.length - 1];
    const start = startOfTies(keys, range.start, range.end);
    const end = endOfTies(keys, start, range.end);
    range.start = end;
    if (end >= range.end || end >= wanted) pending.pop();
    if (end - start < 2 || start >= wanted) continue;
    const { level, depth } = range;
    follow(start, end, level, depth, radixKeys[level](rows, keys, start, end, depth));
    radixSort(items, scratch, start, end);
  }
}

/** The first key from `from` on that equals the next, or else the last before `limit`. */
function startOfTies(keys: Int32Array, from: number, limit: number): number {
  let start = from;
  while (start + 1 < limit && keys[start] !== keys[start + 1]) start++;
  return start;
}

/**
 * Appends to the `held` rows of `kept` those from `start` to `end` that come before `pivot`, an
 * earlier row. Returns how many are then held.
 */
function keepRowsBefore(
  radixKeys: readonly RadixKey[],
  { keys, payload: rows }: KeyedRows,
  start: number,
  end: number,
  pivot: number,
  kept: Int32Array,
  held: number,
): number {
  // The pivot goes first, and with it stay the rows that tie with it so far.
  let tied = end - start + 1;
  let total = held;
  rows[0] = pivot;
  for (let at = 1; at < tied; at++) rows[at] = start + at - 1;
  for (let level = 0, depth = 0; level < radixKeys.length && tied > 1; ) {
    if (radixKeys[level](rows, keys, 0, tied, depth)) depth++;
    else [level, depth] = [level + 1, 0];
    const bound = keys[0];
    const count = tied;
    tied = 1;
    for (let at = 1; at < count; at++) {
      if (keys[at] < bound) kept[total++] = rows[at];
      else if (keys[at] === bound) rows[tied++] = rows[at];
    }
  }
  return total;
}

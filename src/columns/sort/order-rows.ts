// Orders rows by keys of any length.
//
// A key is spelled as int32 words, most significant first. Rows are sorted by their first word, then
// each run of ties by its next, and so on, so a word is read only where it can still matter.

import { endOfTies, type KeyedCargo, MAX_CACHED_RUN, radixSort } from "../../sort/radix.js";
import { numberRows } from "../codes.js";
import { asResult, scratchInts } from "../scratch.js";
import type { Spelling } from "./spelling.js";
import { splitRows } from "./split-rows.js";

type KeyedRows = Required<KeyedCargo>;

/** Sorted rows, whose runs of ties have yet to be sorted by word `depth` of spelling `level`. */
interface Stretch {
  start: number;
  readonly end: number;
  readonly level: number;
  readonly depth: number;
}

const SIEVE_ROWS = 4096;

function keyedRows(length: number): KeyedRows {
  return { keys: scratchInts(length), cargo: scratchInts(length) };
}

/** Sorts `rows` in place, and stably. */
export function sortRows(spellings: readonly Spelling[], rows: Int32Array): Int32Array {
  const { length } = rows;
  sortFront(
    spellings,
    { keys: scratchInts(length), cargo: rows },
    keyedRows(length),
    length,
    length,
  );
  return rows;
}

function sortAllRows(spellings: readonly Spelling[], length: number): Int32Array {
  const split = length > MAX_CACHED_RUN && splitRows(spellings[0], length);
  if (!split) return sortRows(spellings, numberRows(scratchInts(length)));
  // In the shape of the spare, so that the radix passes see only one.
  const load = { keys: split.keys, cargo: split.cargo };
  const spare = keyedRows(split.longest);
  let start = 0;
  for (const end of split.ends) {
    radixSort(load, spare, start, end);
    start = end;
  }
  sortTies(spellings, load, spare, length, length, split.goesOn);
  return load.cargo;
}

/** The first `count` of `length` rows in that order. Memory follows `count`, if that is small. */
export function leadingRows(spellings: readonly Spelling[], length: number, count: number) {
  const room = Math.max(count, SIEVE_ROWS) + count + SIEVE_ROWS;
  if (length <= room) {
    const all = sortAllRows(spellings, length);
    return count < length ? all.slice(0, count) : asResult(all);
  }
  if (count === 0) return new Int32Array(0);
  // The best rows so far, then those that came before the last of them when they were met.
  const best = keyedRows(room);
  const spare = keyedRows(room);
  const sieve = keyedRows(SIEVE_ROWS + 1);
  numberRows(best.cargo.subarray(0, count));
  sortFront(spellings, best, spare, count, count);
  let held = count;
  for (let start = count; start < length; start += SIEVE_ROWS) {
    const end = Math.min(start + SIEVE_ROWS, length);
    held = siftRows(spellings, sieve, start, end, best.cargo[count - 1], best.cargo, held);
    if (held < 2 * count && end < length) continue;
    sortFront(spellings, best, spare, held, count);
    held = count;
  }
  return best.cargo.slice(0, count);
}

/** Brings the least `wanted` of the first `count` rows to the front, in order. */
function sortFront(
  spellings: readonly Spelling[],
  load: KeyedRows,
  spare: KeyedRows,
  count: number,
  wanted: number,
): void {
  if (count < 2) return;
  const goesOn = spellings[0](load.cargo, load.keys, 0, count, 0);
  radixSort(load, spare, 0, count);
  sortTies(spellings, load, spare, count, wanted, goesOn);
}

/** The same for rows that are sorted by their first word, whose spelling returned `goesOn`. */
function sortTies(
  spellings: readonly Spelling[],
  load: KeyedRows,
  spare: KeyedRows,
  count: number,
  wanted: number,
  goesOn: boolean,
): void {
  const { keys, cargo: rows } = load;
  // A stack of our own: long keys go deeper than calls can.
  const pending: Stretch[] = [];
  const follow = (start: number, end: number, level: number, depth: number, deeper: boolean) => {
    if (deeper) pending.push({ start, end, level, depth: depth + 1 });
    else if (level + 1 < spellings.length) pending.push({ start, end, level: level + 1, depth: 0 });
  };
  follow(0, count, 0, 0, goesOn);
  while (pending.length > 0) {
    const stretch = pending[pending.length - 1];
    const start = startOfTies(keys, stretch.start, stretch.end);
    const end = endOfTies(keys, start, stretch.end);
    stretch.start = end;
    if (end >= stretch.end || end >= wanted) pending.pop();
    if (end - start < 2 || start >= wanted) continue;
    const { level, depth } = stretch;
    follow(start, end, level, depth, spellings[level](rows, keys, start, end, depth));
    radixSort(load, spare, start, end);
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
function siftRows(
  spellings: readonly Spelling[],
  { keys, cargo: rows }: KeyedRows,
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
  for (let level = 0, depth = 0; level < spellings.length && tied > 1; ) {
    if (spellings[level](rows, keys, 0, tied, depth)) depth++;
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

// The first pass of a long sort. Rows are spelled a block at a time, straight into their buckets, and
// the spare need only hold the longest bucket: half the memory of spelling them all first.

import { countsToPlaces, type KeyedCargo } from "../../sort/radix.js";
import { numberRows } from "../codes.js";
import { sampleRows } from "../encode/sample.js";
import type { Spelling } from "./spelling.js";

const BLOCK_ROWS = 4096;
const SAMPLE_ROWS = 1024;
const BUCKET_BITS = 11;
const LAST_BUCKET = 2 ** BUCKET_BITS - 1;

/** All the rows with their first words, in buckets that are in order. */
export interface Split extends Required<KeyedCargo> {
  /** Where each bucket ends. */
  readonly ends: Int32Array;
  readonly longest: number;
  /** What the spelling returned. */
  readonly goesOn: boolean;
}

/** The buckets span the words of a sample. Any beyond go to the first or the last. */
const bucketOf = (key: number, least: number, shift: number): number => {
  const bucket = key < least ? 0 : (key - least) >>> shift;
  return bucket > LAST_BUCKET ? LAST_BUCKET : bucket | 0;
};

/**
 * `undefined` if one bucket would have much of the column, which saves nothing; or if the blocks are
 * not spelled alike, as when one has only empty strings.
 */
export function splitRows(spell: Spelling, length: number): Split | undefined {
  const rows = new Int32Array(BLOCK_ROWS);
  const keys = new Int32Array(BLOCK_ROWS);
  spell(sampleRows(SAMPLE_ROWS, length), keys, 0, SAMPLE_ROWS, 0);
  const sample = keys.slice(0, SAMPLE_ROWS).sort();
  const least = sample[0];
  const shift = Math.max(32 - Math.clz32(sample[SAMPLE_ROWS - 1] - least) - BUCKET_BITS, 0);
  const places = new Int32Array(LAST_BUCKET + 1);
  countBuckets(sample, SAMPLE_ROWS, least, shift, places);
  if (Math.max(...places) > SAMPLE_ROWS / 8) return undefined;

  const answers = new Set<boolean>();
  function forEachBlock(visit: (first: number, count: number) => void): void {
    for (let first = 0; first < length; first += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, length - first);
      answers.add(spell(numberRows(rows, first), keys, 0, count, 0));
      visit(first, count);
    }
  }

  places.fill(0);
  forEachBlock((_first, count) => countBuckets(keys, count, least, shift, places));
  if (answers.size > 1) return undefined;
  const longest = Math.max(...places);
  countsToPlaces(places, 0, LAST_BUCKET);
  const split = { keys: new Int32Array(length), cargo: new Int32Array(length) };
  forEachBlock((first, count) => {
    fillBuckets(keys, first, count, least, shift, places, split.keys, split.cargo);
  });
  return { ...split, ends: places, longest, goesOn: answers.has(true) };
}

function countBuckets(
  keys: Int32Array,
  count: number,
  least: number,
  shift: number,
  counts: Int32Array,
): void {
  for (let at = 0; at < count; at++) counts[bucketOf(keys[at], least, shift)]++;
}

function fillBuckets(
  keys: Int32Array,
  firstRow: number,
  count: number,
  least: number,
  shift: number,
  places: Int32Array,
  toKeys: Int32Array,
  toRows: Int32Array,
): void {
  for (let at = 0; at < count; at++) {
    const place = places[bucketOf(keys[at], least, shift)]++;
    toKeys[place] = keys[at];
    toRows[place] = firstRow + at;
  }
}

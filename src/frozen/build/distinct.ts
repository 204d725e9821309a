import { prefetch } from "../../base/prefetch.js";
import { nextSeed } from "../../base/random.js";
import { hashHalves } from "../../records/mixer.js";
import { reduce, scaleFor } from "../hash.js";
import type { Column } from "./column.js";
import type { Hashes } from "./hashes.js";

/** The distinct keys of a column, numbered in first-seen order. */
export interface Distinct {
  /** The number of each row's key, or nothing unless it was asked for. */
  readonly ids: Int32Array;
  /** For each id, the last row with that key: the one whose value a map keeps. */
  readonly rows: Int32Array;
  /** The same for the same set of keys, in any order and however often each comes. */
  readonly digest: readonly [number, number];
}

/** How many rows' slots are fetched at once, so that their cache misses overlap. */
const BATCH = 256;

/**
 * `hashes` are those of all the rows. It probes linearly over slots that hold an id plus 1, under
 * the top bits of the key's first hash. Those and the batches make it four times as fast.
 */
export function findDistinct(keys: Column, hashes: Hashes, withIds: boolean): Distinct {
  const { first } = hashes;
  const ids = new Int32Array(withIds ? first.length : 0);
  const rows = new Int32Array(first.length);
  const slots = new Int32Array(Math.ceil(1.5 * first.length) + 1);
  const idMask = -1 >>> Math.clz32(first.length | 1);
  const homes = new Int32Array(Math.min(BATCH, first.length));
  // A seed of its own keeps chosen keys from piling up.
  const seed = nextSeed();
  let count = 0;
  for (let row = 0; row < first.length; row++) {
    if (row % BATCH === 0) findHomes(hashes, row, seed, slots, homes);
    const tag = first[row] & ~idMask;
    let slot = homes[row % BATCH];
    while (slots[slot] !== 0) {
      const isLike = (slots[slot] & ~idMask) === tag;
      if (isLike && areEqual(keys, hashes, row, rows[(slots[slot] & idMask) - 1])) break;
      if (++slot === slots.length) slot = 0;
    }
    if (slots[slot] === 0) slots[slot] = tag | ++count;
    const id = (slots[slot] & idMask) - 1;
    rows[id] = row;
    if (withIds) ids[row] = id;
  }
  const lastRows = rows.subarray(0, count);
  return { ids, rows: lastRows, digest: digestOf(hashes, lastRows) };
}

function findHomes(
  { first, second }: Hashes,
  from: number,
  seed: number,
  slots: Int32Array,
  homes: Int32Array,
): void {
  const count = Math.min(BATCH, first.length - from);
  const scale = scaleFor(slots.length);
  for (let i = 0; i < count; i++) {
    homes[i] = reduce(hashHalves(first[from + i], second[from + i], seed), scale);
  }
  prefetch(slots, homes, count, 0);
}

/** Keys of a fixed width are equal when their hashes are. */
function areEqual(keys: Column, { first, second }: Hashes, row: number, other: number): boolean {
  if (first[row] !== first[other] || second[row] !== second[other]) return false;
  return !keys.isVariable || keys.haveSameBytes(row, other);
}

function digestOf({ first, second }: Hashes, rows: Int32Array): [number, number] {
  let sum = 0;
  let otherSum = 0;
  for (let id = 0; id < rows.length; id++) {
    sum = (sum + first[rows[id]]) | 0;
    otherSum = (otherSum + hashHalves(second[rows[id]], first[rows[id]], 0)) | 0;
  }
  return [sum, otherSum];
}

// Whole arrays of keys, a batch at a time.

import { tagOf } from "../bytes.js";
import { BATCH, Hits } from "../core/batch.js";
import { checkInput, checkOutput, refuseStrangers } from "../core/bulk-input.js";
import type { Storage } from "../core/column.js";
import type { Table as TableOf } from "./table.js";

type Table = TableOf<Storage | undefined>;
type Batch = ReturnType<Table["keys"]["batchOf"]>;

/** Looks up `keys`. `visit` gets the hits among the `count` keys that start at `from`. */
export function findEach(
  table: Table,
  keys: ArrayLike<unknown>,
  visit: (hits: Hits, from: number, count: number, batch: Batch) => void,
): void {
  const length = checkInput("keys", keys);
  let strangers: Uint8Array | undefined;
  const batch = table.keys.batchOf(keys, (index) => {
    strangers ??= new Uint8Array(length);
    strangers[index] = 1;
  });
  const hits = new Hits(Math.min(length, BATCH));
  for (let from = 0; from < length; from += BATCH) {
    const count = Math.min(BATCH, length - from);
    table.index.findMany(batch, from, count, hits);
    for (let n = hits.count - 1; strangers && n >= 0; n--) {
      if (strangers[from + hits.positions[n]]) hits.drop(n);
    }
    visit(hits, from, count, batch);
  }
}

export function hasMany(table: Table, keys: ArrayLike<unknown>, out?: Uint8Array): Uint8Array {
  const length = checkInput("keys", keys);
  const result = out ?? new Uint8Array(length);
  checkOutput(result, tagOf(result) === "Uint8Array", length);
  findEach(table, keys, (hits, from, count) => {
    result.fill(0, from, from + count);
    for (let n = 0; n < hits.count; n++) result[from + hits.positions[n]] = 1;
  });
  return result;
}

export function deleteMany(table: Table, keys: ArrayLike<unknown>): number {
  table.beforeWrite();
  const { size } = table.entries;
  findEach(table, keys, (hits, from, _count, batch) => {
    for (let n = 0; n < hits.count; n++) {
      // Searched again, now in the cache: the key may repeat, and deleting may renumber.
      table.keys.stageAt(batch, from + hits.positions[n]);
      table.removeStaged();
    }
  });
  return size - table.entries.size;
}

/**
 * Inserts `keys` and returns how many were new. Then `fill`, if given, gets every key's entry and
 * the first new entry. If anything throws, the new entries are taken back.
 */
export function insertMany(
  table: Table,
  keys: ArrayLike<unknown>,
  fill?: (entries: Int32Array, firstNew: number) => void,
): number {
  const length = checkInput("keys", keys);
  const batch = table.keys.batchOf(keys, refuseStrangers(table.keys, "key"));
  const { entries } = table;
  table.beforeWrite();
  // Entries must keep their numbers to the end, so any compacting comes first.
  if (entries.holes && entries.end + length > table.capacity) table.makeRoom();

  const firstNew = entries.end;
  const hits = new Hits(Math.min(length, BATCH));
  const found = new Int32Array(hits.entries.length);
  const all = new Int32Array(fill ? length : 0);
  // A new key is searched for as it is inserted, so searching for a batch of them first is wasted.
  let wereMostlyNew = false;
  try {
    for (let from = 0; from < length; from += BATCH) {
      const count = Math.min(BATCH, length - from);
      const { end } = entries;
      found.fill(-1);
      if (wereMostlyNew) {
        table.index.prefetchMany(batch, from, count);
      } else {
        table.index.findMany(batch, from, count, hits);
        for (let n = 0; n < hits.count; n++) found[hits.positions[n]] = hits.entries[n];
      }
      insertMissing(table, batch, from, count, found);
      wereMostlyNew = entries.end - end > count * 0.75;
      if (fill) for (let i = 0; i < count; i++) all[from + i] = found[i];
    }
    fill?.(all, firstNew);
  } catch (error) {
    table.truncate(firstNew);
    throw error;
  }
  return entries.end - firstNew;
}

function insertMissing(table: Table, batch: Batch, from: number, count: number, found: Int32Array) {
  for (let i = 0; i < count; i++) {
    if (found[i] >= 0) continue;
    table.keys.stageAt(batch, from + i);
    found[i] = table.insertStaged();
  }
}

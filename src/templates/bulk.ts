// Whole arrays of keys, a batch at a time.

import { tagOf } from "../bytes.js";
import { BATCH } from "../core/batch.js";
import { checkInput, checkOutput, refuseStrangers } from "../core/bulk-input.js";
import type { Storage } from "../core/column.js";
import type { Table as TableOf } from "./table.js";

type Table = TableOf<Storage | undefined>;
type Batch = ReturnType<Table["keys"]["batchOf"]>;

/** Looks up `keys`. `found[i]` is the entry of `keys[from + i]`, or -1. */
export function findEach(
  table: Table,
  keys: ArrayLike<unknown>,
  visit: (found: Int32Array, from: number, count: number, batch: Batch) => void,
): void {
  const length = checkInput("keys", keys);
  let strangers: Uint8Array | undefined;
  const batch = table.keys.batchOf(keys, (index) => {
    strangers ??= new Uint8Array(length);
    strangers[index] = 1;
  });
  const found = new Int32Array(Math.min(length, BATCH));
  for (let from = 0; from < length; from += BATCH) {
    const count = Math.min(BATCH, length - from);
    table.index.findMany(batch, from, count, found);
    if (strangers) for (let i = 0; i < count; i++) found[i] |= -strangers[from + i];
    visit(found, from, count, batch);
  }
}

export function hasMany(table: Table, keys: ArrayLike<unknown>, out?: Uint8Array): Uint8Array {
  const length = checkInput("keys", keys);
  const result = out ?? new Uint8Array(length);
  checkOutput(result, tagOf(result) === "Uint8Array", length);
  findEach(table, keys, (found, from, count) => {
    for (let i = 0; i < count; i++) result[from + i] = ~found[i] >>> 31;
  });
  return result;
}

export function deleteMany(table: Table, keys: ArrayLike<unknown>): number {
  table.beforeWrite();
  const { size } = table.entries;
  findEach(table, keys, (found, from, count, batch) => {
    for (let i = 0; i < count; i++) {
      if (found[i] < 0) continue;
      // Searched again, now in the cache: the key may repeat, and deleting may renumber.
      table.keys.stageAt(batch, from + i);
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
  const found = new Int32Array(Math.min(length, BATCH));
  const all = new Int32Array(fill ? length : 0);
  try {
    for (let from = 0; from < length; from += BATCH) {
      const count = Math.min(BATCH, length - from);
      insertBatch(table, batch, from, count, found);
      if (fill) for (let i = 0; i < count; i++) all[from + i] = found[i];
    }
    fill?.(all, firstNew);
  } catch (error) {
    table.truncate(firstNew);
    throw error;
  }
  return entries.end - firstNew;
}

function insertBatch(table: Table, batch: Batch, from: number, count: number, found: Int32Array) {
  table.index.findMany(batch, from, count, found);
  for (let i = 0; i < count; i++) {
    if (found[i] >= 0) continue;
    table.keys.stageAt(batch, from + i);
    found[i] = table.insertStaged();
  }
}

// Whole arrays of keys, a batch at a time. The loops over a batch are the table's own.
import type { Hits, SummableStorage, ValueStorage, WritableArray } from "../kinds/storage.js";
import { BATCH, dropHit, newHits } from "./batch.js";
import { atIndex, throwOnInvalid } from "./bulk-input.js";
import type { KeyTable, ValueWriter } from "./table.js";

/** Looks up `keys`. `visit` gets the hits among the `count` keys that start at `from`. */
function findEach(
  table: KeyTable,
  keys: ArrayLike<unknown>,
  visit: (hits: Hits, from: number, count: number, batch: unknown) => void,
): void {
  const { length } = keys;
  let isInvalid: Uint8Array | undefined;
  const batch = table.keys.batchOf(keys, (index) => {
    isInvalid ??= new Uint8Array(length);
    isInvalid[index] = 1;
  });
  const hits = newHits(Math.min(length, BATCH));
  for (let from = 0; from < length; from += BATCH) {
    const count = Math.min(BATCH, length - from);
    table.findMany(batch, from, count, hits);
    // An invalid key has a stand-in in the batch, which may have been found.
    for (let n = hits.count - 1; isInvalid && n >= 0; n--) {
      if (isInvalid[from + hits.positions[n]]) dropHit(hits, n);
    }
    visit(hits, from, count, batch);
  }
}

export function hasMany(table: KeyTable, keys: ArrayLike<unknown>, result: Uint8Array): void {
  findEach(table, keys, (hits, from, count) => {
    result.fill(0, from, from + count);
    for (let n = 0; n < hits.count; n++) result[from + hits.positions[n]] = 1;
  });
}

export function getMany<V>(
  table: KeyTable,
  values: Pick<ValueStorage<V>, "gather">,
  keys: ArrayLike<unknown>,
  fallback: V,
  result: WritableArray<V>,
): void {
  findEach(table, keys, (hits, from, count) => {
    if (hits.count < count) result.fill(fallback, from, from + count);
    values.gather(hits, result, from);
  });
}

/** Returns how many went. */
export function deleteMany(table: KeyTable, keys: ArrayLike<unknown>): number {
  let removed = 0;
  table.checkGuard();
  findEach(table, keys, (hits, from, _count, batch) => {
    const { size } = table;
    // Again, since a getter of the keys may have started a save.
    table.checkGuard();
    table.removeHits(batch, from, hits);
    removed += size - table.size;
  });
  return removed;
}

/** Returns how many were new. */
export function insertMany(
  table: KeyTable,
  keys: ArrayLike<unknown>,
  writer?: ValueWriter,
): number {
  const { length } = keys;
  const batch = table.keys.batchOf(keys, throwOnInvalid(table.keys, "key"));
  table.checkGuard();
  const { size, capacity } = table;
  table.insertMany(batch, length, writer);
  // Half, since a table that is somewhat too large is not worth another rebuild.
  if (table.size < table.capacity >> 1) table.shrinkToFit(capacity);
  return table.size - size;
}

/** Adds `deltas[i * stride]` to the value of each key. */
export function adderOf<V extends number | bigint>(
  values: SummableStorage<V>,
  deltas: WritableArray<V>,
  stride: number,
): ValueWriter {
  return {
    initialize: (entry) => values.zero(entry),
    write(entries) {
      const added = values.addEach(entries, deltas, stride);
      try {
        // Only for its error.
        if (added < entries.length) values.add(entries[added], deltas[added * stride]);
      } catch (error) {
        // Backwards, so that each sum goes back through values that fitted.
        for (let i = added - 1; i >= 0; i--) values.add(entries[i], -deltas[i * stride] as V);
        throw atIndex(error, added);
      }
    },
  };
}

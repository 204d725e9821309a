// Whole arrays of keys, a batch at a time.

import { typedArrayName } from "../base/bytes.js";
import type { Storage } from "../kinds/storage.js";
import { BATCH, Hits } from "./batch.js";
import { checkInput, checkOutput } from "./bulk-input.js";
import type { TemplateTable } from "./table.template.js";

type Table = TemplateTable<Storage | undefined>;
type Batch = ReturnType<Table["keys"]["batchOf"]>;

/** Looks up `keys`. `visit` gets the hits among the `count` keys that start at `from`. */
export function findEach(
  table: Table,
  keys: ArrayLike<unknown>,
  visit: (hits: Hits, from: number, count: number, batch: Batch) => void,
): void {
  const length = checkInput("keys", keys);
  let invalid: Uint8Array | undefined;
  const batch = table.keys.batchOf(keys, (index) => {
    invalid ??= new Uint8Array(length);
    invalid[index] = 1;
  });
  const hits = new Hits(Math.min(length, BATCH));
  for (let from = 0; from < length; from += BATCH) {
    const count = Math.min(BATCH, length - from);
    table.findMany(batch, from, count, hits);
    for (let n = hits.count - 1; invalid && n >= 0; n--) {
      if (invalid[from + hits.positions[n]]) hits.drop(n);
    }
    visit(hits, from, count, batch);
  }
}

export function hasMany(table: Table, keys: ArrayLike<unknown>, out?: Uint8Array): Uint8Array {
  const length = checkInput("keys", keys);
  const result = out ?? new Uint8Array(length);
  checkOutput(result, typedArrayName(result) === "Uint8Array", length);
  findEach(table, keys, (hits, from, count) => {
    result.fill(0, from, from + count);
    for (let n = 0; n < hits.count; n++) result[from + hits.positions[n]] = 1;
  });
  return result;
}

export function deleteMany(table: Table, keys: ArrayLike<unknown>): number {
  table.beforeWrite();
  const { size } = table;
  findEach(table, keys, (hits, from, _count, batch) => {
    for (let n = 0; n < hits.count; n++) {
      // Searched again, now in the cache: the key may repeat, and deleting may renumber.
      table.keys.stageAt(batch, from + hits.positions[n]);
      table.removeStaged();
    }
  });
  return size - table.size;
}

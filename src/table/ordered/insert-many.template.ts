import type { Storage } from "../../kinds/storage.js";
import { BATCH, Hits } from "../batch.js";
import { checkInput, throwOnInvalid } from "../bulk-input.js";
import type { TemplateTable } from "../table.template.js";

type Table = TemplateTable<Storage | undefined>;
type Batch = ReturnType<Table["keys"]["batchOf"]>;

/**
 * Inserts `keys` and returns how many were new. Then `start` gets each new entry, and `fill` every
 * key's entry. If anything throws, the new entries are taken back.
 */
export function insertMany(
  table: Table,
  keys: ArrayLike<unknown>,
  fill?: (entries: Int32Array) => void,
  start?: (entry: number) => void,
): number {
  const length = checkInput("keys", keys);
  const batch = table.keys.batchOf(keys, throwOnInvalid(table.keys, "key"));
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
        table.prefetchMany(batch, from, count);
      } else {
        table.findMany(batch, from, count, hits);
        for (let n = 0; n < hits.count; n++) found[hits.positions[n]] = hits.entries[n];
      }
      insertMissing(table, batch, from, count, found);
      wereMostlyNew = entries.end - end > count * 0.75;
      if (fill) for (let i = 0; i < count; i++) all[from + i] = found[i];
    }
    for (let entry = firstNew; start && entry < entries.end; entry++) start(entry);
    fill?.(all);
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

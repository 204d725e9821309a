import type { Storage } from "../../kinds/storage.js";
import { BATCH } from "../batch.js";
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
  table.beforeWrite();
  const { size } = table;
  const isNew = new Uint8Array(length);
  const entries = new Int32Array(fill ? length : 0);
  // New slots give every key a new entry, so those found before this index must be found again.
  let staleBelow = 0;
  try {
    for (let from = 0; from < length; from += BATCH) {
      const { slots } = table;
      const end = Math.min(from + BATCH, length);
      insertBatch(table, batch, from, end, isNew, entries);
      if (table.slots !== slots) staleBelow = end;
    }
    for (let from = 0; fill && from < staleBelow; from += BATCH) {
      insertBatch(table, batch, from, Math.min(from + BATCH, staleBelow), isNew, entries);
    }
    for (let i = 0; start && i < length; i++) if (isNew[i]) start(entries[i]);
    fill?.(entries);
  } catch (error) {
    for (let i = 0; i < length; i++) {
      table.keys.stageAt(batch, i);
      if (isNew[i]) table.removeStaged();
    }
    throw error;
  }
  return table.size - size;
}

function insertBatch(
  table: Table,
  batch: Batch,
  from: number,
  end: number,
  isNew: Uint8Array,
  entries: Int32Array,
): void {
  table.prefetchMany(batch, from, end - from);
  for (let i = from; i < end; i++) {
    table.keys.stageAt(batch, i);
    let entry = table.findForInsert();
    if (entry < 0) {
      entry = table.append();
      isNew[i] = 1;
    }
    if (i < entries.length) entries[i] = entry;
  }
}

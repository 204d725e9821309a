// A small collection as the saved format sees it. Its entries go through the storages of an empty
// table, which know each kind's bytes, and are never indexed there.
import type { EntryCursor } from "../small/cursor.js";
import { repeatedKey } from "../snapshot/block.js";
import { changedWhileSaving, type Sink, type Source } from "../snapshot/contents.js";
import { kindsOf } from "../table/saving.js";
import type { AnyTable } from "../table/table.js";

interface SmallCollection {
  readonly size: number;
  cursor(): EntryCursor;
  has(key: unknown): boolean;
  insert(key: unknown, value: unknown): void;
}

/** Each key, and then its value. */
function elementsOf(collection: SmallCollection): unknown[] {
  const elements: unknown[] = [];
  const cursor = collection.cursor();
  while (cursor.next()) elements.push(cursor.key, cursor.value);
  return elements;
}

export function smallSourceOf(
  collection: SmallCollection,
  empty: AnyTable,
  options: unknown,
): Source {
  const kinds = kindsOf(empty, options);
  const { keys, values } = empty;
  const count = collection.size;
  const elements = elementsOf(collection);
  let entry = 0;
  keys.resize(count, 0);
  values?.resize(count, 0);

  // A small form has no guard, which every write would pay for. So it is compared with what it was.
  function checkUnchanged(): void {
    const now = collection.size === count && elementsOf(collection);
    if (!now || now.some((each, i) => !Object.is(each, elements[i]))) throw changedWhileSaving();
  }

  return {
    ...kinds,
    count,
    saveNext(block) {
      if (entry === 0 || entry === count - 1) checkUnchanged();
      keys.stage(elements[2 * entry]);
      keys.store(entry);
      keys.save(entry, block);
      values?.set(entry, elements[2 * entry + 1]);
      values?.save(entry, block);
      entry++;
    },
  };
}

export function smallSinkOf(collection: SmallCollection, empty: AnyTable, options: unknown): Sink {
  const { keys, values } = empty;
  return {
    ...kindsOf(empty, options),
    expect(count) {
      keys.resize(count, 0);
      values?.resize(count, 0);
    },
    loadSome(block) {
      const entry = collection.size;
      keys.stageSaved(block);
      keys.store(entry);
      const key = keys.get(entry);
      if (collection.has(key)) throw repeatedKey(entry);
      values?.load(entry, block);
      collection.insert(key, values?.get(entry));
      return 1;
    },
  };
}

import { installIteratorInterop } from "../interop/sets-and-maps.js";
import type { ValueStorage } from "../kinds/storage.js";
import type { EntryCursor } from "../small/cursor.js";
import type { Small } from "../small/form.js";
import { SmallCursor } from "../small/iteration.js";
import type { TableValues, TemplateTable } from "../table/table.template.js";

type Table = TemplateTable<TableValues & ValueStorage<unknown>>;
type Cursor = ReturnType<Table["cursor"]>;

// What an iterator yields.
export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;

/** `small` must be `unshared`, unless there is a table. */
export function iterate(small: Small, table: Table | undefined, yields: number): object {
  const cursor = table === undefined ? new SmallCursor(small, 2, yields !== KEYS) : table.cursor();
  return new TemplateMapIterator(table, cursor, yields);
}

/**
 * The iterator of the maps with one kind of key. One class serves both forms, so that a loop over
 * small and large maps sees only one.
 */
export class TemplateMapIterator {
  /** `undefined` if the map was small when the iteration began. The cursor is then an `EntryCursor`. */
  readonly #table: Table | undefined;
  readonly #cursor: Cursor | EntryCursor;
  readonly #yields: number;

  constructor(table: Table | undefined, cursor: Cursor | EntryCursor, yields: number) {
    this.#table = table;
    this.#cursor = cursor;
    this.#yields = yields;
  }

  static fork(iterator: TemplateMapIterator): [object, boolean] {
    const yields = iterator.#yields;
    const copy = new TemplateMapIterator(iterator.#table, iterator.#cursor.copy(), yields);
    return [copy, yields === ENTRIES];
  }

  next(): { value: unknown; done: boolean } {
    const table = this.#table;
    const yields = this.#yields;
    let key: unknown;
    let value: unknown;
    let done: boolean;
    if (table === undefined) {
      const cursor = this.#cursor as EntryCursor;
      done = !cursor.next();
      ({ key, value } = cursor);
    } else {
      const entry = (this.#cursor as Cursor).next();
      done = entry < 0;
      if (!done && yields !== VALUES) key = table.keyAt(entry);
      if (!done && yields !== KEYS) value = table.values.get(entry);
    }
    if (yields === KEYS) value = key;
    // With a single place that makes the result, V8 can leave it out of a `for...of`.
    return { value: yields === ENTRIES && !done ? [key, value] : value, done };
  }
}

installIteratorInterop(Map, TemplateMapIterator);

import { installIteratorInterop } from "../interop/sets-and-maps.js";
import type { Cursor, KeyTable } from "../table/table.js";

/** A live iterator of a table's keys, which behaves and prints as a set's does. */
export class KeyIterator {
  readonly #table: KeyTable;
  readonly #cursor: Cursor;

  constructor(table: KeyTable, cursor: Cursor = table.cursor()) {
    this.#table = table;
    this.#cursor = cursor;
  }

  static fork(iterator: KeyIterator): [object, boolean] {
    return [new KeyIterator(iterator.#table, iterator.#cursor.copy()), false];
  }

  next(): { value: unknown; done: boolean } {
    const entry = this.#cursor.next();
    const done = entry < 0;
    return { value: done ? undefined : this.#table.keyAt(entry), done };
  }
}

installIteratorInterop(Set, KeyIterator);

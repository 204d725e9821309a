// How the code that all hash classes share reaches a collection's small form or its table, and how
// a collection moves from the one to the other.
import type { EntryCursor, Resume, Width } from "../small/cursor.js";
import { checkWritable, EMPTY, type Small, setSuccessor, sizeOf } from "../small/form.js";
import { SmallCursor } from "../small/iteration.js";
import { checkOptions, type TableOptions } from "../table/options.js";
import { OrderedCursor } from "../table/ordered/entries.js";
import { roomyCapacity } from "../table/sizing.js";
import type { AnyTable, Cursor } from "../table/table.js";

/** The functions of `small/access.template.ts`, for one kind of key. */
export interface SmallAccess {
  limit(): number;
  fits(key: unknown): boolean;
  has(small: Small, width: Width, key: unknown): boolean;
  get(small: Small, key: unknown, fallback: unknown): unknown;
  put(small: Small, width: Width, key: unknown, value: unknown): Small | undefined;
  remove(small: Small, width: Width, key: unknown): Small | undefined;
}

/** Each class has one. While a collection has no table, its entries are in its small form. */
export interface Forms<T extends AnyTable = AnyTable> {
  readonly className: string;
  readonly width: Width;
  readonly access: SmallAccess;
  newTable(): T;
  smallOf(owner: object): Small;
  tableOf(owner: object): T | undefined;
  assign(owner: object, small: Small, table?: T): void;
}

/** The options of small collections, kept for their tables. A field would cost every collection 8 bytes. */
const keptOptions = /* @__PURE__ */ new WeakMap<TableOptions>();

export function configure(forms: Forms, owner: object, options: TableOptions): void {
  const { expectedSize = 0, loadFactor, seed } = checkOptions(options);
  if (loadFactor !== undefined || seed !== undefined) keptOptions.set(owner, { loadFactor, seed });
  reserve(forms, owner, expectedSize);
}

/** What a copy of a small collection is to be configured with. */
export const optionsOf = (owner: object): TableOptions | undefined => keptOptions.get(owner);

/** A small form takes no reservation. One that is too large for it makes the table at once. */
export function reserve(forms: Forms, owner: object, capacity: number) {
  if (capacity > forms.access.limit())
    moveToTable(forms, owner, (table) => table.reserve(capacity));
}

/** The table for a write of `key`, which the small form has refused. An invalid key throws first. */
export function moveForKey<T extends AnyTable>(forms: Forms<T>, owner: object, key: unknown): T {
  return moveToTable(forms, owner, ({ keys }) => {
    if (!keys.stage(key)) throw keys.invalidError(key, "key");
  });
}

type RangeKeys = { requireRange(bytes: Uint8Array, start: number, end: number): void };

/** The same for a key that is a range of bytes. Only a table takes that without making a string. */
export function moveForRange<T extends AnyTable & { keys: RangeKeys }>(
  forms: Forms<T>,
  owner: object,
  ...range: [bytes: Uint8Array, start: number, end: number]
): T {
  return moveToTable(forms, owner, ({ keys }) => keys.requireRange(...range));
}

/**
 * Gives a small collection its table. `prepare` sees the table first, still empty. The table is
 * whole before the collection takes it, so a failure changes nothing.
 */
export function moveToTable<T extends AnyTable>(
  forms: Forms<T>,
  owner: object,
  prepare?: (table: T) => void,
): T {
  const small = forms.smallOf(owner);
  const size = sizeOf(small, forms.width);
  const table = forms.newTable();
  checkWritable(small);
  table.configure(keptOptions.get(owner));
  prepare?.(table);
  if (size > table.capacity) table.resize(roomyCapacity(size, table.loadFactor));
  const cursor = new SmallCursor(small, forms.width, true);
  while (cursor.next()) {
    const entry = table.insert(cursor.key);
    table.values?.set(entry, cursor.value);
  }
  if (small !== EMPTY) setSuccessor(small, resumeInTable(table));
  forms.assign(owner, EMPTY, table);
  keptOptions.delete(owner);
  return table;
}

/**
 * The way on for the cursors of a small form whose entries `table` has just taken. An ordered table
 * has numbered them in order. In an unordered one, the keys that were still to come are looked up.
 */
function resumeInTable(table: AnyTable): Resume {
  const start = table.cursor();
  return (keys, visited) =>
    new TableCursor(
      table,
      start instanceof OrderedCursor ? start.after(visited) : lookUpEach(table, keys, visited),
    );
}

function lookUpEach(table: AnyTable, keys: unknown[], from: number): Cursor {
  let position = from;
  return {
    next() {
      while (position < keys.length) {
        const entry = table.indexOf(keys[position++]);
        if (entry >= 0) return entry;
      }
      return -1;
    },
    copy: () => lookUpEach(table, keys, position),
  };
}

export class TableCursor implements EntryCursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private readonly table: AnyTable;
  private readonly cursor: Cursor;

  constructor(table: AnyTable, cursor: Cursor) {
    this.table = table;
    this.cursor = cursor;
  }

  next(): boolean {
    const { table } = this;
    const entry = this.cursor.next();
    if (entry < 0) {
      this.key = this.value = undefined;
      return false;
    }
    this.key = table.keyAt(entry);
    this.value = table.values === undefined ? this.key : table.values.get(entry);
    return true;
  }

  copy(): EntryCursor {
    return new TableCursor(this.table, this.cursor.copy());
  }
}

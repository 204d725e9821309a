import { typedArrayName } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";
import { plainArray } from "../base/plain-array.js";
import type { State } from "../base/storage.js";
import type { KeyedBacking, SetBacking, SharableBacking } from "../members/backing.js";
import type { EntryCursor } from "../small/cursor.js";
import {
  byteLengthOf,
  checkWritable,
  copyOf,
  type Small,
  sizeOf,
  toBuiltin,
} from "../small/form.js";
import { SmallCursor } from "../small/iteration.js";
import type { Sink, Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import * as bulk from "../table/bulk.js";
import { checkInput, checkOutput, throwOnInvalid } from "../table/bulk-input.js";
import type { TableOptions } from "../table/options.js";
import { sinkOf, sourceOf } from "../table/saving.js";
import type { AnyTable } from "../table/table.js";
import {
  configure,
  type Forms,
  moveForKey,
  moveToTable,
  optionsOf,
  reserve,
  TableCursor,
} from "./forms.js";
import { smallSinkOf, smallSourceOf } from "./small-saving.js";

/** A small collection is shared as its saved bytes, which keep its order. */
type SharedState =
  { readonly saved: Uint8Array; readonly options?: TableOptions } | { readonly table: State };

/**
 * A hash set or map, in whichever form, as its cold members see it. User code that runs during a
 * call may move the collection, so the form is looked up anew at each step. Reading never moves it.
 */
export class HashBacking<T extends AnyTable = AnyTable> implements KeyedBacking, SharableBacking {
  protected readonly forms: Forms<T>;
  protected readonly owner: object;
  private knownTable: T | undefined;

  constructor(forms: Forms<T>, owner: object) {
    this.forms = forms;
    this.owner = owner;
    this.knownTable = forms.tableOf(owner);
  }

  /** Once a collection has a table, it keeps that one. */
  get table(): T | undefined {
    this.knownTable ??= this.forms.tableOf(this.owner);
    return this.knownTable;
  }

  get small(): Small {
    return this.forms.smallOf(this.owner);
  }

  get className(): string {
    return this.forms.className;
  }

  get size(): number {
    return this.table?.size ?? sizeOf(this.small, this.forms.width);
  }

  get byteLength(): number {
    return this.table?.byteLength ?? byteLengthOf(this.small, this.forms.width);
  }

  /** The table, or else an empty one, whose storages check keys and values and make arrays of them. */
  protected get anyTable(): T {
    return this.table ?? this.forms.newTable();
  }

  /** The table to write `count` keys to, unless the small form can take them all. */
  protected tableFor(count: number): T | undefined {
    if (this.table) return this.table;
    checkWritable(this.small);
    const fits = this.size + count <= this.forms.access.limit();
    return fits ? undefined : moveToTable(this.forms, this.owner);
  }

  /** The keys of a bulk write, and the table for them unless the small form takes them all. */
  protected prepareKeys(input: ArrayLike<unknown>): [keys: ArrayLike<unknown>, table?: T] {
    const table = this.tableFor(input.length);
    if (table) return [input, table];
    // Each is read once, and all before the first change.
    const keys = plainArray(input.length, (index) => input[index]);
    if (keys.every(this.forms.access.fits)) return [keys, this.tableFor(keys.length)];
    const check = (empty: T) => empty.keys.batchOf(keys, throwOnInvalid(empty.keys, "key"));
    return [keys, this.table ?? moveToTable(this.forms, this.owner, check)];
  }

  has(key: unknown): boolean {
    const { table, forms } = this;
    return table ? table.indexOf(key) >= 0 : forms.access.has(this.small, forms.width, key);
  }

  /** `value` must be as the storage of values would give it back. */
  insert(key: unknown, value?: unknown): void {
    const { forms, owner } = this;
    const small = this.table ? undefined : forms.access.put(this.small, forms.width, key, value);
    if (small !== undefined) {
      forms.assign(owner, small);
    } else {
      const table = this.table ?? moveForKey(forms, owner, key);
      const entry = table.insert(key);
      table.values?.set(entry, value);
    }
  }

  remove(key: unknown): boolean {
    const { table, forms } = this;
    if (table) return table.remove(key);
    const small = forms.access.remove(this.small, forms.width, key);
    if (small !== undefined) forms.assign(this.owner, small);
    return small !== undefined;
  }

  /** A cursor before the first entry, to be stepped at once. */
  cursor(): EntryCursor {
    const { table } = this;
    return table
      ? new TableCursor(table, table.cursor())
      : new SmallCursor(this.small, this.forms.width, true);
  }

  /** Fills `array` with the key or the value of each entry. */
  protected collect<A extends Record<number, unknown>>(part: "key" | "value", array: A): A {
    let index = 0;
    const cursor = this.cursor();
    while (cursor.next()) (array as Record<number, unknown>)[index++] = cursor[part];
    return array;
  }

  keysArray(): ArrayLike<unknown> {
    return this.table?.keysArray() ?? this.collect("key", this.anyTable.keys.newArray(this.size));
  }

  hasMany(keys: ArrayLike<unknown>, out: Uint8Array | undefined): Uint8Array {
    const length = checkInput("keys", keys);
    const result = out ?? new Uint8Array(length);
    checkOutput(result, typedArrayName(result) === "Uint8Array", length);
    if (this.table) bulk.hasMany(this.table, keys, result);
    else for (let i = 0; i < length; i++) result[i] = Number(this.has(keys[i]));
    return result;
  }

  deleteMany(keys: ArrayLike<unknown>): number {
    checkInput("keys", keys);
    if (this.table) return bulk.deleteMany(this.table, keys);
    checkWritable(this.small);
    // All are read first, so that a getter that throws leaves every key.
    const read = ArrayBuffer.isView(keys) ? keys : Array.from(keys);
    let removed = 0;
    for (let i = 0; i < read.length; i++) if (this.remove(read[i])) removed++;
    return removed;
  }

  reserve(capacity: number): void {
    if (this.table) {
      this.table.reserve(capacity);
    } else {
      checkWritable(this.small);
      checkCount("capacity", capacity);
      reserve(this.forms, this.owner, capacity);
    }
  }

  /** A small form has no spare room. */
  trim(): void {
    if (this.table) this.table.trim();
    else checkWritable(this.small);
  }

  copyFrom(source: this): void {
    const { forms, owner } = this;
    const original = source.table;
    if (original) {
      (this.table ?? moveToTable(forms, owner)).copyFrom(original);
    } else {
      forms.assign(owner, copyOf(source.small, forms.width));
      const options = optionsOf(source.owner);
      if (options) configure(forms, owner, options);
    }
  }

  source(options: unknown): Source {
    return this.table ? sourceOf(this.table, options) : smallSourceOf(this, this.anyTable, options);
  }

  sink(options: unknown): Sink {
    let sink = smallSinkOf(this, this.anyTable, options);
    return {
      ...sink,
      expect: (count) => {
        const table = this.tableFor(count);
        if (table) sink = sinkOf(table, options);
        sink.expect(count);
      },
      loadSome: (block, most) => sink.loadSome(block, most),
    };
  }

  state(): SharedState {
    if (this.table) return { table: this.table.state() };
    return { saved: toBytes(this.source(undefined)), options: optionsOf(this.owner) };
  }

  attach(state: SharedState): void {
    const { forms, owner } = this;
    if ("table" in state) {
      const table = this.table ?? moveToTable(forms, owner);
      table.restore(state.table);
      table.makeReadOnly();
    } else {
      if (state.options) configure(forms, owner, state.options);
      fillFromBytes(this.sink(undefined), state.saved);
      const builtin = toBuiltin(this.small, forms.width);
      builtin.isReadOnly = true;
      forms.assign(owner, builtin);
    }
  }
}

export class HashSetBacking extends HashBacking implements SetBacking {
  someKey(test: (key: unknown) => unknown): boolean {
    const cursor = this.cursor();
    while (cursor.next()) if (test(cursor.key)) return true;
    return false;
  }

  addMany(input: ArrayLike<unknown>): number {
    checkInput("keys", input);
    const [keys, table] = this.prepareKeys(input);
    if (table) return bulk.insertMany(table, keys);
    const { size } = this;
    for (let i = 0; i < keys.length; i++) this.insert(keys[i]);
    return this.size - size;
  }
}

import {
  atIndex,
  checkInput,
  checkOutput,
  checkSameLength,
  isArrayInput,
  refuseStrangers,
} from "../core/bulk-input.js";
import { Cursor } from "../core/entries.js";
import { conformTo, contentsAs, defineMethod, setAll, withThis } from "../core/likeness.js";
import { checkFunction, type TableOptions, type ValuesOption } from "../core/options.js";
import { attachTable, copyTable, type SharedHandle, shareTable } from "../core/sharing.js";
import { type AnyTable, TABLE } from "../core/table.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import * as bulk from "./bulk.js";
import type { Key, KeyArray } from "./placeholders.js";
import { Column as ValueColumn } from "./summable.js";
import { Table } from "./table.js";

const CONTENTS = /* @__PURE__ */ contentsAs(Map);

/**
 * A `Map` from KEY_DOMAIN to VALUE_DOMAIN.
 * It has the built-in's methods, order and live iterators. Any other key reads as absent, and
 * writing what the map cannot hold throws.
 */
export class TemplateMap<V> {
  readonly #values = new ValueColumn<V>();
  readonly #table = new Table(this.#values);
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map of `entries`, in their order. */
  constructor(
    entries: Iterable<readonly [Key, V]> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    this.#table.configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  static get [Symbol.species](): typeof TemplateMap {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  // #region groups
  /** Groups `items` by the key that `keyOf` gives each, in first-seen order. */
  static groupBy<T>(items: Iterable<T>, keyOf: (item: T, index: number) => Key): TemplateMap<T[]> {
    checkFunction("The callback", keyOf);
    const groups = new TemplateMap<T[]>();
    const table = groups.#table;
    let index = 0;
    for (const item of items) {
      const { size } = table.entries;
      const entry = table.insert(keyOf(item, index++));
      if (table.entries.size > size) table.values.set(entry, [item]);
      else table.values.get(entry).push(item);
    }
    return groups;
  }

  // #endregion
  /** The number of entries. */
  get size(): number {
    return this.#table.entries.size;
  }

  /** Whether `key` is in the map. */
  has(key: Key): boolean {
    return this.#table.indexOf(key) >= 0;
  }

  /** The value of `key`, or `undefined` if it is absent. */
  get(key: Key): V | undefined {
    const values = this.#values;
    const entry = this.#table.indexOf(key);
    return entry < 0 ? undefined : values.get(entry);
  }

  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: Key, fallback: D): V | D {
    const values = this.#values;
    const entry = this.#table.indexOf(key);
    return entry < 0 ? fallback : values.get(entry);
  }

  /** Sets the value of `key`. A new key goes at the end; an old one keeps its place. */
  set(key: Key, value: V): this {
    this.#set(key, value);
    return this;
  }

  #set(key: Key, value: V): number {
    const values = this.#values;
    values.prepare(value);
    const entry = this.#table.insert(key);
    values.set(entry, value);
    return entry;
  }

  /** The value of `key`, which is first set to `value` if it is absent. */
  getOrInsert(key: Key, value: V): V {
    const table = this.#table;
    table.require(key);
    const entry = table.index.find();
    return table.values.get(entry < 0 ? this.#set(key, value) : entry);
  }

  /** The value of `key`, which is first set to `compute(key)` if it is absent. */
  getOrInsertComputed(key: Key, compute: (key: Key) => V): V {
    const table = this.#table;
    checkFunction("The callback", compute);
    table.require(key);
    let entry = table.index.find();
    // The callback may change the map in any way, so the key is searched for again.
    if (entry < 0) entry = this.#set(key, compute((Object.is(key, -0) ? 0 : key) as Key));
    return table.values.get(entry);
  }

  // #region sums
  /** Adds `delta` to the value of `key`, 0 if it is absent, and returns the sum. Overflow throws. */
  addTo(key: Key, delta: V): V {
    this.#table.require(key);
    return this.#addToStaged(delta);
  }

  #addToStaged(delta: V): V {
    const table = this.#table;
    table.beforeWrite();
    table.values.prepare(delta);
    let entry = table.index.seek();
    if (entry < 0) {
      entry = table.append();
      table.values.zero(entry);
    }
    return table.values.add(entry, delta);
  }

  // #endregion
  /** Removes `key`, and returns whether it was in the map. */
  delete(key: Key): boolean {
    return this.#table.remove(key);
  }

  /** Removes every entry. */
  clear(): void {
    this.#table.clear();
  }

  /** Calls `callback` for each entry, in insertion order. */
  forEach(callback: (value: V, key: Key, map: this) => void, thisArg: unknown = undefined): void {
    const { keys, values, entries } = this.#table;
    const visit = withThis(callback, thisArg);
    const cursor = new Cursor(entries);
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      visit(values.get(entry), keys.get(entry) as Key, this);
    }
  }

  /** The keys, in insertion order. */
  keys(): MapIterator<Key> {
    return new TableIterator<V>(this.#table, KEYS) as never;
  }

  /** The values, in insertion order. */
  values(): MapIterator<V> {
    return new TableIterator<V>(this.#table, VALUES) as never;
  }

  /** `[key, value]` for each entry, in insertion order. */
  entries(): MapIterator<[Key, V]> {
    return new TableIterator<V>(this.#table, ENTRIES) as never;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[Key, V]> {
    return this.entries();
  }

  /** 1 for each key that is in the map and 0 for the others, in `out` or a new array. */
  hasMany(keys: ArrayLike<Key>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#table, keys, out);
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: ArrayLike<Key>, fallback: F, out?: (V | F)[]): (V | F)[] {
    const { values } = this.#table;
    const length = checkInput("keys", keys);
    // #region sums
    values.prepare(fallback);
    // #endregion
    const result: (V | F)[] = out ?? values.newArray(length);
    checkOutput(result, values.isArray(result), length);
    bulk.findEach(this.#table, keys, (hits, from, count) => {
      const { positions, entries } = hits;
      values.prefetch(entries, hits.count);
      result.fill(fallback, from, from + count);
      for (let n = 0; n < hits.count; n++) result[from + positions[n]] = values.get(entries[n]);
    });
    return result;
  }

  /** Sets each key to the value at its index. If one element is refused, nothing changes. */
  setMany(keys: ArrayLike<Key>, values: ArrayLike<V>): this {
    const column = this.#table.values;
    checkSameLength(keys, "values", values);
    const source = column.coerce(values, refuseStrangers(column, "value"));
    bulk.insertMany(this.#table, keys, (entries) => column.scatter(entries, source));
    return this;
  }

  // #region sums
  /** `addTo` for each key, with its own delta or one for all. If one fails, nothing changes. */
  addToMany(keys: ArrayLike<Key>, deltas: ArrayLike<V> | V): this {
    const { values, entries: order } = this.#table;
    const isArray = isArrayInput(deltas);
    if (isArray) checkSameLength(keys, "deltas", deltas);
    else values.prepare(deltas);
    const source = values.coerce(isArray ? deltas : [deltas], refuseStrangers(values, "value"));
    const stride = isArray ? 1 : 0;
    bulk.insertMany(this.#table, keys, (entries, firstNew) => {
      for (let entry = firstNew; entry < order.end; entry++) values.zero(entry);
      let i = 0;
      try {
        for (; i < entries.length; i++) values.add(entries[i], source[i * stride]);
      } catch (error) {
        for (let j = 0; j < i; j++) values.undoAdd(entries[j], source[j * stride]);
        throw atIndex(error, i);
      }
    });
    return this;
  }

  // #endregion
  /** Removes each key and returns how many were in the map. */
  deleteMany(keys: ArrayLike<Key>): number {
    return bulk.deleteMany(this.#table, keys);
  }

  // #region text keys
  /** `has` for the string that these UTF-8 bytes spell, with no string made. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return this.#table.indexOfUtf8(bytes, start, end) >= 0;
  }

  /** `get` for the string that these UTF-8 bytes spell, with no string made. */
  getUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): V | undefined {
    const table = this.#table;
    const entry = table.indexOfUtf8(bytes, start, end);
    return entry < 0 ? undefined : table.values.get(entry);
  }

  /** `set` for the string that these UTF-8 bytes spell. Throws if they are malformed. */
  setUtf8(bytes: Uint8Array, start: number, end: number, value: V): this {
    const table = this.#table;
    table.values.prepare(value);
    table.values.set(table.insertUtf8(bytes, start, end), value);
    return this;
  }

  // #region sums
  /** `addTo` for the string that these UTF-8 bytes spell. Throws if they are malformed. */
  addToUtf8(bytes: Uint8Array, start: number, end: number, delta: V): V {
    this.#table.keys.requireUtf8(bytes, start, end);
    return this.#addToStaged(delta);
  }

  // #endregion
  // #endregion
  /** The keys in a new array, in insertion order. */
  keysArray(): KeyArray {
    return this.#table.keys.toArray(this.#table.entries) as KeyArray;
  }

  /** The values in a new array, in insertion order. */
  valuesArray(): V[] {
    return this.#table.values.toArray(this.#table.entries);
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#table.byteLength;
  }

  /** Makes room for `capacity` entries in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    this.#table.reserve(capacity);
  }

  /** Gives back the memory that the present entries do not need. */
  trim(): void {
    this.#table.trim();
  }

  /** A copy with the same entries in the same order, which changes on its own. */
  clone(): TemplateMap<V> {
    const copy = new TemplateMap<V>();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The map in the saved format, which every later version reads. */
  toBytes(options: ValuesOption<V>): Uint8Array {
    return toBytes(this.#table, options);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<V>(bytes: Uint8Array, options: TableOptions & ValuesOption<V>): TemplateMap<V> {
    const map = new TemplateMap<V>(null, options);
    fillFromBytes(map.#table, bytes, options);
    return map;
  }

  // #region sharing
  /** Copies the map into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<"TemplateMap"> {
    return shareTable(this.#table);
  }

  /** A read-only map over shared memory, with no copy. Its writing methods throw. */
  static attach<V>(handle: SharedHandle<"TemplateMap">): TemplateMap<V> {
    const map = new TemplateMap<V>();
    attachTable(handle, map.#table);
    return map;
  }

  // #endregion
  /** @internal */
  [TABLE](): AnyTable {
    return this.#table;
  }
}

// What an iterator yields. V8 compares small integers in fewer steps than it tests booleans.
const KEYS = 0;
const VALUES = 1;
const ENTRIES = 2;

// Fields that start as these, and never as `undefined`, spare each step three checks of their class.
const BLANK = /* @__PURE__ */ new Table(new ValueColumn());
const BLANK_CURSOR = /* @__PURE__ */ new Cursor(BLANK.entries);

class TableIterator<V> {
  readonly #keys = BLANK.keys;
  readonly #values = BLANK.values;
  readonly #cursor = BLANK_CURSOR;
  #yields = KEYS;

  constructor(table: Table<ValueColumn<V>>, yields: number) {
    this.#keys = table.keys;
    this.#values = table.values;
    this.#cursor = new Cursor(table.entries);
    this.#yields = yields;
  }

  next(): { value: unknown; done: boolean } {
    const keys = this.#keys;
    const values = this.#values;
    const entry = this.#cursor.next();
    // With a single place that makes the result, V8 can leave it out of a `for...of`.
    const result = { value: undefined as unknown, done: entry < 0 };
    if (entry >= 0) {
      if (this.#yields === ENTRIES) result.value = [keys.get(entry), values.get(entry)];
      else result.value = this.#yields === KEYS ? keys.get(entry) : values.get(entry);
    }
    return result;
  }
}

conformTo(Map, TemplateMap.prototype, TableIterator.prototype);
defineMethod(TemplateMap.prototype, Symbol.iterator, TemplateMap.prototype.entries);

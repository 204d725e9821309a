// The map to any value, and all that it shares with the other maps. Those have their own "making"
// region, in number-map.template.ts and packed-map.template.ts.

import { checkFunction } from "../base/checks.js";
import { setAll, withThis } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { installIteratorInterop, installMapInterop } from "../interop/sets-and-maps.js";
import { ObjectStorage as Values } from "../kinds/object.js";
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import { checkSerializer } from "../serializers/option.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { type AnyTable, TABLE } from "../table/any-table.js";
import * as bulk from "../table/bulk.template.js";
import { checkSameLength, throwOnInvalid } from "../table/bulk-input.js";
import type { TableOptions, ValuesOption } from "../table/options.js";
import { insertMany } from "../table/ordered/insert-many.template.js";
import { TemplateTable } from "../table/table.template.js";
import { getMany } from "./get-many.template.js";
import { sinkOf, sourceOf } from "./saving.js";
import { copyTable } from "./sharing.js";

// #region making
/**
 * A `Map` from KEY_DOMAIN to any values.
 * It has the built-in's methods and live iterators, in ORDER. Any other key reads as absent,
 * and writing it throws.
 */
export class TemplateMap<V, K extends Key = Key> {
  readonly #values = new Values<V>();
  readonly #table = new TemplateTable(this.#values);
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map of `entries`. */
  constructor(
    entries: Iterable<readonly [NoInfer<K>, V]> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    this.#table.configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** Groups `items` by the key that `keyOf` gives each, in first-seen order. */
  static groupBy<T, K extends Key = Key>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => NoInfer<K>,
  ): TemplateMap<T[], K> {
    checkFunction("The callback", keyOf);
    const groups = new TemplateMap<T[], K>();
    const table = groups.#table;
    let index = 0;
    for (const item of items) {
      const { size } = table;
      const entry = table.insert(keyOf(item, index++));
      if (table.size > size) table.values.set(entry, [item]);
      else table.values.get(entry).push(item);
    }
    return groups;
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: BulkInput<K>, fallback: F, out?: (V | F)[]): (V | F)[] {
    return getMany(this.#table, unwrapList(keys), fallback, out) as (V | F)[];
  }

  /** The values in a new array, in ORDER. */
  valuesArray(): V[] {
    return this.#table.valuesArray(this.#values);
  }

  /** A copy with the same entries, which changes on its own. */
  clone(): TemplateMap<V, K> {
    const copy = new TemplateMap<V, K>();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The map in the saved format, which every later version reads. */
  toBytes(options: ValuesOption<V>): Uint8Array {
    return toBytes(sourceOf(this.#table, checkSerializer(options, "values")));
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: TableOptions & ValuesOption<V>,
  ): TemplateMap<V, K> {
    const map = new TemplateMap<V, K>(null, options);
    fillFromBytes(sinkOf(map.#table, checkSerializer(options, "values")), bytes);
    return map;
  }

  /** @internal */
  [SOURCE](options: unknown): Source {
    return sourceOf(this.#table, checkSerializer(options, "values"));
  }

  /** @internal */
  static [SINK](options: TableOptions): [object, Sink] {
    const map = new this(null, options);
    return [map, sinkOf(map.#table, checkSerializer(options, "values"))];
  }
  // #endregion

  static get [Symbol.species](): typeof TemplateMap {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  /** The number of entries. */
  get size(): number {
    return this.#table.size;
  }

  /** Whether `key` is in the map. */
  has(key: K): boolean {
    return this.#table.indexOf(key) >= 0;
  }

  /** The value of `key`, or `undefined` if it is absent. */
  get(key: K): V | undefined {
    const values = this.#values;
    const entry = this.#table.indexOf(key);
    return entry < 0 ? undefined : values.get(entry);
  }

  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: K, fallback: D): V | D {
    const values = this.#values;
    const entry = this.#table.indexOf(key);
    return entry < 0 ? fallback : values.get(entry);
  }

  /** Sets the value of `key`. */
  set(key: K, value: V): this {
    this.#set(key, value);
    return this;
  }

  // #region setting
  #set(key: K, value: V): number {
    const values = this.#values;
    values.prepare(value);
    const entry = this.#table.insert(key);
    values.set(entry, value);
    return entry;
  }
  // #endregion

  /** The value of `key`, which is first set to `value` if it is absent. */
  getOrInsert(key: K, value: V): V {
    const table = this.#table;
    table.require(key);
    const entry = table.find();
    return table.values.get(entry < 0 ? this.#set(key, value) : entry);
  }

  /** The value of `key`, which is first set to `compute(key)` if it is absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    const table = this.#table;
    checkFunction("The callback", compute);
    table.require(key);
    let entry = table.find();
    // The callback may change the map in any way, so the key is searched for again.
    if (entry < 0) entry = this.#set(key, compute((Object.is(key, -0) ? 0 : key) as K));
    return table.values.get(entry);
  }

  /** Removes `key`, and returns whether it was in the map. */
  delete(key: K): boolean {
    return this.#table.remove(key);
  }

  /** Removes every entry. */
  clear(): void {
    this.#table.clear();
  }

  /** Calls `callback` for each entry, in ORDER. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    const table = this.#table;
    const values = this.#values;
    const visit = withThis(callback, thisArg);
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      visit(values.get(entry), table.keyAt(entry) as K, this);
    }
  }

  /** The keys, in ORDER. */
  keys(): MapIterator<K> {
    return iterate(this.#table, KEYS) as never;
  }

  /** The values, in ORDER. */
  values(): MapIterator<V> {
    return iterate(this.#table, VALUES) as never;
  }

  /** `[key, value]` for each entry, in ORDER. */
  entries(): MapIterator<[K, V]> {
    return iterate(this.#table, ENTRIES) as never;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** 1 for each key that is in the map and 0 for the others, in `out` or a new array. */
  hasMany(keys: BulkInput<K>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#table, unwrapList(keys), out);
  }

  /** Sets each key to the value at its index. If one element is refused, nothing changes. */
  setMany(keys: BulkInput<K>, values: BulkInput<V>): this {
    const column = this.#table.values;
    checkSameLength(unwrapList(keys), "values", unwrapList(values));
    const source = column.coerce(unwrapList(values), throwOnInvalid(column, "value"));
    insertMany(this.#table, unwrapList(keys), (entries) => column.scatter(entries, source));
    return this;
  }

  /** Removes each key and returns how many were in the map. */
  deleteMany(keys: BulkInput<K>): number {
    return bulk.deleteMany(this.#table, unwrapList(keys));
  }

  // #region byte ranges
  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return this.#table.indexOfRange(bytes, start, end) >= 0;
  }

  /** `get` for RANGE_KEY. */
  getUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): V | undefined {
    const table = this.#table;
    const entry = table.indexOfRange(bytes, start, end);
    return entry < 0 ? undefined : table.values.get(entry);
  }

  /** `set` for RANGE_KEY. Throws if they are no such key. */
  setUtf8(bytes: Uint8Array, start: number, end: number, value: V): this {
    const table = this.#table;
    table.values.prepare(value);
    table.values.set(table.insertRange(bytes, start, end), value);
    return this;
  }

  // #endregion
  /** The keys in a new array, in ORDER. */
  keysArray(): KeyArray {
    return this.#table.keysArray() as KeyArray;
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

  /** @internal */
  [TABLE](): AnyTable {
    return this.#table;
  }
}

// What an iterator yields. V8 compares small integers in fewer steps than it tests booleans.
const KEYS = 0;
const VALUES = 1;
const ENTRIES = 2;

type IteratorClass = ReturnType<typeof defineIterator>;
let DefinedIterator: IteratorClass | undefined;

/** The class is defined when first needed: to define every map's would add a twentieth to the import. */
function iterate(table: ConstructorParameters<IteratorClass>[0], yields: number): object {
  DefinedIterator ??= defineIterator();
  return new DefinedIterator(table, table.cursor(), yields);
}

function defineIterator() {
  // Fields that start as these, and never as `undefined`, spare each step three checks of their class.
  const BLANK = new TemplateTable(new Values());
  const BLANK_CURSOR = BLANK.cursor();

  class TemplateMapIterator {
    readonly #table = BLANK;
    readonly #values = BLANK.values;
    readonly #cursor = BLANK_CURSOR;
    #yields = KEYS;

    constructor(table: typeof BLANK, cursor: typeof BLANK_CURSOR, yields: number) {
      this.#table = table;
      this.#values = table.values;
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
      const values = this.#values;
      const entry = this.#cursor.next();
      // With a single place that makes the result, V8 can leave it out of a `for...of`.
      const result = { value: undefined as unknown, done: entry < 0 };
      if (entry >= 0) {
        if (this.#yields === ENTRIES) result.value = [table.keyAt(entry), values.get(entry)];
        else result.value = this.#yields === KEYS ? table.keyAt(entry) : values.get(entry);
      }
      return result;
    }
  }

  installIteratorInterop(Map, TemplateMapIterator);
  return TemplateMapIterator;
}

const CONTENTS = installMapInterop(TemplateMap.prototype);

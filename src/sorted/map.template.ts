import { checkFunction } from "../base/checks.js";
import { setAll, withThis } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { plainArray } from "../base/plain-array.js";
import { installIteratorInterop, installMapInterop } from "../interop/sets-and-maps.js";
import type { Value as Key, ValueArray as KeyArray } from "../kinds/placeholders.template.js";
import { toPlainArray } from "../kinds/storage.js";
import { type AnyTable, copyTable, TABLE } from "../members/bridge.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { checkInput, checkOutput, checkSameLength } from "../table/bulk-input.js";
import type { ValuesOption } from "../table/options.js";
import { type SavableTable, sinkOf, sourceOf } from "../table/saving.js";
import {
  type Bound,
  checkBound,
  checkDeleteOptions,
  checkNoOrder,
  isReverse,
  type RangeOptions,
} from "./bounds.js";
import * as bulk from "./tree/bulk.template.js";
import type { TemplateCursor } from "./tree/cursor.template.js";
import { LeafValues } from "./tree/leaf-values.js";
import * as navigation from "./tree/navigation.template.js";
import { TemplateTree } from "./tree/tree.template.js";

/**
 * A `Map` from KEY_DOMAIN to any values, in ascending order of its keys.
 * An iterator goes on from the next greater key, whatever has changed. Any other key reads as
 * absent, and writing it throws.
 */
export class TemplateSortedMap<V, K extends Key = Key> {
  readonly #values = new LeafValues<V>();
  readonly #tree = new TemplateTree(this.#values);
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map of `entries`. */
  constructor(entries?: Iterable<readonly [NoInfer<K>, V]> | null);
  constructor(entries: Iterable<readonly [NoInfer<K>, V]> | null = null, ...unused: unknown[]) {
    checkNoOrder(entries, unused);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== null) setAll(this, entries);
  }

  /** Groups `items` by the key that `keyOf` gives each. */
  static groupBy<T, K extends Key = Key>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => NoInfer<K>,
  ): TemplateSortedMap<T[], K> {
    checkFunction("The callback", keyOf);
    const groups = new TemplateSortedMap<T[], K>();
    let index = 0;
    for (const item of items) groups.getOrInsert(keyOf(item, index++), []).push(item);
    return groups;
  }

  static get [Symbol.species](): typeof TemplateSortedMap {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  /** The number of entries. */
  get size(): number {
    return this.#tree.size;
  }

  /** Whether `key` is in the map. */
  has(key: K): boolean {
    return this.#tree.indexOf(key) >= 0;
  }

  /** The value of `key`, or `undefined` if it is absent. */
  get(key: K): V | undefined {
    const entry = this.#tree.indexOf(key);
    return entry < 0 ? undefined : this.#values.get(entry);
  }

  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: K, fallback: D): V | D {
    const entry = this.#tree.indexOf(key);
    return entry < 0 ? fallback : this.#values.get(entry);
  }

  /** Sets the value of `key`. */
  set(key: K, value: V): this {
    this.#values.set(this.#tree.insert(key), value);
    return this;
  }

  /** The value of `key`, which is first set to `value` if it is absent. */
  getOrInsert(key: K, value: V): V {
    const entry = this.#tree.indexOf(key);
    if (entry >= 0) return this.#values.get(entry);
    this.#values.set(this.#tree.insert(key), value);
    return value;
  }

  /** The value of `key`, which is first set to `compute(key)` if it is absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction("The callback", compute);
    this.#tree.require(key);
    const entry = this.#tree.indexOf(key);
    if (entry >= 0) return this.#values.get(entry);
    const value = compute((Object.is(key, -0) ? 0 : key) as K);
    this.#values.set(this.#tree.insert(key), value);
    return value;
  }

  /** Removes `key`, and returns whether it was in the map. */
  delete(key: K): boolean {
    return this.#tree.remove(key);
  }

  /** Removes every entry. */
  clear(): void {
    this.#tree.clear();
  }

  /** Calls `callback` for each entry, in ascending order. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    const visit = withThis(callback, thisArg);
    const cursor = this.#tree.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      visit(this.#values.get(entry), cursor.key as K, this);
    }
  }

  /** The keys, in ascending order. */
  keys(): MapIterator<K> {
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), KEYS) as never;
  }

  /** The values, in the order of their keys. */
  values(): MapIterator<V> {
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), VALUES) as never;
  }

  /** `[key, value]` for each entry, in ascending order. */
  entries(): MapIterator<[K, V]> {
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), ENTRIES) as never;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** The least key, or `undefined` if the map is empty. */
  firstKey(): K | undefined {
    return this.keyAt(0);
  }

  /** The greatest key, or `undefined` if the map is empty. */
  lastKey(): K | undefined {
    return this.keyAt(this.#tree.size - 1);
  }

  /** The greatest key that is at most `bound`, or `undefined`. */
  floorKey(bound: Bound): K | undefined {
    return navigation.keyBefore(this.#tree, bound, navigation.UPPER_BOUND) as K | undefined;
  }

  /** The least key that is at least `bound`, or `undefined`. */
  ceilingKey(bound: Bound): K | undefined {
    return navigation.keyAfter(this.#tree, bound, navigation.LOWER_BOUND) as K | undefined;
  }

  /** The greatest key below `bound`, or `undefined`. */
  lowerKey(bound: Bound): K | undefined {
    return navigation.keyBefore(this.#tree, bound, navigation.LOWER_BOUND) as K | undefined;
  }

  /** The least key above `bound`, or `undefined`. */
  higherKey(bound: Bound): K | undefined {
    return navigation.keyAfter(this.#tree, bound, navigation.UPPER_BOUND) as K | undefined;
  }

  /** How many keys are below `bound`. */
  rank(bound: Bound): number {
    checkBound("The bound", bound);
    return navigation.rankOf(this.#tree, bound);
  }

  /** The key that has `rank` keys below it, or `undefined`. */
  keyAt(rank: number): K | undefined {
    return navigation.keyWithRank(this.#tree, rank) as K | undefined;
  }

  /** The entries from `from` up to but not including `to`. `undefined` is no bound. */
  range(from?: Bound, to?: Bound, options?: RangeOptions): MapIterator<[K, V]>;
  range(from?: Bound, to?: Bound, ...rest: unknown[]): MapIterator<[K, V]> {
    const cursor = this.#tree.rangeCursor(from, to, isReverse(rest));
    return new TemplateSortedMapIterator(this.#values, cursor, ENTRIES) as never;
  }

  /** Removes the keys that `range(from, to)` covers, and returns how many. */
  deleteRange(from: Bound | undefined, to: Bound | undefined): number;
  deleteRange(from: Bound | undefined, to: Bound | undefined, ...rest: unknown[]): number {
    checkDeleteOptions(rest);
    return this.#tree.removeRange(from, to);
  }

  /** 1 for each key that is in the map and 0 for the others, in `out` or a new array. */
  hasMany(keys: BulkInput<K>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#tree, unwrapList(keys), out);
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: BulkInput<K>, fallback: F, out?: (V | F)[]): (V | F)[] {
    const input = unwrapList(keys);
    const length = checkInput("keys", input);
    const result = out ?? plainArray<V | F>(length, () => fallback);
    checkOutput(result, Array.isArray(result), length);
    for (let i = 0; i < length; i++) result[i] = this.getOrDefault(input[i], fallback);
    return result;
  }

  /** Sets each key to the value at its index. If one key is refused, nothing changes. */
  setMany(keys: BulkInput<K>, values: BulkInput<V>): this {
    const input = unwrapList(values);
    checkInput("values", input);
    // A plain array is copied, since its elements could be getters that change the map or the keys.
    const fixed = ArrayBuffer.isView(input) ? input : Array.from(input);
    checkSameLength(unwrapList(keys), "values", fixed);
    bulk.insertMany(this.#tree, unwrapList(keys), fixed);
    return this;
  }

  /** Removes each key and returns how many were in the map. */
  deleteMany(keys: BulkInput<K>): number {
    return bulk.deleteMany(this.#tree, unwrapList(keys));
  }

  /** The keys in a new array, in ascending order. */
  keysArray(): KeyArray {
    return this.#tree.keysArray();
  }

  /** The values in a new array, in the order of their keys. */
  valuesArray(): V[] {
    return toPlainArray(this.#values, this.#tree);
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#tree.byteLength;
  }

  /** Makes room for `capacity` keys in full leaves, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    this.#tree.reserve(capacity);
  }

  /** Packs the keys, and gives back the memory that they do not need. */
  trim(): void {
    this.#tree.trim();
  }

  /** A copy with the same entries, which changes on its own. */
  clone(): TemplateSortedMap<V, K> {
    const copy = new TemplateSortedMap<V, K>();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The map in the saved format of `HashTwin`, which every later version reads. */
  toBytes(options: ValuesOption<V>): Uint8Array {
    return toBytes(this[SOURCE](options));
  }

  /** Reads what this class or `HashTwin` saved. Throws if it is damaged or from another class. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: ValuesOption<V>,
  ): TemplateSortedMap<V, K> {
    checkNoOrder(bytes, [options]);
    const map = new TemplateSortedMap<V, K>();
    fillFromBytes(sinkOf(map.#table, options), bytes);
    return map;
  }

  /** @internal */
  [SOURCE](options: unknown): Source {
    return sourceOf(this.#table, options);
  }

  /** @internal */
  static [SINK](options: unknown): [object, Sink] {
    checkNoOrder(null, [options]);
    const map = new this();
    return [map, sinkOf(map.#table, options)];
  }

  /** @internal */
  [TABLE](): AnyTable {
    return this.#table;
  }

  /** For copying and saving, which use only the part of a column that `LeafValues` has. */
  get #table(): AnyTable & SavableTable {
    return this.#tree satisfies Omit<AnyTable, "values"> as never;
  }
}

// What an iterator yields.
const KEYS = 0;
const VALUES = 1;
const ENTRIES = 2;

class TemplateSortedMapIterator {
  readonly #values: LeafValues<unknown>;
  readonly #cursor: TemplateCursor;
  readonly #yields: number;

  constructor(values: LeafValues<unknown>, cursor: TemplateCursor, yields: number) {
    this.#values = values;
    this.#cursor = cursor;
    this.#yields = yields;
  }

  static fork(iterator: TemplateSortedMapIterator): [object, boolean] {
    const yields = iterator.#yields;
    const copy = new TemplateSortedMapIterator(iterator.#values, iterator.#cursor.copy(), yields);
    return [copy, yields === ENTRIES];
  }

  next(): { value: unknown; done: boolean } {
    const cursor = this.#cursor;
    const entry = cursor.next();
    // With a single place that makes the result, V8 can leave it out of a `for...of`.
    const result = { value: undefined as unknown, done: entry < 0 };
    if (entry >= 0) {
      if (this.#yields === ENTRIES) result.value = [cursor.key, this.#values.get(entry)];
      else result.value = this.#yields === KEYS ? cursor.key : this.#values.get(entry);
    }
    return result;
  }
}

installIteratorInterop(Map, TemplateSortedMapIterator);
const CONTENTS = installMapInterop(TemplateSortedMap.prototype);

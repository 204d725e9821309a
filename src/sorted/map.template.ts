import { checkFunction } from "../base/checks.js";
import { setAll, withThis } from "../base/iteration.js";
import { installIteratorInterop, installMapInterop } from "../interop/sets-and-maps.js";
import type { Value as Key, ValueArray as KeyArray } from "../kinds/placeholders.template.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { ObjectMapMembers } from "../members/map.js";
import type { ValuesOption } from "../table/options.js";
import { SortedLoading, SortedMapBacking } from "./backing.js";
import {
  type Bound,
  checkBound,
  checkDeleteOptions,
  checkNoOrder,
  checkNoRange,
  isReverse,
  type RangeOptions,
} from "./bounds.js";
import type { TemplateCursor } from "./tree/cursor.template.js";
import { LeafValues } from "./tree/leaf-values.js";
import * as navigation from "./tree/navigation.template.js";
import { TemplateTree } from "./tree/tree.template.js";

export interface TemplateSortedMap<V, K extends Key = Key>
  extends ObjectMapMembers<TemplateSortedMap<V, K>, K, V, KeyArray, [options: ValuesOption<V>]> {
  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]>;
}

/**
 * A `Map` from KEY_DOMAIN to any values, in ascending order of its keys.
 * An iterator goes on from the next greater key, whatever has changed. Any other key reads as
 * absent, and writing it throws.
 */
export class TemplateSortedMap<V, K extends Key = Key> {
  readonly #values = new LeafValues<V>();
  readonly #tree: TemplateTree = new TemplateTree("TemplateSortedMap", this.#values);
  declare readonly [Symbol.toStringTag]: string;
  declare static readonly [Symbol.species]: typeof TemplateSortedMap;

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

  /** Reads what this class or `HashTwin` saved. Throws if it is damaged or from another class. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: ValuesOption<V>,
  ): TemplateSortedMap<V, K> {
    checkNoOrder(bytes, [options]);
    return filledFromBytes(new TemplateSortedMap<V, K>(), bytes, options);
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
    this.#tree.checkKey(key);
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
  keys(): MapIterator<K>;
  keys(...unused: unknown[]): MapIterator<K> {
    checkNoRange(unused);
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), KEYS) as never;
  }

  /** The values, in the order of their keys. */
  values(): MapIterator<V>;
  values(...unused: unknown[]): MapIterator<V> {
    checkNoRange(unused);
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), VALUES) as never;
  }

  /** `[key, value]` for each entry, in ascending order. */
  entries(): MapIterator<[K, V]>;
  entries(...unused: unknown[]): MapIterator<[K, V]> {
    checkNoRange(unused);
    return new TemplateSortedMapIterator(this.#values, this.#tree.cursor(), ENTRIES) as never;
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

  /** @internal */
  [BACKING](): SortedMapBacking {
    return new SortedMapBacking(this.#tree, this.#values);
  }

  /** @internal */
  [BLANK](): TemplateSortedMap<V, K> {
    return new TemplateSortedMap<V, K>();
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
mixIn(TemplateSortedMap, SortedLoading, ObjectMapMembers);
const CONTENTS = installMapInterop(TemplateSortedMap.prototype);

// The map to any value, and the hot paths that it shares with the other maps. Those have their own
// regions, in number-map.template.ts and packed-map.template.ts.

import { checkFunction } from "../base/checks.js";
import { setAll, withThis } from "../base/iteration.js";
import { installMapInterop } from "../interop/sets-and-maps.js";
import { ObjectStorage as Values } from "../kinds/object.js";
import {
  type Key,
  type KeyArray,
  type KeyInput,
  TUPLE_WIDTH,
} from "../kinds/placeholders.template.js";
import { StringStorage as Keys } from "../kinds/string.js";
import { copyOfTuple } from "../kinds/tuple-storage.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { acceptFlatKeys } from "../members/flat-keys.js";
import { ObjectMapMembers } from "../members/map.js";
import {
  getInSmall,
  getOrDefaultInSmall,
  hasInSmall,
  putInSmall,
  removeFromSmall,
  SMALL_ACCESS,
} from "../small/access.template.js";
import { clear, EMPTY, type Small, sizeOf, unshared } from "../small/form.js";
import { forEachEntry } from "../small/iteration.js";
import type { TableOptions, ValuesOption } from "../table/options.js";
import { TemplateTable } from "../table/table.template.js";
import { configure, type Forms, moveForKey, moveForRange } from "./forms.js";
import { HashMapBacking } from "./map-backing.js";
import { ENTRIES, iterate, KEYS, VALUES } from "./map-iterator.template.js";

// #region making
type Table<V> = TemplateTable<Values<V>>;

export interface TemplateMap<V, K extends Key = Key>
  extends ObjectMapMembers<TemplateMap<V, K>, K, V, KeyArray, [options: ValuesOption<V>]> {
  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]>;
}

/**
 * A `Map` from KEY_DOMAIN to any values.
 * It has the built-in's methods and live iterators, in ORDER. Any other key reads as absent,
 * and writing it throws.
 */
export class TemplateMap<V, K extends Key = Key> {
  /** Makes a map of `entries`. */
  constructor(
    entries: Iterable<readonly [NoInfer<KeyInput>, V]> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    if (options !== undefined) configure(TemplateMap.#forms, this, options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** Groups `items` by the key that `keyOf` gives each. The groups are in ORDER. */
  static groupBy<T, K extends Key = Key>(
    items: Iterable<T>,
    keyOf: (item: T, index: number) => NoInfer<KeyInput>,
  ): TemplateMap<T[], K> {
    checkFunction("The callback", keyOf);
    const groups = new TemplateMap<T[], K>();
    let index = 0;
    for (const item of items) {
      const key = keyOf(item, index++);
      const group = groups.get(key);
      if (group === undefined) groups.set(key, [item]);
      else group.push(item);
    }
    return groups;
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: TableOptions & ValuesOption<V>,
  ): TemplateMap<V, K> {
    return filledFromBytes(new TemplateMap<V, K>(null, options), bytes, options);
  }

  /** @internal */
  [BACKING](): HashMapBacking<Values<unknown>> {
    return new HashMapBacking<Values<unknown>>(TemplateMap.#forms, this);
  }

  /** @internal */
  [BLANK](): TemplateMap<V, K> {
    return new TemplateMap<V, K>();
  }
  // #endregion

  #small: Small = EMPTY;
  #table: Table<V> | undefined = undefined;
  declare readonly [Symbol.toStringTag]: string;
  declare static readonly [Symbol.species]: typeof TemplateMap;

  static readonly #forms: Forms<Table<never>> = {
    className: "TemplateMap",
    width: 2,
    access: SMALL_ACCESS,
    newTable: () => new TemplateTable(new Values("TemplateMap"), "TemplateMap"),
    smallOf: (map: TemplateMap<never, never>) => map.#small,
    tableOf: (map: TemplateMap<never, never>) => map.#table,
    assign(map: TemplateMap<never, never>, small, table) {
      map.#small = small;
      map.#table = table;
    },
  };

  /** The number of entries. */
  get size(): number {
    const table = this.#table;
    return table === undefined ? sizeOf(this.#small, 2) : table.size;
  }

  /** Whether `key` is in the map. */
  has(key: KeyInput): boolean {
    const table = this.#table;
    return table === undefined ? hasInSmall(this.#small, 2, key) : table.indexOf(key) >= 0;
  }

  /** The value of `key`, or `undefined` if it is absent. */
  get(key: KeyInput): V | undefined {
    const table = this.#table;
    if (table === undefined) return getInSmall(this.#small, key) as V | undefined;
    const entry = table.indexOf(key);
    return entry < 0 ? undefined : (table.values.get(entry) as V);
  }

  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: KeyInput, fallback: D): V | D {
    const table = this.#table;
    if (table === undefined) return getOrDefaultInSmall(this.#small, key, fallback) as V | D;
    const entry = table.indexOf(key);
    return entry < 0 ? fallback : (table.values.get(entry) as V);
  }

  // #region setting
  /** Sets the value of `key`. */
  set(key: KeyInput, value: V): this {
    let table = this.#table;
    if (table === undefined) {
      const small = putInSmall(this.#small, 2, key, Values.checked(value, "TemplateMap"));
      if (small !== undefined) {
        this.#small = small;
        return this;
      }
      table = moveForKey(TemplateMap.#forms, this, key);
    }
    const { values } = table;
    values.prepare(value);
    values.set(table.insert(key), value);
    return this;
  }

  /** `set`, which returns the value as it reads back. */
  static #insert(map: object, key: unknown, value: unknown): unknown {
    set.call(map, key as never, value as never);
    return Values.checked(value, "TemplateMap");
  }
  // #endregion

  /** The value of `key`, which is first set to `value` if it is absent. */
  getOrInsert(key: KeyInput, value: V): V {
    const found = getOrDefault.call(this, key, ABSENT);
    return (found === ABSENT ? TemplateMap.#insert(this, key, value) : found) as V;
  }

  /** The value of `key`, which is first set to `compute(key)` if it is absent. */
  getOrInsertComputed(key: KeyInput, compute: (key: K) => V): V {
    checkFunction("The callback", compute);
    const found = getOrDefault.call(this, key, ABSENT);
    if (found !== ABSENT) return found as V;
    if (!Keys.fitsSmall(key)) (this.#table ?? TemplateMap.#forms.newTable()).require(key);
    // #region tuples
    if (typeof key === "object") {
      // The callback may reuse the caller's array, as a recursive one would.
      return TemplateMap.#insert(this, copyOfTuple(key), compute(copyOfTuple(key) as never)) as V;
    }
    // #endregion
    // The callback may change the map in any way, so the key is searched for again.
    const value = compute((Object.is(key, -0) ? 0 : key) as never);
    return TemplateMap.#insert(this, key, value) as V;
  }

  /** Removes `key`, and returns whether it was in the map. */
  delete(key: KeyInput): boolean {
    const table = this.#table;
    if (table !== undefined) return table.remove(key);
    const small = removeFromSmall(this.#small, 2, key);
    if (small !== undefined) this.#small = small;
    return small !== undefined;
  }

  /** Removes every entry. */
  clear(): void {
    if (this.#table === undefined) this.#small = clear(this.#small);
    else this.#table.clear();
  }

  /** Calls `callback` for each entry, in ORDER. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    const table = this.#table;
    const visit = withThis(callback, thisArg);
    if (table === undefined) {
      forEachEntry(this.#small, 2, visit, this);
      return;
    }
    const { values } = table;
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      visit(values.get(entry) as V, table.keyAt(entry) as K, this);
    }
  }

  /** The keys, in ORDER. */
  keys(): MapIterator<K> {
    this.#small = unshared(this.#small);
    return iterate(this.#small, this.#table, KEYS) as never;
  }

  /** The values, in ORDER. */
  values(): MapIterator<V> {
    this.#small = unshared(this.#small);
    return iterate(this.#small, this.#table, VALUES) as never;
  }

  /** `[key, value]` for each entry, in ORDER. */
  entries(): MapIterator<[K, V]> {
    this.#small = unshared(this.#small);
    return iterate(this.#small, this.#table, ENTRIES) as never;
  }

  // #region byte ranges
  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    const table = this.#table;
    if (table !== undefined) return table.indexOfRange(bytes, start, end) >= 0;
    return hasInSmall(this.#small, 2, Keys.keyOfRange(bytes, start, end));
  }

  /** `get` for RANGE_KEY. */
  getUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): V | undefined {
    const table = this.#table;
    if (table === undefined)
      return getInSmall(this.#small, Keys.keyOfRange(bytes, start, end)) as V;
    const entry = table.indexOfRange(bytes, start, end);
    return entry < 0 ? undefined : (table.values.get(entry) as V);
  }

  /** `set` for RANGE_KEY. Throws if they are no such key. */
  setUtf8(bytes: Uint8Array, start: number, end: number, value: V): this {
    Values.checked(value, "TemplateMap");
    const table = this.#table ?? moveForRange(TemplateMap.#forms, this, bytes, start, end);
    table.values.set(table.insertRange(bytes, start, end), value);
    return this;
  }

  // #endregion
}

/** Members call these, and not a subclass's overrides, as the built-in's do. */
const { getOrDefault, set } = TemplateMap.prototype;

/** A fallback that no map holds. */
const ABSENT = {};

// #region mixing
mixIn(TemplateMap, ObjectMapMembers);
// #endregion
const CONTENTS = installMapInterop(TemplateMap.prototype);
// #region tuples
acceptFlatKeys(TemplateMap.prototype, TUPLE_WIDTH);
// #endregion

import { addAll, withThis } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { installIteratorInterop, installSetInterop } from "../interop/sets-and-maps.js";
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { type AnyTable, TABLE } from "../table/any-table.js";
import * as bulk from "../table/bulk.template.js";
import type { TableOptions } from "../table/options.js";
import { insertMany } from "../table/ordered/insert-many.template.js";
import { TemplateTable } from "../table/table.template.js";
import { readBuiltinsByContents } from "./by-contents.js";
import { sinkOf, sourceOf } from "./saving.js";
import type { Combination, SetLike } from "./set-algebra.js";
import * as algebra from "./set-algebra.js";
import { attachTable, copyTable, type SharedHandle, shareTable } from "./sharing.js";

/**
 * A `Set` of KEY_DOMAIN.
 * It has the built-in's methods and live iterators, in ORDER. Anything else reads as
 * absent, and adding it throws.
 */
export class TemplateSet<K extends Key = Key> {
  readonly #table = new TemplateTable();
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a set of `values`. */
  constructor(
    values: Iterable<NoInfer<K>> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    this.#table.configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (values !== undefined && values !== null) addAll(this, values);
  }

  static get [Symbol.species](): typeof TemplateSet {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  /** The number of values. */
  get size(): number {
    return this.#table.size;
  }

  /** Whether `value` is in the set. */
  has(value: K): boolean {
    return this.#table.indexOf(value) >= 0;
  }

  /** Adds `value`, unless it is in the set already. */
  add(value: K): this {
    this.#table.insert(value);
    return this;
  }

  /** Removes `value`, and returns whether it was in the set. */
  delete(value: K): boolean {
    return this.#table.remove(value);
  }

  /** Removes every value. */
  clear(): void {
    this.#table.clear();
  }

  /** Calls `callback` for each value, in ORDER. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    const table = this.#table;
    const visit = withThis(callback, thisArg);
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      const key = table.keyAt(entry) as K;
      visit(key, key, this);
    }
  }

  /** The values, in ORDER. */
  values(): SetIterator<K> {
    return new TemplateSetIterator(this.#table, this.#table.cursor(), false) as never;
  }

  /** The same as `values`. */
  keys(): SetIterator<K> {
    return this.values();
  }

  /** `[value, value]` for each value, in ORDER. */
  entries(): SetIterator<[K, K]> {
    return new TemplateSetIterator(this.#table, this.#table.cursor(), true) as never;
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }

  /** A new set of the values in either set. Throws if `other` has one that this class cannot hold. */
  union(other: SetLike<K>): TemplateSet<K>;
  union<U>(other: SetLike<U>): Set<K | U>;
  union(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.union, other);
  }

  /** A new set of the values in both sets. */
  intersection(other: SetLike<K>): TemplateSet<K>;
  intersection<U>(other: SetLike<U>): Set<K & U>;
  intersection(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.intersection, other);
  }

  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<unknown>): TemplateSet<K> {
    return this.#combine(algebra.difference, other);
  }

  /** A new set of the values in just one of the sets. Throws as `union` does. */
  symmetricDifference(other: SetLike<K>): TemplateSet<K>;
  symmetricDifference<U>(other: SetLike<U>): Set<K | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.symmetricDifference, other);
  }

  #combine(combination: Combination, other: SetLike<unknown>): TemplateSet<K> {
    const result = new TemplateSet<K>();
    combination(this.#table, other, result.#table);
    return result;
  }

  /** Whether every value is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubsetOf(this.#table, other);
  }

  /** Whether every value of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSupersetOf(this.#table, other);
  }

  /** Whether no value is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjointFrom(this.#table, other);
  }

  /** Adds each value and returns how many were new. If one is refused, none is added. */
  addMany(values: BulkInput<K>): number {
    return insertMany(this.#table, unwrapList(values));
  }

  /** 1 for each value that is in the set and 0 for the others, in `out` or a new array. */
  hasMany(values: BulkInput<K>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#table, unwrapList(values), out);
  }

  /** Removes each value and returns how many were in the set. */
  deleteMany(values: BulkInput<K>): number {
    return bulk.deleteMany(this.#table, unwrapList(values));
  }

  // #region byte ranges
  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return this.#table.indexOfRange(bytes, start, end) >= 0;
  }

  /** `add` for RANGE_KEY. Throws if they are no such key. */
  addUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): this {
    this.#table.insertRange(bytes, start, end);
    return this;
  }

  // #endregion
  /** The values in a new array, in ORDER. */
  keysArray(): KeyArray {
    return this.#table.keysArray() as KeyArray;
  }

  /** The same as `keysArray`. */
  valuesArray(): KeyArray {
    return this.keysArray();
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#table.byteLength;
  }

  /** Makes room for `capacity` values in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    this.#table.reserve(capacity);
  }

  /** Gives back the memory that the present values do not need. */
  trim(): void {
    this.#table.trim();
  }

  /** An independent copy. */
  clone(): TemplateSet<K> {
    const copy = new TemplateSet<K>();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The set in the saved format, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(sourceOf(this.#table));
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array, options?: TableOptions): TemplateSet<K> {
    const set = new TemplateSet<K>(null, options);
    fillFromBytes(sinkOf(set.#table), bytes);
    return set;
  }

  /** Copies the set into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<"TemplateSet"> {
    return shareTable(this.#table, "TemplateSet");
  }

  /** A read-only set over shared memory, with no copy. Its writing methods throw. */
  static attach<K extends Key = Key>(handle: SharedHandle<"TemplateSet">): TemplateSet<K> {
    const set = new TemplateSet<K>();
    attachTable(handle, set.#table, "TemplateSet");
    return set;
  }

  /** @internal */
  [SOURCE](): Source {
    return sourceOf(this.#table);
  }

  /** @internal */
  static [SINK](options: TableOptions): [object, Sink] {
    const set = new this(null, options);
    return [set, sinkOf(set.#table)];
  }

  /** @internal */
  [TABLE](): AnyTable {
    return this.#table;
  }
}

type Cursor = ReturnType<TemplateTable["cursor"]>;

class TemplateSetIterator {
  readonly #table: TemplateTable;
  readonly #cursor: Cursor;
  readonly #yieldsPairs: boolean;

  constructor(table: TemplateTable, cursor: Cursor, yieldsPairs: boolean) {
    this.#table = table;
    this.#cursor = cursor;
    this.#yieldsPairs = yieldsPairs;
  }

  static fork(iterator: TemplateSetIterator): [object, boolean] {
    const pairs = iterator.#yieldsPairs;
    return [new TemplateSetIterator(iterator.#table, iterator.#cursor.copy(), pairs), pairs];
  }

  next(): { value: unknown; done: boolean } {
    const entry = this.#cursor.next();
    let value: unknown;
    if (entry >= 0) {
      const key = this.#table.keyAt(entry);
      value = this.#yieldsPairs === true ? [key, key] : key;
    }
    // With a single place that makes the result, V8 can leave it out of a `for...of`.
    return { value, done: entry < 0 };
  }
}

installIteratorInterop(Set, TemplateSetIterator);
const CONTENTS = installSetInterop(TemplateSet.prototype);
// #region byte ranges
if ("hasSlice" in TemplateSet.prototype) readBuiltinsByContents(TemplateSet);
// #endregion

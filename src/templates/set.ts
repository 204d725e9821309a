import { Cursor } from "../core/entries.js";
import { addAll, conformTo, contentsAs, defineMethod, withThis } from "../core/likeness.js";
import type { TableOptions } from "../core/options.js";
import type { Combination, SetLike } from "../core/set-algebra.js";
import * as algebra from "../core/set-algebra.js";
import { attachTable, copyTable, type SharedHandle, shareTable } from "../core/sharing.js";
import { type AnyTable, TABLE } from "../core/table.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import * as bulk from "./bulk.js";
import type { Key, KeyArray } from "./placeholders.js";
import { Table } from "./table.js";

const CONTENTS = /* @__PURE__ */ contentsAs(Set);

/**
 * A `Set` of KEY_DOMAIN.
 * It has the built-in's methods, order and live iterators. Anything else reads as absent, and
 * adding it throws.
 */
export class TemplateSet {
  readonly #table = new Table();
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a set of `values`, in their order. */
  constructor(
    values: Iterable<Key> | null | undefined = undefined,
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
    return this.#table.entries.size;
  }

  /** Whether `value` is in the set. */
  has(value: Key): boolean {
    return this.#table.indexOf(value) >= 0;
  }

  /** Adds `value` at the end, unless it is in the set already. */
  add(value: Key): this {
    this.#table.insert(value);
    return this;
  }

  /** Removes `value`, and returns whether it was in the set. */
  delete(value: Key): boolean {
    return this.#table.remove(value);
  }

  /** Removes every value. */
  clear(): void {
    this.#table.clear();
  }

  /** Calls `callback` for each value, in insertion order. */
  forEach(callback: (value: Key, key: Key, set: this) => void, thisArg: unknown = undefined): void {
    const { keys, entries } = this.#table;
    const visit = withThis(callback, thisArg);
    const cursor = new Cursor(entries);
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      const key = keys.get(entry);
      visit(key, key, this);
    }
  }

  /** The values, in insertion order. */
  values(): SetIterator<Key> {
    return new TableIterator(this.#table, false) as never;
  }

  /** The same as `values`. */
  keys(): SetIterator<Key> {
    return this.values();
  }

  /** `[value, value]` for each value, in insertion order. */
  entries(): SetIterator<[Key, Key]> {
    return new TableIterator(this.#table, true) as never;
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<Key> {
    return this.values();
  }

  /** A new set of the values in either set. Throws if `other` has one that this class cannot hold. */
  union(other: SetLike<Key>): TemplateSet;
  union<U>(other: SetLike<U>): Set<Key | U>;
  union(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.union, other);
  }

  /** A new set of the values in both sets. */
  intersection(other: SetLike<Key>): TemplateSet;
  intersection<U>(other: SetLike<U>): Set<Key & U>;
  intersection(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.intersection, other);
  }

  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<unknown>): TemplateSet {
    return this.#combine(algebra.difference, other);
  }

  /** A new set of the values in just one of the sets. Throws as `union` does. */
  symmetricDifference(other: SetLike<Key>): TemplateSet;
  symmetricDifference<U>(other: SetLike<U>): Set<Key | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.symmetricDifference, other);
  }

  #combine(combination: Combination, other: SetLike<unknown>): TemplateSet {
    const result = new TemplateSet();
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
  addMany(values: ArrayLike<Key>): number {
    return bulk.insertMany(this.#table, values);
  }

  /** 1 for each value that is in the set and 0 for the others, in `out` or a new array. */
  hasMany(values: ArrayLike<Key>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#table, values, out);
  }

  /** Removes each value and returns how many were in the set. */
  deleteMany(values: ArrayLike<Key>): number {
    return bulk.deleteMany(this.#table, values);
  }

  // #region text keys
  /** `has` for the string that these UTF-8 bytes spell, with no string made. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return this.#table.indexOfUtf8(bytes, start, end) >= 0;
  }

  /** `add` for the string that these UTF-8 bytes spell. Throws if they are malformed. */
  addUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): this {
    this.#table.insertUtf8(bytes, start, end);
    return this;
  }

  // #endregion
  /** The values in a new array, in insertion order. */
  keysArray(): KeyArray {
    return this.#table.keys.toArray(this.#table.entries);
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

  /** An independent copy, in the same order. */
  clone(): TemplateSet {
    const copy = new TemplateSet();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The set in the saved format, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(this.#table);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes(bytes: Uint8Array, options?: TableOptions): TemplateSet {
    const set = new TemplateSet(null, options);
    fillFromBytes(set.#table, bytes);
    return set;
  }

  /** Copies the set into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<"TemplateSet"> {
    return shareTable(this.#table);
  }

  /** A read-only set over shared memory, with no copy. Its writing methods throw. */
  static attach(handle: SharedHandle<"TemplateSet">): TemplateSet {
    const set = new TemplateSet();
    attachTable(handle, set.#table);
    return set;
  }

  /** @internal */
  [TABLE](): AnyTable {
    return this.#table;
  }
}

class TableIterator {
  readonly #keys: Table["keys"];
  readonly #cursor: Cursor;
  readonly #yieldsPairs: boolean;

  constructor(table: Table, yieldsPairs: boolean) {
    this.#keys = table.keys;
    this.#cursor = new Cursor(table.entries);
    this.#yieldsPairs = yieldsPairs;
  }

  next(): { value: unknown; done: boolean } {
    const entry = this.#cursor.next();
    let value: unknown;
    if (entry >= 0) {
      const key = this.#keys.get(entry);
      value = this.#yieldsPairs === true ? [key, key] : key;
    }
    // With a single place that makes the result, V8 can leave it out of a `for...of`.
    return { value, done: entry < 0 };
  }
}

conformTo(Set, TemplateSet.prototype, TableIterator.prototype);
defineMethod(TemplateSet.prototype, "keys", TemplateSet.prototype.values);
defineMethod(TemplateSet.prototype, Symbol.iterator, TemplateSet.prototype.values);

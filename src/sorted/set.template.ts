import { addAll, withThis } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { installIteratorInterop, installSetInterop } from "../interop/sets-and-maps.js";
import type { Value as Key, ValueArray as KeyArray } from "../kinds/placeholders.template.js";
import { type AnyTable, asSetBacking, copyTable, TABLE } from "../members/bridge.js";
import type { Combination, SetLike } from "../members/set-algebra.js";
import * as algebra from "../members/set-algebra.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { sinkOf, sourceOf } from "../table/saving.js";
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
import * as navigation from "./tree/navigation.template.js";
import { TemplateTree } from "./tree/tree.template.js";

/**
 * A `Set` of KEY_DOMAIN, in ascending order.
 * An iterator goes on from the next greater key, whatever has changed. Anything outside the domain
 * reads as absent, and adding it throws.
 */
export class TemplateSortedSet<K extends Key = Key> {
  readonly #tree = new TemplateTree();
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a set of `values`. */
  constructor(values?: Iterable<NoInfer<K>> | null);
  constructor(values: Iterable<NoInfer<K>> | null = null, ...unused: unknown[]) {
    checkNoOrder(values, unused);
    Object.defineProperty(this, "contents", CONTENTS);
    if (values !== null) addAll(this, values);
  }

  static get [Symbol.species](): typeof TemplateSortedSet {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  /** The number of values. */
  get size(): number {
    return this.#tree.size;
  }

  /** Whether `value` is in the set. */
  has(value: K): boolean {
    return this.#tree.indexOf(value) >= 0;
  }

  /** Adds `value`, unless it is in the set already. */
  add(value: K): this {
    this.#tree.insert(value);
    return this;
  }

  /** Removes `value`, and returns whether it was in the set. */
  delete(value: K): boolean {
    return this.#tree.remove(value);
  }

  /** Removes every value. */
  clear(): void {
    this.#tree.clear();
  }

  /** Calls `callback` for each value, in ascending order. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    const visit = withThis(callback, thisArg);
    const cursor = this.#tree.cursor();
    while (cursor.next() >= 0) visit(cursor.key as K, cursor.key as K, this);
  }

  /** The values, in ascending order. */
  values(): SetIterator<K> {
    return new TemplateSortedSetIterator(this.#tree.cursor(), false) as never;
  }

  /** The same as `values`. */
  keys(): SetIterator<K> {
    return this.values();
  }

  /** `[value, value]` for each value, in ascending order. */
  entries(): SetIterator<[K, K]> {
    return new TemplateSortedSetIterator(this.#tree.cursor(), true) as never;
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }

  /** The least key, or `undefined` if the set is empty. */
  firstKey(): K | undefined {
    return this.keyAt(0);
  }

  /** The greatest key, or `undefined` if the set is empty. */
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

  /** The keys from `from` up to but not including `to`. `undefined` is no bound. */
  range(from?: Bound, to?: Bound, options?: RangeOptions): SetIterator<K>;
  range(from?: Bound, to?: Bound, ...rest: unknown[]): SetIterator<K> {
    return new TemplateSortedSetIterator(
      this.#tree.rangeCursor(from, to, isReverse(rest)),
      false,
    ) as never;
  }

  /** Removes the keys that `range(from, to)` covers, and returns how many. */
  deleteRange(from: Bound | undefined, to: Bound | undefined): number;
  deleteRange(from: Bound | undefined, to: Bound | undefined, ...rest: unknown[]): number {
    checkDeleteOptions(rest);
    return this.#tree.removeRange(from, to);
  }

  /** A new set of the values in either set. Throws if `other` has one that this class cannot hold. */
  union(other: SetLike<K>): TemplateSortedSet<K>;
  union<U>(other: SetLike<U>): Set<K | U>;
  union(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.union, other);
  }

  /** A new set of the values in both sets. */
  intersection(other: SetLike<K>): TemplateSortedSet<K>;
  intersection<U>(other: SetLike<U>): Set<K & U>;
  intersection(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.intersection, other);
  }

  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<unknown>): TemplateSortedSet<K> {
    return this.#combine(algebra.difference, other);
  }

  /** A new set of the values in just one of the sets. Throws as `union` does. */
  symmetricDifference(other: SetLike<K>): TemplateSortedSet<K>;
  symmetricDifference<U>(other: SetLike<U>): Set<K | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return this.#combine(algebra.symmetricDifference, other);
  }

  #combine(combination: Combination, other: SetLike<unknown>): TemplateSortedSet<K> {
    const result = new TemplateSortedSet<K>();
    combination(asSetBacking(this.#tree), other, asSetBacking(result.#tree));
    return result;
  }

  /** Whether every value is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubsetOf(asSetBacking(this.#tree), other);
  }

  /** Whether every value of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSupersetOf(asSetBacking(this.#tree), other);
  }

  /** Whether no value is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjointFrom(asSetBacking(this.#tree), other);
  }

  /** Adds each value and returns how many were new. If one is refused, none is added. */
  addMany(values: BulkInput<K>): number {
    return bulk.insertMany(this.#tree, unwrapList(values));
  }

  /** 1 for each value that is in the set and 0 for the others, in `out` or a new array. */
  hasMany(values: BulkInput<K>, out?: Uint8Array): Uint8Array {
    return bulk.hasMany(this.#tree, unwrapList(values), out);
  }

  /** Removes each value and returns how many were in the set. */
  deleteMany(values: BulkInput<K>): number {
    return bulk.deleteMany(this.#tree, unwrapList(values));
  }

  /** The values in a new array, in ascending order. */
  keysArray(): KeyArray {
    return this.#tree.keysArray();
  }

  /** The same as `keysArray`. */
  valuesArray(): KeyArray {
    return this.keysArray();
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

  /** An independent copy. */
  clone(): TemplateSortedSet<K> {
    const copy = new TemplateSortedSet<K>();
    copyTable(this.#tree, copy.#tree);
    return copy;
  }

  /** The set in the saved format of `HashTwin`, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(sourceOf(this.#tree));
  }

  /** Reads what this class or `HashTwin` saved. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array): TemplateSortedSet<K>;
  static fromBytes<K extends Key = Key>(
    bytes: Uint8Array,
    ...unused: unknown[]
  ): TemplateSortedSet<K> {
    checkNoOrder(bytes, unused);
    const set = new TemplateSortedSet<K>();
    fillFromBytes(sinkOf(set.#tree), bytes);
    return set;
  }

  /** @internal */
  [SOURCE](): Source {
    return sourceOf(this.#tree);
  }

  /** @internal */
  static [SINK](options: unknown): [object, Sink] {
    checkNoOrder(null, [options]);
    const set = new this();
    return [set, sinkOf(set.#tree)];
  }

  /** @internal */
  [TABLE](): AnyTable {
    return this.#tree;
  }
}

class TemplateSortedSetIterator {
  readonly #cursor: TemplateCursor;
  readonly #yieldsPairs: boolean;

  constructor(cursor: TemplateCursor, yieldsPairs: boolean) {
    this.#cursor = cursor;
    this.#yieldsPairs = yieldsPairs;
  }

  static fork(iterator: TemplateSortedSetIterator): [object, boolean] {
    const pairs = iterator.#yieldsPairs;
    return [new TemplateSortedSetIterator(iterator.#cursor.copy(), pairs), pairs];
  }

  next(): { value: unknown; done: boolean } {
    const cursor = this.#cursor;
    const done = cursor.next() < 0;
    let value: unknown;
    if (!done) value = this.#yieldsPairs ? [cursor.key, cursor.key] : cursor.key;
    return { value, done };
  }
}

installIteratorInterop(Set, TemplateSortedSetIterator);
const CONTENTS = installSetInterop(TemplateSortedSet.prototype);

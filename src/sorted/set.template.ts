import { addAll, withThis } from "../base/iteration.js";
import { installIteratorInterop, installSetInterop } from "../interop/sets-and-maps.js";
import type { Value as Key, ValueArray as KeyArray } from "../kinds/placeholders.template.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { SetMembers } from "../members/set.js";
import { SortedLoading, SortedSetBacking } from "./backing.js";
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
import * as navigation from "./tree/navigation.template.js";
import { TemplateTree } from "./tree/tree.template.js";

export interface TemplateSortedSet<K extends Key = Key>
  extends SetMembers<TemplateSortedSet<K>, K, KeyArray> {
  /** The same as `values`. */
  keys(): SetIterator<K>;
  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K>;
}

/**
 * A `Set` of KEY_DOMAIN, in ascending order.
 * An iterator goes on from the next greater key, whatever has changed. Anything outside the domain
 * reads as absent, and adding it throws.
 */
export class TemplateSortedSet<K extends Key = Key> {
  readonly #tree = new TemplateTree("TemplateSortedSet");
  declare readonly [Symbol.toStringTag]: string;
  declare static readonly [Symbol.species]: typeof TemplateSortedSet;

  /** Makes a set of `values`. */
  constructor(values?: Iterable<NoInfer<K>> | null);
  constructor(values: Iterable<NoInfer<K>> | null = null, ...unused: unknown[]) {
    checkNoOrder(values, unused);
    Object.defineProperty(this, "contents", CONTENTS);
    if (values !== null) addAll(this, values);
  }

  /** Reads what this class or `HashTwin` saved. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array): TemplateSortedSet<K>;
  static fromBytes<K extends Key = Key>(
    bytes: Uint8Array,
    ...unused: unknown[]
  ): TemplateSortedSet<K> {
    checkNoOrder(bytes, unused);
    return filledFromBytes(new TemplateSortedSet<K>(), bytes);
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
  values(): SetIterator<K>;
  values(...unused: unknown[]): SetIterator<K> {
    checkNoRange(unused);
    return new TemplateSortedSetIterator(this.#tree.cursor(), false) as never;
  }

  /** `[value, value]` for each value, in ascending order. */
  entries(): SetIterator<[K, K]>;
  entries(...unused: unknown[]): SetIterator<[K, K]> {
    checkNoRange(unused);
    return new TemplateSortedSetIterator(this.#tree.cursor(), true) as never;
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

  /** @internal */
  [BACKING](): SortedSetBacking {
    return new SortedSetBacking(this.#tree);
  }

  /** @internal */
  [BLANK](): TemplateSortedSet<K> {
    return new TemplateSortedSet<K>();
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
mixIn(TemplateSortedSet, SortedLoading, SetMembers);
const CONTENTS = installSetInterop(TemplateSortedSet.prototype);

// What all the sets have in common, and all the maps, so that one function can take any of them.
import type { BulkInput } from "../base/list-view.js";
import type { SetLike } from "../members/set-algebra.js";
import type { ValuesOption } from "../table/options.js";

/** A typed array or a plain one, whichever the class gives. */
type AnyArray<T> = ArrayLike<T> & Iterable<T>;

interface Keyed<K> {
  /** 1 for each key that is there and 0 for the others, in `out` or a new array. */
  hasMany(keys: BulkInput<K>, out?: Uint8Array): Uint8Array;
  /** Removes each key and returns how many were there. */
  deleteMany(keys: BulkInput<K>): number;
  /** The bytes of backing storage held now. */
  readonly byteLength: number;
  /** Makes room for `capacity` entries in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void;
  /** Gives back the memory that the present entries do not need. */
  trim(): void;
}

/** What a class's own array holds for a branded type or a union of literals. */
type Unbranded<T> = T extends number ? number : T extends bigint ? bigint : T;

/** Any of this package's sets with keys of type `K`. */
export interface UnboxedSet<K> extends Set<K>, Keyed<K> {
  /** Adds each value and returns how many were new. If one is refused, none is added. */
  addMany(values: BulkInput<K>): number;
  /** The values in a new array, in the order of iteration. */
  keysArray(): AnyArray<Unbranded<K>>;
  /** The same as `keysArray`. */
  valuesArray(): AnyArray<Unbranded<K>>;
  /** A new set of the values in either set. Throws if `other` has one that this class cannot hold. */
  union(other: SetLike<K>): UnboxedSet<K>;
  union<U>(other: SetLike<U>): Set<K | U>;
  /** A new set of the values in both sets. */
  intersection(other: SetLike<K>): UnboxedSet<K>;
  intersection<U>(other: SetLike<U>): Set<K & U>;
  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<unknown>): UnboxedSet<K>;
  /** A new set of the values in just one of the sets. Throws as `union` does. */
  symmetricDifference(other: SetLike<K>): UnboxedSet<K>;
  symmetricDifference<U>(other: SetLike<U>): Set<K | U>;
  /** Whether every value is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean;
  /** Whether every value of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean;
  /** Whether no value is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean;
  /** An independent copy. */
  clone(): UnboxedSet<K>;
  /** The set in the saved format, which every later version reads. */
  toBytes(): Uint8Array;
}

interface HoldsNumbers {
  values(): Iterable<number | bigint>;
}

/** Any of this package's maps from `K` to `V`. */
export interface UnboxedMap<K, V> extends Map<K, V>, Keyed<K> {
  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: K, fallback: D): V | D;
  /** The value of `key`, which is first set to `value` if it is absent. */
  getOrInsert(key: K, value: V): V;
  /** The value of `key`, which is first set to `compute(key)` if it is absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
  /** The value of each key, or `fallback` where it is absent, in a new array. */
  getMany(keys: BulkInput<K>, fallback: V): AnyArray<V>;
  /** Sets each key to the value at its index. If one element is refused, nothing changes. */
  setMany(keys: BulkInput<K>, values: BulkInput<V>): this;
  /** The keys in a new array, in the order of iteration. */
  keysArray(): AnyArray<Unbranded<K>>;
  /** The values in a new array, in the order of iteration. */
  valuesArray(): AnyArray<V>;
  /** A copy with the same entries, which changes on its own. */
  clone(): UnboxedMap<K, V>;
  /** The map in the saved format. A map to any value needs `options`, even if it holds numbers. */
  toBytes(this: HoldsNumbers, options?: ValuesOption<V>): Uint8Array;
  /** The map in the saved format. A map to any value needs `options`; the others ignore it. */
  toBytes(options: ValuesOption<V> | undefined): Uint8Array;
  /**
   * @deprecated With no argument, this throws for a map to any value. Pass `{ values: serializer }`,
   * or hold a `PackedMap`, which needs none, as a `PackedMap`.
   */
  toBytes(options?: ValuesOption<V>): Uint8Array;
}

// What is particular to PackedMap. Its other members are in map.template.ts.

import { setAll } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { getMany } from "../generated/packed-map-get-many.js";
import { PackedTable } from "../generated/packed-table.js";
import { lendThroughConstructor } from "../interop/borrowing.js";
import { PackedStorage as Values } from "../kinds/packed.js";
import type { Serializer } from "../serializers/serializer.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import type { PackedMapOptions, TableOptions } from "../table/options.js";
import { sinkOf, sourceOf } from "./saving.js";
import { attachTable, copyTable, type SharedHandle, shareTable } from "./sharing.js";

/** A stand-in for the one in map.template.ts. */
const CONTENTS: PropertyDescriptor = {};

// #region making
/**
 * A `Map` from serialized keys to serialized values, all held as bytes outside the heap.
 * It has the built-in's methods and live iterators, in insertion order. Any other key reads as
 * absent, and writing what the map cannot hold throws.
 */
export class PackedMap<K, V> {
  readonly #values = new Values<V>();
  readonly #table = new PackedTable(this.#values);
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map of `entries`, whose keys and values the serializers in `options` turn into bytes. */
  constructor(
    options: PackedMapOptions<K, V>,
    entries: Iterable<readonly [K, V]> | null | undefined = undefined,
  ) {
    this.#table.configure(options ?? PackedMap.#borrowSerializers());
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: BulkInput<K>, fallback: F, out?: (V | F)[]): (V | F)[] {
    return getMany(this.#table, unwrapList(keys), fallback, out) as (V | F)[];
  }

  /** The values in a new array, in insertion order. */
  valuesArray(): V[] {
    return this.#table.valuesArray(this.#values);
  }

  /** A copy with the same entries, which changes on its own. */
  clone(): PackedMap<K, V> {
    const copy = new PackedMap<K, V>(this.#serializers());
    copyTable(this.#table, copy.#table);
    return copy;
  }

  #serializers(): PackedMapOptions<K, V> {
    return { keys: this.#table.keys.serializer as Serializer<K>, values: this.#values.serializer };
  }

  static readonly #borrow = lendThroughConstructor<object>(this.prototype);

  static #borrowSerializers(): TableOptions | undefined {
    const lender = PackedMap.#borrow();
    return lender && #table in lender ? lender.#serializers() : undefined;
  }

  /** The map in the saved format, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(sourceOf(this.#table));
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K, V>(bytes: Uint8Array, options: PackedMapOptions<K, V>): PackedMap<K, V> {
    const map = new PackedMap<K, V>(options);
    fillFromBytes(sinkOf(map.#table), bytes);
    return map;
  }

  /** Copies the map into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<"PackedMap"> {
    return shareTable(this.#table, "PackedMap");
  }

  /** A read-only map over shared memory, with no copy. Its writing methods throw. */
  static attach<K, V>(
    handle: SharedHandle<"PackedMap">,
    options: PackedMapOptions<K, V>,
  ): PackedMap<K, V> {
    const map = new PackedMap<K, V>({ ...options, expectedSize: 0 });
    attachTable(handle, map.#table, "PackedMap");
    return map;
  }

  /** @internal */
  [SOURCE](): Source {
    return sourceOf(this.#table);
  }

  /** @internal */
  static [SINK](options: PackedMapOptions<unknown, unknown>): [object, Sink] {
    const map = new this(options);
    return [map, sinkOf(map.#table)];
  }
  // #endregion

  set(key: K, value: V): this {
    this.#set(key, value);
    return this;
  }

  // #region setting
  #set(key: K, value: V): number {
    const values = this.#values;
    const table = this.#table;
    // A write that is refused must not make room for its value, so that comes last.
    table.beforeWrite();
    values.encode(value);
    table.require(key);
    values.reserve();
    const entry = table.insertStaged();
    values.set(entry, value);
    return entry;
  }
  // #endregion
}

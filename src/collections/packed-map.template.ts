// What is particular to PackedMap. Its other members are in map.template.ts.
import { setAll } from "../base/iteration.js";
// biome-ignore lint/style/useImportType: the other members construct it
import { PackedTable } from "../generated/packed-table.js";
import { trackConstructorReads } from "../interop/lodash.js";
// biome-ignore lint/style/useImportType: the other members construct it
import { PackedStorage as Values } from "../kinds/packed.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { ObjectMapMembers } from "../members/map.js";
import { attached, type SharedHandle, SharingMembers } from "../members/sharing.js";
import type { Serializer } from "../serializers/serializer.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import type { PackedMapOptions, TableOptions } from "../table/options.js";
import type { Forms } from "./forms.js";
import { HashMapBacking } from "./map-backing.js";

// Stand-ins for what map.template.ts has, so that this file compiles.
declare const CONTENTS: PropertyDescriptor;
declare const getOrDefault: (key: unknown, fallback: unknown) => unknown;
declare const set: (key: unknown, value: unknown) => unknown;

// #region making
type Table<V> = PackedTable<Values<V>>;

export interface PackedMap<K, V>
  extends ObjectMapMembers<PackedMap<K, V>, K, V, K[], []>,
    SharingMembers<"PackedMap"> {
  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]>;
}

/**
 * A `Map` from serialized keys to serialized values, all held as bytes outside the heap.
 * It has the built-in's methods and live iterators, in insertion order. Any other key reads as
 * absent, and writing what the map cannot hold throws.
 */
export class PackedMap<K, V> {
  /** Makes a map of `entries`, whose keys and values the serializers in `options` turn into bytes. */
  constructor(
    options: PackedMapOptions<K, V>,
    entries: Iterable<readonly [K, V]> | null | undefined = undefined,
  ) {
    // The table holds the serializers, so there is one from the start.
    this.#table = PackedMap.#forms.newTable();
    this.#table.configure(options ?? PackedMap.#serializersOfOriginal());
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K, V>(bytes: Uint8Array, options: PackedMapOptions<K, V>): PackedMap<K, V> {
    return filledFromBytes(new PackedMap<K, V>(options), bytes);
  }

  /** A read-only map over shared memory, with no copy. Its writing methods throw. */
  static attach<K, V>(
    handle: SharedHandle<"PackedMap">,
    options: PackedMapOptions<K, V>,
  ): PackedMap<K, V> {
    return attached(new PackedMap<K, V>({ ...options, expectedSize: 0 }), handle);
  }

  #serializers(): PackedMapOptions<K, V> {
    const { keys, values } = this.#table as Table<V>;
    return { keys: keys.serializer as Serializer<K>, values: values.serializer };
  }

  static readonly #takeOriginal = trackConstructorReads<object>(this.prototype);

  /** For `new map.constructor()`, by which lodash clones. */
  static #serializersOfOriginal(): TableOptions | undefined {
    const original = PackedMap.#takeOriginal();
    return original && #table in original ? original.#serializers() : undefined;
  }

  /** @internal */
  [BACKING](): HashMapBacking<Values<unknown>> {
    return new HashMapBacking<Values<unknown>>(PackedMap.#forms, this);
  }

  /** @internal */
  [BLANK](): PackedMap<K, V> {
    return new PackedMap<K, V>(this.#serializers());
  }

  /** @internal */
  static [SINK](options: PackedMapOptions<unknown, unknown>): [object, Sink] {
    const map = new this(options);
    return [map, map[BACKING]().sink(options)];
  }
  // #endregion

  // #region setting
  /** Sets the value of `key`. */
  set(key: K, value: V): this {
    const table = this.#table as Table<V>;
    const { values } = table;
    // A write that is refused must not make room for its value, so that comes last.
    table.beforeWrite();
    values.encode(value, () => table.require(key));
    values.reserve();
    values.set(table.insertStaged(), value);
    return this;
  }

  /** `set`, which returns the value as it reads back. */
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the other members use it
  static #insert(map: object, key: unknown, value: unknown): unknown {
    return getOrDefault.call(set.call(map, key, value), key, value);
  }
  // #endregion

  // More stand-ins.
  readonly #table: Table<V> | undefined;
  static readonly #forms: Forms<Table<never>>;
}

// #region mixing
mixIn(PackedMap, ObjectMapMembers, SharingMembers);
// #endregion

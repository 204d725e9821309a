import { checkFunction, checkObject } from "../base/checks.js";
import type { KeyLike } from "../base/list-view.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import { BACKING, type Backing, mixIn } from "../members/backing.js";
import { type Backed, CollectionMembers } from "../members/collection.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import type { ValuesOption } from "../table/options.js";
import { CacheBacking, optionsForLoading } from "./backing.js";
import { checkCallOptions, checkSetOptions, checkSupported, GET_OPTIONS } from "./call-options.js";
import { dump, info, loadDump } from "./dump.js";
import { fromNewest, fromOldest } from "./eviction/walks.js";
import { fetch } from "./fetching/fetch.js";
import { callbackView, iterate, keyView, pairView, valueView } from "./iteration.js";
import type {
  CacheBounds,
  CacheEntry,
  CacheStats,
  LruFetchOptions,
  LruGetOptions,
  LruHasOptions,
  LruMemoOptions,
  LruPeekOptions,
  LruSetOptions,
} from "./options.js";
import { peek } from "./reading.js";
import { ASSIGNABLE, changeSettings, FIXED } from "./settings.js";
import { keyForCallback, STORE, type Store } from "./store.js";
import { memo, pop, purgeStale, removeKey } from "./writing.js";

// The members that come from `CollectionMembers`, with the types that they have in a cache.
export interface UnboxedCache<K, V> {
  /** A copy with the same options, entries, order and expiry, which changes on its own. */
  clone(): UnboxedCache<K, V>;
  /** The cache in the saved format, with its order, sizes and expiry. Numbers need no serializer. */
  toBytes(this: { pop(): number | bigint | undefined }, options?: ValuesOption<V>): Uint8Array;
  /** The same for a cache of any values, which `options.values` turns into bytes. */
  toBytes(options: ValuesOption<V>): Uint8Array;
}

/**
 * Any of the caches. Its options and methods mean what they do in lru-cache.
 *
 * Each class has its own copy of the fast paths of `get`, `has` and `set`, and shares all the rest.
 */
export abstract class UnboxedCache<K, V> extends Cloneable {
  /** The option, or 0. `resize` changes it. */
  declare readonly max: number;
  /** The option, or 0. `resize` changes it. */
  declare readonly maxSize: number;
  /** The counts so far, in a new object. They are kept only with the option `stats`. */
  declare readonly stats: CacheStats | undefined;
  declare readonly eviction: "lru" | "s3-fifo";
  declare readonly ttlAutopurge: boolean;
  /** The option, or 0. A new one applies to the entries that are set from then on. */
  declare ttl: number;
  declare ttlResolution: number;
  /** The option, or else `maxSize`. */
  declare maxEntrySize: number;
  declare backgroundFetchSize: number;
  declare staleFetchTimeout: number;
  declare allowStale: boolean;
  declare updateAgeOnGet: boolean;
  declare updateAgeOnHas: boolean;
  declare noDeleteOnStaleGet: boolean;
  declare noDisposeOnSet: boolean;
  declare noUpdateTTL: boolean;
  declare noDeleteOnFetchRejection: boolean;
  declare allowStaleOnFetchRejection: boolean;
  declare allowStaleOnFetchAbort: boolean;
  declare ignoreFetchAbort: boolean;
  sizeCalculation?(value: V, key: K): number;

  constructor() {
    super();
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** @internal */
  abstract [STORE](): Store;

  /** The value of `key`, which counts as a use. A stale entry is removed instead. */
  abstract get(key: K, options?: LruGetOptions): V | undefined;

  /** Whether `key` is there and fresh. It does not count as a use. */
  abstract has(key: K, options?: LruHasOptions): boolean;

  /** Sets `key`, and evicts what no longer fits. `undefined` deletes it. */
  abstract set(key: K, value: V | undefined, options?: LruSetOptions<K, V>): this;

  /** The number of entries, with those that are stale or being fetched. */
  get size(): number {
    return this[STORE]().table.size;
  }

  /** The sum of the entries' sizes; 0 if they have none. */
  get calculatedSize(): number {
    return this[STORE]().sizes?.total ?? 0;
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this[STORE]().table.byteLength;
  }

  /** The value of `key` if it is fresh. It does not count as a use. */
  peek(key: KeyLike<K>, options?: LruPeekOptions): V | undefined {
    return peek(this[STORE](), key, options) as V | undefined;
  }

  /** The milliseconds until `key` is stale: `Infinity` with no `ttl`, 0 if it is absent. */
  getRemainingTTL(key: KeyLike<K>): number {
    const store = this[STORE]();
    return store.locate(key, false) < 0 ? 0 : store.remaining;
  }

  /** The value of `key`, fresh or stale, with its size and what is left of its `ttl`. */
  info(key: KeyLike<K>): CacheEntry<V> | undefined {
    return info(this[STORE](), key) as CacheEntry<V> | undefined;
  }

  /**
   * The value of `key`, which is first set to `compute(key)` if it is absent or stale. A promise is
   * kept like any value, even if it rejects: use `fetch` to load one.
   */
  getOrInsertComputed(key: KeyLike<K>, compute: (key: K) => V, options?: LruSetOptions<K, V>): V;
  getOrInsertComputed(key: K, compute: (key: K) => V, options?: LruSetOptions<K, V>): V {
    checkFunction("The callback", compute);
    if (options !== undefined) checkSetOptions(options);
    const store = this[STORE]();
    const cached = store.settings.allowStale ? this.get(key, { allowStale: false }) : this.get(key);
    if (cached !== undefined) return cached;
    const kept = store.copyKey(key);
    const value = compute(keyForCallback(key, kept));
    store.values.prepare(value);
    this.set(kept, value, options);
    return value;
  }

  /** `get`, or else `set` to what `memoMethod` returns. */
  memo(key: KeyLike<K>, options?: LruMemoOptions<K, V>): V {
    return memo(this[STORE](), key, options as never) as V;
  }

  /** `get`, or else `set` to what `fetchMethod` loads. Calls for one key share one fetch. */
  async fetch(key: KeyLike<K>, options?: LruFetchOptions<K, V>): Promise<V | undefined> {
    return fetch(this[STORE](), key, options as never) as V | undefined;
  }

  /** `fetch`, but it rejects where that gives `undefined`. */
  async forceFetch(key: KeyLike<K>, options?: LruFetchOptions<K, V>): Promise<V> {
    const value = await this.fetch(key, options);
    if (value === undefined) throw new Error("fetch() returned undefined");
    return value;
  }

  /** Removes `key`, and returns whether it was there, fresh or stale. */
  delete(key: KeyLike<K>): boolean {
    return removeKey(this[STORE](), key, "delete");
  }

  /** Evicts the entry that is next to go, fresh or stale, and returns its value. */
  pop(): V | undefined {
    return pop(this[STORE]()) as V | undefined;
  }

  /** Removes every stale entry, and returns whether there was one. It visits all the entries. */
  purgeStale(): boolean {
    return purgeStale(this[STORE]());
  }

  /** Removes every entry. */
  clear(): void {
    const store = this[STORE]();
    store.clear();
    store.finish();
  }

  /** Changes the bounds that are given, and evicts what no longer fits. */
  resize(bounds: CacheBounds): void {
    checkObject("options", bounds);
    checkSupported(bounds, ["max", "maxSize"]);
    const { max = this.max, maxSize = this.maxSize } = bounds;
    const store = this[STORE]();
    store.applySettings(changeSettings(store.settings, { max, maxSize }));
    store.evictToFit();
    store.finish();
  }

  /** Gives back the memory that the present entries do not need. */
  trim(): void {
    this[STORE]().table.trim();
  }

  /** `[key, value]` for each fresh entry, from the most recently used. */
  entries(): Generator<[K, V], undefined> {
    return iterate(this[STORE](), fromNewest, pairView);
  }

  /** The fresh keys, from the most recently used. */
  keys(): Generator<K, undefined> {
    return iterate(this[STORE](), fromNewest, keyView);
  }

  /** The fresh values, from the most recently used. */
  values(): Generator<V, undefined> {
    return iterate(this[STORE](), fromNewest, valueView);
  }

  /** `entries`, from the least recently used. */
  rentries(): Generator<[K, V], undefined> {
    return iterate(this[STORE](), fromOldest, pairView);
  }

  /** `keys`, from the least recently used. */
  rkeys(): Generator<K, undefined> {
    return iterate(this[STORE](), fromOldest, keyView);
  }

  /** `values`, from the least recently used. */
  rvalues(): Generator<V, undefined> {
    return iterate(this[STORE](), fromOldest, valueView);
  }

  /** The same as `entries`. */
  [Symbol.iterator](): Generator<[K, V], undefined> {
    return this.entries();
  }

  /** Calls `callback` for each fresh entry, from the most recently used. */
  forEach(callback: (value: V, key: K, cache: this) => void, thisArg: unknown = this): void {
    checkFunction("The callback", callback);
    for (const [key, value] of iterate<[K, V]>(this[STORE](), fromNewest, callbackView)) {
      callback.call(thisArg, value, key, this);
    }
  }

  /** `forEach`, from the least recently used. */
  rforEach(callback: (value: V, key: K, cache: this) => void, thisArg: unknown = this): void {
    checkFunction("The callback", callback);
    for (const [key, value] of iterate<[K, V]>(this[STORE](), fromOldest, callbackView)) {
      callback.call(thisArg, value, key, this);
    }
  }

  /** `get` of the most recently used entry that passes `test`. */
  find(test: (value: V, key: K, cache: this) => unknown, options?: LruGetOptions): V | undefined {
    checkFunction("The callback", test);
    checkCallOptions(options, GET_OPTIONS);
    for (const [key, value] of iterate<[K, V]>(this[STORE](), fromNewest, callbackView)) {
      if (test(value, key, this)) return this.get(key, options);
    }
    return undefined;
  }

  /** Every entry, fresh or stale, from the least recently used, as plain objects for `load`. */
  dump(): [K, CacheEntry<V>][] {
    return dump(this[STORE]()) as [K, CacheEntry<V>][];
  }

  /** Replaces the entries with those of a `dump`. If one is refused, nothing changes. */
  load(entries: Iterable<readonly [K, CacheEntry<V>]>): void {
    loadDump(this[STORE](), entries);
  }

  /** @internal */
  [BACKING](): Backing {
    return new CacheBacking(this);
  }

  /** @internal */
  static [SINK](this: new (options: object) => Backed, options: unknown): [object, Sink] {
    const cache = new this(optionsForLoading(options));
    return [cache, cache[BACKING]().sink(options)];
  }
}

mixIn(UnboxedCache, CollectionMembers);

type AnyCache = UnboxedCache<unknown, unknown>;

/** Makes an option a property. An assignment takes effect or throws, even outside strict mode. */
function defineOption(name: string, isFixed: boolean): void {
  Object.defineProperty(UnboxedCache.prototype, name, {
    configurable: true,
    get(this: AnyCache) {
      const { settings, counters } = this[STORE]();
      if (name === "stats") return counters && { ...counters };
      if (name === "maxEntrySize") return settings.maxEntrySize || settings.maxSize;
      return settings[name as keyof typeof settings];
    },
    set(this: AnyCache, value: unknown) {
      if (isFixed) {
        const advice = name.startsWith("max") ? "call resize" : "give it to the constructor";
        throw new TypeError(`A cache's ${name} cannot be assigned to: ${advice}`);
      }
      const store = this[STORE]();
      store.applySettings(changeSettings(store.settings, { [name]: value }));
    },
  });
}

for (const name of ASSIGNABLE) defineOption(name, false);
for (const name of FIXED) defineOption(name, true);

/** Puts clones of the values in their place, and changes nothing else. */
function replaceValues({ table, values }: Store, clones: Map<unknown, unknown>): void {
  for (const [key, value] of clones) {
    const entry = table.indexOf(key);
    values.prepare(value);
    if (entry >= 0) values.set(entry, value);
  }
}

const CONTENTS = installInterop(
  Map,
  UnboxedCache.prototype as AnyCache,
  (original, contents: Map<unknown, unknown>) => replaceValues(original.clone()[STORE](), contents),
);

import { checkFunction, checkObject } from "../base/checks.js";
import { contentsAs, inspectAs } from "../collections/likeness.js";
import { ObjectColumn as Values } from "../kinds/object.js";
import type { Key } from "../kinds/placeholders.template.js";
import { TemplateTable } from "../table/table.template.js";
import { Budget } from "./budget.js";
import { ColumnGroup } from "./column-group.js";
import { Disposals } from "./disposals.js";
import { Expiry } from "./expiry.js";
import {
  checkCacheOptions,
  checkEntrySize,
  checkSupported,
  checkTtl,
  type DisposeReason,
  GET_OPTIONS,
  type LruCacheOptions,
  type LruGetOptions,
  type LruSetOptions,
  NO_OPTIONS,
  SET_OPTIONS,
} from "./options.js";
import { NONE, Recency } from "./recency.js";

const CONTENTS = /* @__PURE__ */ contentsAs(Map);

// #region making
/**
 * A least-recently-used cache from KEY_DOMAIN to any values.
 * Its options and methods mean what they do in lru-cache. Any other key reads as absent, and
 * writing what the cache cannot hold throws.
 */
export class TemplateCache<V, K extends Key = Key> {
  readonly #values = new Values<V>();
  // #endregion
  readonly #recency = new Recency();
  readonly #table = new TemplateTable(new ColumnGroup(this.#values, this.#recency));
  readonly #options: LruCacheOptions<K, V>;
  readonly #now: () => number;
  // Each of these exists only if an option needs it.
  readonly #budget: Budget | undefined;
  readonly #disposals: Disposals<K, V> | undefined;
  #expiry: Expiry | undefined;

  constructor(options: LruCacheOptions<K, V>) {
    checkCacheOptions(options);
    const { max = 0, maxSize = 0, ttl = 0, sizeCalculation, updateAgeOnGet, dispose } = options;
    const columns = this.#table.values;
    this.#table.configure({ seed: options.seed });
    if (max > 0) this.#table.ceiling = Math.min(max, this.#table.ceiling);
    this.#options = { max, maxSize, ttl, sizeCalculation, updateAgeOnGet };
    this.#now = options.now ?? (() => performance.now());
    this.#budget = maxSize > 0 ? new Budget(columns) : undefined;
    this.#disposals = dispose ? new Disposals(dispose) : undefined;
    this.#expiry = ttl > 0 ? new Expiry(columns, 0) : undefined;
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The option `max`, or 0. */
  get max(): number {
    return this.#options.max as number;
  }

  /** The option `maxSize`, or 0. */
  get maxSize(): number {
    return this.#options.maxSize as number;
  }

  /** The option `ttl`, or 0. */
  get ttl(): number {
    return this.#options.ttl as number;
  }

  /** The number of entries, with those that are stale but not yet removed. */
  get size(): number {
    return this.#table.size;
  }

  /** The sum of the entries' sizes; 0 without `maxSize`. */
  get calculatedSize(): number {
    return this.#budget?.total ?? 0;
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#table.byteLength;
  }

  /** The value of `key`, which becomes the most recently used. A stale entry is removed instead. */
  get(key: K, options?: LruGetOptions): V | undefined {
    const isPlain = options === undefined && this.#expiry === undefined;
    const entry = isPlain ? this.#table.indexOf(key) : this.#findOrExpire(key, options);
    if (entry < 0) return undefined;
    this.#recency.use(entry);
    return this.#values.get(entry);
  }

  #findOrExpire(key: K, options?: LruGetOptions): number {
    if (options !== undefined) checkSupported(options, GET_OPTIONS);
    const entry = this.#table.indexOf(key);
    const expiry = this.#expiry;
    if (entry < 0 || expiry === undefined) return entry;
    const now = this.#now();
    if (expiry.remaining(entry, now) >= 0) {
      if (options?.updateAgeOnGet ?? this.#options.updateAgeOnGet) expiry.renew(entry, now);
      return entry;
    }
    this.#remove(entry, "expire");
    this.#settle();
    return NONE;
  }

  /** The value of `key` if it is fresh. It does not count as a use. */
  peek(key: K, options?: never): V | undefined {
    const entry = this.#findFresh(key, options);
    return entry < 0 ? undefined : this.#values.get(entry);
  }

  /** Whether `key` is there and fresh. It does not count as a use. */
  has(key: K, options?: never): boolean {
    return this.#findFresh(key, options) >= 0;
  }

  #findFresh(key: K, options?: object): number {
    if (options !== undefined) checkSupported(options, NO_OPTIONS);
    const entry = this.#table.indexOf(key);
    return entry >= 0 && this.#remainingTtl(entry) >= 0 ? entry : NONE;
  }

  /** The milliseconds until `key` is stale: `Infinity` with no `ttl`, 0 if it is absent. */
  getRemainingTTL(key: K): number {
    const entry = this.#table.indexOf(key);
    return entry < 0 ? 0 : this.#remainingTtl(entry);
  }

  #remainingTtl(entry: number): number {
    return this.#expiry?.remaining(entry, this.#now()) ?? Number.POSITIVE_INFINITY;
  }

  /**
   * Sets `key` as the most recently used, and evicts what no longer fits. `undefined` deletes it.
   * A value larger than `maxSize` is not stored, and only the key's own old value goes.
   */
  set(key: K, value: V | undefined, options?: LruSetOptions<K, V>): this {
    if (value === undefined) {
      this.delete(key);
      return this;
    }
    this.#values.prepare(value);
    if (options === undefined && this.#budget === undefined && this.#expiry === undefined) {
      this.#put(key, value);
      this.#disposals?.flush(this);
    } else {
      this.#setMeasured(key, value, options);
      this.#settle();
    }
    return this;
  }

  /** `set` with a size or a `ttl`. The user's functions run first, while nothing has changed. */
  #setMeasured(key: K, value: V, options?: LruSetOptions<K, V>): void {
    if (options !== undefined) {
      checkObject("options", options);
      checkSupported(options, SET_OPTIONS);
    }
    const table = this.#table;
    const ttl = options?.ttl ?? this.ttl;
    checkTtl(ttl);
    const size = this.#sizeOf(key, value, options);
    const now = ttl !== 0 ? this.#now() : 0;
    if (size > this.maxSize) {
      table.require(key);
      const old = table.find();
      if (old >= 0) this.#remove(old, "set");
      return;
    }
    if (ttl !== 0) this.#expiry ??= new Expiry(table.values, table.capacity);

    const sizeBefore = this.size;
    const entry = this.#put(key, value);
    this.#expiry?.set(entry, ttl, now);
    const budget = this.#budget;
    if (budget === undefined) return;
    if (this.size === sizeBefore) budget.refund(entry);
    budget.charge(entry, size);
    while (budget.total > this.maxSize) this.#remove(this.#recency.oldest, "evict");
  }

  #sizeOf(key: K, value: V, options?: LruSetOptions<K, V>): number {
    const size = options?.size;
    const calculate = options?.sizeCalculation ?? this.#options.sizeCalculation;
    if (this.#budget === undefined) {
      if (size !== undefined || calculate) throw new TypeError("An entry's size needs maxSize");
      return 0;
    }
    if (size !== undefined) return checkEntrySize(size);
    if (calculate) return checkEntrySize(calculate(value, key));
    throw new TypeError("With maxSize, each entry needs a size or a sizeCalculation");
  }

  /** Stores the value in the key's entry, a new one, or, in a full cache, the oldest. */
  #put(key: K, value: V): number {
    const table = this.#table;
    const recency = this.#recency;
    table.require(key);
    let entry = table.seek();
    if (entry >= 0) {
      if (this.#disposals !== undefined && this.#values.get(entry) !== value) {
        this.#noteDisposal(entry, "set");
      }
      recency.use(entry);
    } else if (table.size < table.ceiling) {
      entry = table.append();
      recency.addNewest(entry);
    } else {
      entry = recency.oldest;
      const oldKey = this.#disposals === undefined ? key : (table.keyAt(entry) as K);
      table.rekey(entry);
      this.#disposals?.add(this.#values.get(entry), oldKey, "evict");
      recency.use(entry);
    }
    this.#values.set(entry, value);
    return entry;
  }

  /** The value of `key`, which is first set to `compute(key)` if it is absent or stale. */
  getOrInsertComputed(key: K, compute: (key: K) => V, options?: LruSetOptions<K, V>): V {
    checkFunction("The callback", compute);
    const cached = this.get(key);
    if (cached !== undefined) return cached;
    this.#table.require(key);
    const value = compute(key);
    this.#values.prepare(value);
    this.set(key, value, options);
    return value;
  }

  /** Removes `key`, and returns whether it was there, fresh or stale. */
  delete(key: K): boolean {
    const entry = this.#table.indexOf(key);
    if (entry < 0) return false;
    this.#remove(entry, "delete");
    this.#settle();
    return true;
  }

  /** Evicts the least recently used entry, fresh or stale, and returns its value. */
  pop(): V | undefined {
    const { oldest } = this.#recency;
    if (oldest === NONE) return undefined;
    const value = this.#values.get(oldest);
    this.#remove(oldest, "evict");
    this.#settle();
    return value;
  }

  /** Removes every stale entry, and returns whether there was one. It visits all the entries. */
  purgeStale(): boolean {
    const expiry = this.#expiry;
    if (expiry === undefined) return false;
    const now = this.#now();
    const { size } = this;
    for (let entry = this.#recency.oldest; entry !== NONE; ) {
      const newer = this.#recency.newerThan(entry);
      if (expiry.remaining(entry, now) < 0) this.#remove(entry, "expire");
      entry = newer;
    }
    const purged = this.size < size;
    this.#settle();
    return purged;
  }

  /** Removes every entry. */
  clear(): void {
    const recency = this.#recency;
    if (this.#disposals !== undefined) {
      for (let entry = recency.oldest; entry !== NONE; entry = recency.newerThan(entry)) {
        this.#noteDisposal(entry, "delete");
      }
    }
    recency.clear();
    this.#table.clear();
    if (this.#budget !== undefined) this.#budget.total = 0;
    this.#settle();
  }

  #noteDisposal(entry: number, reason: DisposeReason): void {
    this.#disposals?.add(this.#values.get(entry), this.#table.keyAt(entry) as K, reason);
  }

  /** Other entries keep their numbers until `#settle`. */
  #remove(entry: number, reason: DisposeReason): void {
    const table = this.#table;
    table.expectRemoval();
    this.#noteDisposal(entry, reason);
    this.#budget?.refund(entry);
    this.#recency.remove(entry);
    table.removeAt(entry);
  }

  /** Ends an operation that may have removed entries. */
  #settle(): void {
    this.#table.shrinkIfSparse();
    this.#disposals?.flush(this);
  }

  /** `[key, value]` for each fresh entry, from the most recently used. */
  *entries(): Generator<[K, V], undefined> {
    for (const entry of this.#recency.walk()) {
      if (this.#remainingTtl(entry) >= 0)
        yield [this.#table.keyAt(entry) as K, this.#values.get(entry)];
    }
  }

  /** The fresh keys, from the most recently used. */
  *keys(): Generator<K, undefined> {
    for (const [key] of this.entries()) yield key;
  }

  /** The fresh values, from the most recently used. */
  *values(): Generator<V, undefined> {
    for (const [, value] of this.entries()) yield value;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): Generator<[K, V], undefined> {
    return this.entries();
  }

  /** Calls `callback` for each fresh entry, from the most recently used. */
  forEach(callback: (value: V, key: K, cache: this) => void, thisArg: unknown = this): void {
    checkFunction("The callback", callback);
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }
}

inspectAs(Map, TemplateCache.prototype);

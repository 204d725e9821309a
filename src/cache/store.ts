import { isBytes } from "../base/bytes.js";
import type { ValueStorage } from "../kinds/storage.js";
import { copyOfTuple } from "../kinds/tuple-storage.js";
import { NO_LIMIT, withSlack } from "../table/sizing.js";
import type { Table } from "../table/table.js";
import { CallbackQueue } from "./callback-queue.js";
import type { ColumnGroup } from "./columns.js";
import { Lru } from "./eviction/lru.js";
import { NONE, type Policy } from "./eviction/policy.js";
import { S3Fifo } from "./eviction/s3-fifo.js";
import { Autopurge } from "./expiry/autopurge.js";
import { Clock } from "./expiry/clock.js";
import { Expiry } from "./expiry/expiry.js";
import { Fetches } from "./fetching/fetches.js";
import type { AnyDisposeReason } from "./options.js";
import type { Settings } from "./settings.js";
import { Sizes } from "./sizes.js";

/**
 * Names the method that gives a cache's `Store`.
 * @internal
 */
export const STORE: unique symbol = /* @__PURE__ */ Symbol("store");

/** An ordered table with any kind of key, as the code that all caches share sees it. */
export interface CacheTable extends Table<ColumnGroup> {
  maxEntries: number;
  require(key: unknown): void;
  findForInsert(): number;
  append(): number;
  rekey(entry: number): void;
  expectRemoval(): void;
  removeAt(entry: number): void;
  shrinkIfSparse(): void;
}

export class Counters {
  hits = 0;
  misses = 0;
  evictions = 0;
}

/**
 * The state of a cache, and the steps that keep its parts in agreement. An operation has three phases:
 * 1. The user's code that it depends on: options' getters, `sizeCalculation`, the clock.
 * 2. The change. No user code runs, so entries keep their numbers and a staged key stays.
 * 3. `finish`: the table may shrink, and the abort listeners and the queued callbacks run.
 */
export class Store {
  readonly cache: object;
  readonly table: CacheTable;
  readonly values: ValueStorage<unknown>;
  readonly policy: Policy;
  readonly clock: Clock;
  declare settings: Settings;
  /** The option `max`, or `NO_LIMIT`. */
  maxEntries = NO_LIMIT;
  // Each of these exists only if an option needs it.
  readonly sizes: Sizes | undefined;
  readonly callbacks: CallbackQueue | undefined;
  readonly counters: Counters | undefined;
  readonly fetches: Fetches | undefined;
  readonly autopurge: Autopurge | undefined;
  expiry: Expiry | undefined = undefined;
  /** Whether the fast paths of `get` and `set`, in the template, cover the options in use. */
  canGetFast = false;
  canSetFast = false;
  /** The milliseconds left to the entry that `locate` last found. Read it before any user code runs. */
  remaining = Number.POSITIVE_INFINITY;

  constructor(cache: object, table: CacheTable, settings: Settings) {
    const columns = table.values;
    const { dispose, disposeAfter, onInsert } = settings;
    table.configure({ seed: settings.seed });
    this.cache = cache;
    this.table = table;
    this.values = columns.values;
    this.clock = new Clock(settings.now);
    this.sizes = settings.hasSizes ? columns.add(new Sizes(), 0) : undefined;
    const policy = settings.eviction === "lru" ? new Lru() : new S3Fifo(table.keys, this.sizes);
    this.policy = columns.add(policy, 0);
    this.callbacks =
      dispose || disposeAfter || onInsert ? new CallbackQueue(cache, settings) : undefined;
    this.counters = settings.stats ? new Counters() : undefined;
    this.fetches = settings.fetchMethod ? columns.add(new Fetches(policy), 0) : undefined;
    this.autopurge = settings.ttlAutopurge ? new Autopurge(this, this.ensureExpiry()) : undefined;
    if (this.autopurge) columns.add(this.autopurge.deadlines, 0);
    this.applySettings(settings);
  }

  /** Takes new settings. Only `evictToFit` makes the entries meet them. */
  applySettings(settings: Settings): void {
    if (settings.ttl > 0) this.ensureExpiry();
    this.settings = settings;
    this.#setMaxEntries(Math.min(settings.max || NO_LIMIT, NO_LIMIT));
    this.clock.setResolution(settings.ttlResolution);
    const isSimple = !settings.now && !this.fetches;
    this.canGetFast = isSimple && !this.counters && !settings.updateAgeOnGet;
    const { onInsert, noDisposeOnSet, noUpdateTTL } = settings;
    const hasExtras = this.counters || this.sizes || this.autopurge;
    this.canSetFast = isSimple && !(hasExtras || onInsert || noDisposeOnSet || noUpdateTTL);
  }

  /**
   * The table grows no further than `max` needs. Once it has entries it gets some slack, so that
   * raising `max` by one at a time does not copy it each time.
   */
  #setMaxEntries(max: number): void {
    if (max === this.maxEntries) return;
    this.maxEntries = max;
    const roomy = withSlack(Math.min(this.table.size, max));
    this.table.maxEntries = Math.min(Math.max(max, roomy), NO_LIMIT);
  }

  ensureExpiry(): Expiry {
    this.expiry ??= this.table.values.add(new Expiry(), this.table.capacity);
    return this.expiry;
  }

  /** The size above which a value is not stored. */
  get entrySizeLimit(): number {
    const { maxSize, maxEntrySize } = this.settings;
    return Math.min(maxSize || Number.POSITIVE_INFINITY, maxEntrySize || Number.POSITIVE_INFINITY);
  }

  /** The key's entry, fresh or stale, or `NONE`. It sets `remaining`, and may renew a fresh entry. */
  locate(key: unknown, renews: boolean): number {
    const { table, clock, expiry } = this;
    let entry = table.indexOf(key);
    if (entry < 0 || expiry === undefined || expiry.ttlOf(entry) === 0) {
      this.remaining = Number.POSITIVE_INFINITY;
      return entry;
    }
    const now = clock.recent();
    const start = renews && this.settings.ttlResolution > 0 ? clock.exact() : now;
    if (clock.now !== undefined) entry = table.indexOf(key);
    if (entry < 0) return NONE;
    this.remaining = expiry.remaining(entry, now);
    if (renews && this.remaining >= 0) this.setExpiry(entry, expiry.ttlOf(entry), start, start);
    // A stale entry may mean that the host has dropped the timer.
    if (this.remaining < 0) this.autopurge?.schedule(now);
    return entry;
  }

  /** Checks a key that is to be written after the user's code has run, and may have reused its array. */
  copyKey<K>(key: K): K {
    this.table.require(key);
    if (typeof key !== "object") return key;
    return (isBytes(key) ? new Uint8Array(key) : copyOfTuple(key)) as K;
  }

  /** Whether the entry only holds a place for the first value of its key, which is being fetched. */
  isPlaceholder(entry: number): boolean {
    return this.fetches?.at(entry)?.isFirst === true;
  }

  /** `undefined` for a placeholder. */
  valueAt(entry: number): unknown {
    return this.isPlaceholder(entry) ? undefined : this.values.get(entry);
  }

  setExpiry(entry: number, ttl: number, start: number, now: number): void {
    this.expiry?.set(entry, ttl, start);
    if (this.autopurge === undefined) return;
    this.autopurge.deadlines.update(entry);
    if (ttl !== 0) this.autopurge.schedule(now);
  }

  /**
   * Gives the key that `findForInsert` has just missed a new entry or, in a full cache, the victim's.
   * It skips the calls that no option needs, which leaves V8 room to inline the others.
   */
  insert(size: number): number {
    const { table, policy, callbacks } = this;
    if (table.size < this.maxEntries && (size === 0 || !this.#lacksRoomFor(size))) {
      const entry = table.append();
      policy.add(entry);
      return entry;
    }
    const entry = policy.victim(NONE, false);
    const oldKey = callbacks && table.keyAt(entry);
    table.rekey(entry);
    if (this.sizes !== undefined) this.clearSize(entry);
    policy.replace(entry);
    if (callbacks !== undefined || this.counters !== undefined || this.fetches !== undefined) {
      this.#queueRemoved(entry, oldKey, callbacks && this.values.get(entry), "evict");
    }
    return entry;
  }

  /** Whether to take the victim's entry at once, which leaves no hole. S3-FIFO must first count the new size. */
  #lacksRoomFor(size: number): boolean {
    const { maxSize, eviction } = this.settings;
    if (maxSize === 0 || eviction !== "lru" || this.table.size === 0) return false;
    return (this.sizes as Sizes).total + size > maxSize;
  }

  /** Gives a size to an entry that is new, or whose size has been cleared. */
  setSize(entry: number, size: number): void {
    this.sizes?.setSize(entry, size);
    this.policy.addSize(entry, size);
  }

  clearSize(entry: number): void {
    if (this.sizes !== undefined) this.policy.addSize(entry, -this.sizes.clearSize(entry));
  }

  /** Removes an entry, and queues its callbacks. Other entries keep their numbers until `finish`. */
  remove(entry: number, reason: AnyDisposeReason): void {
    const key = this.callbacks && this.table.keyAt(entry);
    const value = this.callbacks && this.values.get(entry);
    this.discard(entry);
    this.#queueRemoved(entry, key, value, reason);
  }

  /** Removes an entry, without any callback. */
  discard(entry: number): void {
    this.table.expectRemoval();
    this.policy.expectRemoval();
    this.clearSize(entry);
    this.policy.remove(entry);
    this.autopurge?.deadlines.remove(entry);
    this.table.removeAt(entry);
  }

  queueReplaced(entry: number, value: unknown): void {
    const old = this.valueAt(entry);
    if (old !== undefined && old !== value)
      this.callbacks?.add(old, this.table.keyAt(entry), "set");
  }

  #queueRemoved(entry: number, key: unknown, value: unknown, reason: AnyDisposeReason): void {
    if (!this.isPlaceholder(entry)) {
      this.callbacks?.add(value, key, reason);
      if (this.counters !== undefined && reason === "evict") this.counters.evictions++;
    }
    this.fetches?.cancel(entry, reason === "evict" ? "evicted" : "deleted");
  }

  mustEvict(spared: number): boolean {
    const { table, sizes } = this;
    // Sizes above 2^53 can leave a total that no entry accounts for.
    if (table.size <= (spared === NONE ? 0 : 1)) return false;
    const { maxSize } = this.settings;
    return table.size > this.maxEntries || (maxSize > 0 && (sizes as Sizes).total > maxSize);
  }

  /** The entry that is next to go. There must be one besides `spared`. */
  victim(spared: number): number {
    const { maxSize } = this.settings;
    const total = this.sizes?.total ?? 0;
    const bySize = maxSize > 0 && (total > maxSize || this.table.size < this.maxEntries);
    return this.policy.victim(spared, bySize);
  }

  evictToFit(spared: number = NONE): void {
    while (this.mustEvict(spared)) this.remove(this.victim(spared), "evict");
  }

  clear(): void {
    const { table, callbacks } = this;
    if (callbacks !== undefined || this.fetches !== undefined) {
      this.policy.forEach((entry) => {
        this.#queueRemoved(
          entry,
          callbacks && table.keyAt(entry),
          this.values.get(entry),
          "delete",
        );
      });
    }
    this.policy.clear();
    this.autopurge?.deadlines.clear();
    if (this.sizes !== undefined) this.sizes.total = 0;
    table.clear();
  }

  finish(): void {
    this.table.shrinkIfSparse();
    this.autopurge?.stopIfIdle();
    this.fetches?.abortCancelled();
    this.callbacks?.flush();
  }
}

/** A callback gets a tuple as a new plain array, however it was given. `kept` is from `copyKey`. */
export const keyForCallback = <K>(given: K, kept: K): K =>
  Array.isArray(kept) ? (kept.slice() as K) : given;

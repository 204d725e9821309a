import { isBytes } from "../base/bytes.js";
import type { KeyStorage, ValueStorage } from "../kinds/storage.js";
import type { Block } from "../snapshot/block.js";
import type { TableOptions } from "../table/options.js";
import { NO_LIMIT, withSlack } from "../table/sizing.js";
import { Budget } from "./budget.js";
import type { ColumnGroup } from "./column-group.js";
import { Lru } from "./eviction/lru.js";
import { NONE, type Policy } from "./eviction/policy.js";
import { S3Fifo } from "./eviction/s3-fifo.js";
import { Autopurge } from "./expiry/autopurge.js";
import { Clock } from "./expiry/clock.js";
import { Expiry } from "./expiry/expiry.js";
import { Loads } from "./loading/loads.js";
import { Notices } from "./notices.js";
import type { AnyDisposeReason } from "./options.js";
import type { Settings } from "./settings.js";

/** An ordered table with any kind of key, as the code that all caches share sees it. */
export interface CacheTable {
  readonly keys: KeyStorage<unknown>;
  readonly values: ColumnGroup;
  readonly size: number;
  readonly capacity: number;
  readonly byteLength: number;
  maxEntries: number;
  configure(options: TableOptions): void;
  indexOf(key: unknown): number;
  keyAt(entry: number): unknown;
  saveKey(entry: number, block: Block): void;
  require(key: unknown): void;
  findForInsert(): number;
  append(): number;
  rekey(entry: number): void;
  expect(count: number): void;
  expectRemoval(): void;
  removeAt(entry: number): void;
  shrinkIfSparse(): void;
  clear(): void;
  trim(): void;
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
 * 3. `settle`: the table may shrink, and the user hears of what was aborted, disposed of and set.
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
  readonly budget: Budget | undefined;
  readonly notices: Notices | undefined;
  readonly counters: Counters | undefined;
  readonly loads: Loads | undefined;
  readonly autopurge: Autopurge | undefined;
  expiry: Expiry | undefined = undefined;
  /** Whether the short paths of `get` and `set`, which each class has its own copy of, will do. */
  getsPlainly = false;
  setsPlainly = false;
  /** The milliseconds left to the entry that `locate` last found. */
  remaining = Number.POSITIVE_INFINITY;

  constructor(cache: object, table: CacheTable, settings: Settings) {
    const columns = table.values;
    const { dispose, disposeAfter, onInsert } = settings;
    table.configure({ seed: settings.seed });
    this.cache = cache;
    this.table = table;
    this.values = columns.values;
    this.clock = new Clock(settings.now);
    this.budget = settings.hasSizes ? columns.add(new Budget(), 0) : undefined;
    const policy = settings.eviction === "lru" ? new Lru() : new S3Fifo(table.keys, this.budget);
    this.policy = columns.add(policy, 0);
    this.notices = dispose || disposeAfter || onInsert ? new Notices(cache, settings) : undefined;
    this.counters = settings.stats ? new Counters() : undefined;
    this.loads = settings.fetchMethod ? columns.add(new Loads(policy), 0) : undefined;
    this.autopurge = settings.ttlAutopurge ? new Autopurge(this, this.needExpiry()) : undefined;
    if (this.autopurge) columns.add(this.autopurge.deadlines, 0);
    this.adopt(settings);
  }

  /** Takes new settings. Only `evictToFit` makes the entries meet them. */
  adopt(settings: Settings): void {
    if (settings.ttl > 0) this.needExpiry();
    this.settings = settings;
    this.#setMaxEntries(Math.min(settings.max || NO_LIMIT, NO_LIMIT));
    this.clock.setResolution(settings.ttlResolution);
    const isPlain = !settings.now && !this.loads;
    this.getsPlainly = isPlain && !this.counters && !settings.updateAgeOnGet;
    const { onInsert, noDisposeOnSet, noUpdateTTL } = settings;
    const hasExtras = this.counters || this.budget || this.autopurge;
    this.setsPlainly = isPlain && !(hasExtras || onInsert || noDisposeOnSet || noUpdateTTL);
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

  needExpiry(): Expiry {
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

  /** Checks a key that is to be written after the user's code has run, and may have reused its bytes. */
  keep<K>(key: K): K {
    this.table.require(key);
    return isBytes(key) ? (new Uint8Array(key) as K) : key;
  }

  /** Whether the entry only holds a place for the first value of its key, which is being loaded. */
  isPlaceholder(entry: number): boolean {
    return this.loads?.at(entry)?.isFirst === true;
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

  /** Gives the key that `findForInsert` has just missed a new entry or, in a full cache, the victim's. */
  claim(size: number): number {
    const { table, policy } = this;
    if (table.size < this.maxEntries && !this.#lacksRoomFor(size)) {
      const entry = table.append();
      policy.add(entry);
      return entry;
    }
    const entry = policy.victim(NONE, false);
    const oldKey = this.notices && table.keyAt(entry);
    table.rekey(entry);
    this.refund(entry);
    policy.replace(entry);
    this.#noteLeaving(entry, oldKey, this.notices && this.values.get(entry), "evict");
    return entry;
  }

  /** Taking the victim's entry leaves no hole. S3-FIFO must first see the new entry to pick one. */
  #lacksRoomFor(size: number): boolean {
    const { maxSize, eviction } = this.settings;
    if (maxSize === 0 || eviction !== "lru" || this.table.size === 0) return false;
    return (this.budget as Budget).total + size > maxSize;
  }

  /** Gives a size to an entry that is new, or has been refunded. */
  charge(entry: number, size: number): void {
    this.budget?.charge(entry, size);
    this.policy.addSize(entry, size);
  }

  refund(entry: number): void {
    if (this.budget !== undefined) this.policy.addSize(entry, -this.budget.refund(entry));
  }

  /** Other entries keep their numbers until `settle`. */
  remove(entry: number, reason: AnyDisposeReason): void {
    const key = this.notices && this.table.keyAt(entry);
    const value = this.notices && this.values.get(entry);
    this.discard(entry);
    this.#noteLeaving(entry, key, value, reason);
  }

  /** Removes an entry, and tells nobody. */
  discard(entry: number): void {
    this.table.expectRemoval();
    this.policy.expectRemoval();
    this.refund(entry);
    this.policy.remove(entry);
    this.autopurge?.deadlines.remove(entry);
    this.table.removeAt(entry);
  }

  noteReplacing(entry: number, value: unknown): void {
    const old = this.valueAt(entry);
    if (old !== undefined && old !== value) this.notices?.add(old, this.table.keyAt(entry), "set");
  }

  #noteLeaving(entry: number, key: unknown, value: unknown, reason: AnyDisposeReason): void {
    if (!this.isPlaceholder(entry)) {
      this.notices?.add(value, key, reason);
      if (this.counters !== undefined && reason === "evict") this.counters.evictions++;
    }
    this.loads?.cancel(entry, reason === "evict" ? "evicted" : "deleted");
  }

  mustEvict(spared: number): boolean {
    const { table, budget } = this;
    // Sizes above 2^53 can leave a total that no entry accounts for.
    if (table.size <= (spared === NONE ? 0 : 1)) return false;
    const { maxSize } = this.settings;
    return table.size > this.maxEntries || (maxSize > 0 && (budget as Budget).total > maxSize);
  }

  /** The entry that is next to go. There must be one besides `spared`. */
  victim(spared: number): number {
    const { maxSize } = this.settings;
    const total = this.budget?.total ?? 0;
    const bySize = maxSize > 0 && (total > maxSize || this.table.size < this.maxEntries);
    return this.policy.victim(spared, bySize);
  }

  evictToFit(spared: number = NONE): void {
    while (this.mustEvict(spared)) this.remove(this.victim(spared), "evict");
  }

  clear(): void {
    const { table, notices } = this;
    if (notices !== undefined || this.loads !== undefined) {
      this.policy.forEach((entry) => {
        this.#noteLeaving(entry, notices && table.keyAt(entry), this.values.get(entry), "delete");
      });
    }
    this.policy.clear();
    this.autopurge?.deadlines.clear();
    if (this.budget !== undefined) this.budget.total = 0;
    table.clear();
  }

  settle(): void {
    this.table.shrinkIfSparse();
    this.autopurge?.stopIfIdle();
    this.loads?.abortCancelled();
    this.notices?.flush();
  }
}

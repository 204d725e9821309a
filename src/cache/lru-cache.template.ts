// What each cache class has its own copy of: `get`, `has` and `set` without options, and the members
// that name the class. All else is in `UnboxedCache`. A copy sees one kind of key and value, so in a
// program with several classes `set` is twice as fast as by the shared code, `get` 1.3 to 1.9 times
// and `has` 1.45 times.
import { ObjectStorage as Values } from "../kinds/object.js";
import type { Key, KeyInput } from "../kinds/placeholders.template.js";
import { BLANK } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import type { ValuesOption } from "../table/options.js";
import { TemplateTable } from "../table/table.template.js";
import { optionsForCopy, optionsForLoading } from "./backing.js";
import { ColumnGroup } from "./columns.js";
import type {
  FetchingCacheOptions,
  LruCacheOptions,
  LruGetOptions,
  LruHasOptions,
  LruSetOptions,
} from "./options.js";
import { get, has } from "./reading.js";
import { settingsOf } from "./settings.js";
import { STORE, Store } from "./store.js";
import { UnboxedCache } from "./unboxed-cache.js";
import { set } from "./writing.js";

// #region making
/** The type of values in options, from which the constructor infers `V`. */
type OptionValue<V> = V;

export interface TemplateCache<V, K extends Key = Key> {
  /** A copy with the same options, entries, order and expiry, which changes on its own. */
  clone(): TemplateCache<V, K>;
  /** The cache in the saved format, with its order, sizes and expiry. */
  toBytes(options: ValuesOption<V>): Uint8Array;
}

/**
 * A cache from KEY_DOMAIN to any values.
 * Its options and methods mean what they do in lru-cache. Any other key reads as absent, and
 * writing what the cache cannot hold throws.
 */
export class TemplateCache<V, K extends Key = Key> extends UnboxedCache<K, V> {
  readonly #values = new Values<V>();

  /** @internal */
  [BLANK](): TemplateCache<V, K> {
    return new TemplateCache<V, K>(optionsForCopy(this.#store));
  }

  /** Reads what `toBytes` wrote into a cache with these options. Throws if it is damaged. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: LruCacheOptions<NoInfer<K>, V> & ValuesOption<V>,
  ): TemplateCache<V, K> {
    return filledFromBytes(new TemplateCache<V, K>(optionsForLoading(options)), bytes, options);
  }
  // #endregion

  readonly #table = new TemplateTable(new ColumnGroup(this.#values), "TemplateCache");
  readonly #store: Store;

  constructor(options: FetchingCacheOptions<K, OptionValue<V>>);
  /** An empty cache with the options of another. */
  constructor(options: UnboxedCache<K, V>);
  constructor(options: LruCacheOptions<K, OptionValue<V>>);
  constructor(options: unknown) {
    super();
    this.#store = new Store(this, this.#table, settingsOf(options));
  }

  /** The value of `key`, which counts as a use. A stale entry is removed instead. */
  get(key: KeyInput, options?: LruGetOptions): V | undefined {
    const store = this.#store;
    if (options === undefined && store.canGetFast) {
      const entry = this.#table.indexOf(key);
      if (entry < 0) return undefined;
      const { expiry } = store;
      if (expiry === undefined || expiry.isFresh(entry, store.clock)) {
        store.policy.use(entry);
        return this.#values.get(entry) as V;
      }
    }
    return get(store, key, options) as V | undefined;
  }

  /** Whether `key` is there and fresh. It does not count as a use. */
  has(key: KeyInput, options?: LruHasOptions): boolean {
    const store = this.#store;
    const isSimple =
      options === undefined && store.expiry === undefined && store.fetches === undefined;
    return isSimple ? this.#table.indexOf(key) >= 0 : has(store, key, options);
  }

  /**
   * Sets `key`, and evicts what no longer fits. `undefined` deletes it.
   * A value larger than `maxEntrySize` is not stored, and only the key's own old value goes.
   */
  set(key: KeyInput, value: V | undefined, options?: LruSetOptions<K, V>): this {
    const store = this.#store;
    if (options !== undefined || value === undefined || !store.canSetFast) {
      set(store, key, value, options as never);
      return this;
    }
    const table = this.#table;
    const { callbacks } = store;
    this.#values.prepare(value);
    table.require(key);
    let entry = table.findForInsert();
    if (entry < 0) {
      entry = store.insert(0);
    } else {
      if (callbacks !== undefined) store.queueReplaced(entry, value);
      store.policy.use(entry);
    }
    this.#values.set(entry, value);
    store.expiry?.set(entry, store.settings.ttl, store.clock.exact());
    callbacks?.flush();
    return this;
  }

  /** @internal */
  [STORE](): Store {
    return this.#store;
  }
}

// What users pass to a cache, and get from it. The names and meanings are lru-cache's.

/** Why a value left a cache: to make room, replaced, deleted or cleared, or too old. */
export type DisposeReason = "evict" | "set" | "delete" | "expire";

/** In a cache with a `fetchMethod`, a value also leaves when loading a new one fails. */
export type AnyDisposeReason = DisposeReason | "fetch";

/** Whether the key was new, had another value, or had this one. */
export type InsertReason = "add" | "replace" | "update";

/** The runtime's `AbortSignal`, or the part of it that is used here if no types declare one. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Declared } }
  ? Declared
  : {
      readonly aborted: boolean;
      readonly reason: unknown;
      addEventListener(type: "abort", listener: () => void): void;
      removeEventListener(type: "abort", listener: () => void): void;
    };

export interface LruPeekOptions {
  /** Whether a stale value is returned. */
  readonly allowStale?: boolean;
}

export interface LruGetOptions extends LruPeekOptions {
  /** Whether `get` starts an entry's `ttl` anew. */
  readonly updateAgeOnGet?: boolean;
  /** Whether `get` leaves a stale entry in the cache. */
  readonly noDeleteOnStaleGet?: boolean;
}

export interface LruHasOptions {
  /** Whether `has` starts an entry's `ttl` anew. */
  readonly updateAgeOnHas?: boolean;
}

interface ReplaceOptions {
  /** Whether a replaced value is spared `dispose` and `disposeAfter`. */
  readonly noDisposeOnSet?: boolean;
  /** Whether replacing a value keeps the entry's expiry. */
  readonly noUpdateTTL?: boolean;
}

export interface LruSetOptions<K, V> extends ReplaceOptions {
  /** This entry's `ttl`: 0 for none, and below 0 to be stale at once. */
  readonly ttl?: number;
  /** When the `ttl` began, by the cache's clock. The default is now. */
  readonly start?: number;
  /** This entry's size, a positive integer. It needs `maxSize` or `maxEntrySize`. */
  readonly size?: number;
  /** In place of the cache's own. */
  readonly sizeCalculation?: (value: V, key: K) => number;
}

interface FailureOptions {
  /** Whether the old value stays when a fetch rejects. */
  readonly noDeleteOnFetchRejection?: boolean;
  /** Whether the old value stays when a fetch rejects, and `fetch` resolves to it. */
  readonly allowStaleOnFetchRejection?: boolean;
  /** Whether `fetch` resolves to the old value when it is aborted. */
  readonly allowStaleOnFetchAbort?: boolean;
  /** Whether an aborted fetch goes on, and its value is used. */
  readonly ignoreFetchAbort?: boolean;
  /** After how many milliseconds `fetch` resolves to the old value, while the fetch goes on. */
  readonly staleFetchTimeout?: number;
}

export interface LruMemoOptions<K, V> extends LruGetOptions, Omit<LruSetOptions<K, V>, "start"> {
  /** Whether to make a new value even if there is a fresh one. */
  readonly forceRefresh?: boolean;
  /** Handed to `memoMethod` or `fetchMethod`. */
  readonly context?: unknown;
}

export interface LruFetchOptions<K, V> extends LruMemoOptions<K, V>, FailureOptions {
  /** Aborts the fetch, if this call starts one. */
  readonly signal?: Signal;
}

type Changeable<Options> = {
  -readonly [Name in keyof Options as Exclude<Name, "context" | "forceRefresh">]: Options[Name];
};

/** The third argument of `memoMethod`. */
export interface MemoizerOptions<K, V, Context = unknown> {
  /** How the value will be set. Change `ttl` or `size` here to suit it. */
  readonly options: Changeable<LruMemoOptions<K, V>>;
  /** As given to the call. */
  readonly context: Context;
}

/** The third argument of `fetchMethod`. */
export interface FetcherOptions<K, V, Context = unknown> {
  /** Aborted by the caller's signal, and when the key is set, deleted or evicted. */
  readonly signal: Signal;
  /** How the value will be set, and what a failure will do. Change them here to suit the fetch. */
  options: Changeable<LruFetchOptions<K, V>>;
  /** As given to the call. */
  readonly context: Context;
}

/** What `resize` can change. 0 is no bound. */
export interface CacheBounds {
  /** The most entries to keep. */
  readonly max?: number;
  /** The greatest sum of the entries' sizes to keep. */
  readonly maxSize?: number;
}

/** At least one of `max`, `maxSize` and `ttl` is needed. */
export interface LruCacheOptions<K, V, Reason = DisposeReason>
  extends CacheBounds,
    LruGetOptions,
    LruHasOptions,
    ReplaceOptions,
    FailureOptions {
  /** Which entry makes room. `"s3-fifo"` keeps more hits, and iterates in no particular order. */
  readonly eviction?: "lru" | "s3-fifo";
  /** The greatest size of one entry. A larger value is not stored. */
  readonly maxEntrySize?: number;
  /** An entry's size, a positive integer. It needs `maxSize` or `maxEntrySize`. */
  readonly sizeCalculation?: (value: V, key: K) => number;
  /** The size of a new entry while its value is being fetched. The default is 1. */
  readonly backgroundFetchSize?: number;
  /** How many milliseconds an entry stays fresh. */
  readonly ttl?: number;
  /** Whether a timer removes entries as they go stale. It keeps no process alive. */
  readonly ttlAutopurge?: boolean;
  /** For how many milliseconds one reading of the clock serves to judge staleness. The default is 0. */
  readonly ttlResolution?: number;
  /** Called once for each value that leaves, after the operation that removed it has finished. */
  readonly dispose?: (value: V, key: K, reason: Reason) => void;
  /** The same, after the operation's calls to `dispose`. */
  readonly disposeAfter?: (value: V, key: K, reason: Reason) => void;
  /** Called for each value that is set, after the operation has finished. */
  readonly onInsert?: (value: V, key: K, reason: InsertReason) => void;
  /** Loads a value for `fetch`. `undefined` stores nothing. */
  fetchMethod?(
    key: K,
    staleValue: V | undefined,
    options: FetcherOptions<K, V>,
    // biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` has this type
  ): PromiseLike<V | undefined | void> | V | undefined | void;
  /** Computes a value for `memo`. */
  memoMethod?(key: K, staleValue: V | undefined, options: MemoizerOptions<K, V>): V;
  /** Whether to count hits, misses and evictions in `stats`. */
  readonly stats?: boolean;
  /** The clock, in milliseconds. The default is `performance.now`. */
  readonly now?: () => number;
  /** The clock as lru-cache takes it. */
  readonly perf?: { now(): number };
  /** An int32 mixed into every hash. By default each cache draws its own. */
  readonly seed?: number;
}

/** The options of a cache with a `fetchMethod`, whose `dispose` may hear one more reason. */
export type FetchingCacheOptions<K, V> = LruCacheOptions<K, V, AnyDisposeReason> &
  Required<Pick<LruCacheOptions<K, V>, "fetchMethod">>;

/** An entry as `info` and `dump` give it, and as `load` takes it. */
export interface CacheEntry<V> {
  value: V;
  /** For how many milliseconds from `start` it is fresh; 0 for ever. */
  ttl?: number;
  /** By `Date.now`. */
  start?: number;
  size?: number;
}

export interface CacheStats {
  /** The calls of `get`, `fetch`, `memo` and `getOrInsertComputed` that found a fresh value. */
  readonly hits: number;
  /** Those that did not. */
  readonly misses: number;
  /** The values that left to make room, or by `pop`. */
  readonly evictions: number;
}

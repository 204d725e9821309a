import type { Backing } from "../members/backing.js";
import type { Sink, Source } from "../snapshot/contents.js";
import { cacheSinkOf, cacheSourceOf } from "./saving.js";
import { STORE, type Store } from "./store.js";

interface Cache {
  [STORE](): Store;
  clone(): Cache;
}

/** A cache, as the members that all collections share see it. */
export class CacheBacking implements Backing {
  readonly #cache: Cache;

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  /** This cache must have been made with `optionsForCopy`. Pending fetches stay behind. */
  copyFrom(original: CacheBacking): void {
    const source = original.#cache[STORE]();
    const target = this.#cache[STORE]();
    const now = source.autopurge === undefined ? 0 : source.clock.exact();
    if (source.expiry) target.ensureExpiry().copyFrom(source.expiry);
    if (source.sizes) target.sizes?.copyFrom(source.sizes);
    if (source.autopurge) target.autopurge?.deadlines.copyFrom(source.autopurge.deadlines);
    if (source.counters) Object.assign(target.counters as object, source.counters);
    target.policy.copyFrom(source.policy);
    target.applySettings(source.settings);
    target.table.copyFrom(source.table);
    for (const { entry, isFirst } of source.fetches?.all() ?? []) {
      if (isFirst) target.discard(entry);
      else target.policy.fetchEnded(entry);
    }
    target.autopurge?.schedule(now);
  }

  /** It saves a clone that nothing else can reach, so that the cache can be used meanwhile. */
  source(options: unknown): Source {
    return cacheSourceOf(this.#cache.clone()[STORE](), options);
  }

  sink(options: unknown): Sink {
    return cacheSinkOf(this.#cache[STORE](), options);
  }
}

/** Options for a new cache that has the same columns and callbacks as `source`. */
export function optionsForCopy(source: Store): object {
  const { hasSizes, ...options } = source.settings;
  return { ...options, max: 1, maxSize: 0, maxEntrySize: Number(hasSizes) };
}

/** The options of `fromBytes` or `load` that are for the constructor. */
export function optionsForLoading(options: unknown): object {
  return { ...(options as object), values: undefined, signal: undefined, onProgress: undefined };
}

import { checkCount, checkFunction, checkNumber, checkObject } from "../base/checks.js";

/** Why a value left a cache: to make room, replaced, deleted or cleared, or too old. */
export type DisposeReason = "evict" | "set" | "delete" | "expire";

/** The names and meanings are lru-cache's. At least one of `max`, `maxSize` and `ttl` is needed. */
export interface LruCacheOptions<K, V> extends LruGetOptions {
  /** The most entries to keep. */
  readonly max?: number;
  /** The greatest sum of the entries' sizes to keep. */
  readonly maxSize?: number;
  /** An entry's size, a positive integer. It needs `maxSize`. */
  readonly sizeCalculation?: (value: V, key: K) => number;
  /** How many milliseconds an entry stays fresh. No timer runs: see `purgeStale`. */
  readonly ttl?: number;
  /** Called once for each value that leaves, after the operation that removed it has finished. */
  readonly dispose?: (value: V, key: K, reason: DisposeReason) => void;
  /** The clock, in milliseconds. The default is `performance.now`. */
  readonly now?: () => number;
  /** An int32 mixed into every hash. By default each cache draws its own. */
  readonly seed?: number;
}

export interface LruGetOptions {
  /** Whether `get` starts an entry's `ttl` anew. */
  readonly updateAgeOnGet?: boolean;
}

export interface LruSetOptions<K, V> {
  /** This entry's `ttl`: 0 for none, and below 0 to be stale at once. */
  readonly ttl?: number;
  /** This entry's size, a positive integer. It needs `maxSize`. */
  readonly size?: number;
  /** In place of the cache's own. */
  readonly sizeCalculation?: (value: V, key: K) => number;
}

export const GET_OPTIONS = ["updateAgeOnGet"];
export const SET_OPTIONS = ["ttl", "size", "sizeCalculation"];
export const NO_OPTIONS: string[] = [];
const CACHE_OPTIONS = [
  "max",
  "maxSize",
  "sizeCalculation",
  "ttl",
  "updateAgeOnGet",
  "dispose",
  "now",
  "seed",
];

/**
 * Refuses an option that would be ignored. One that is switched off asks for nothing, and neither
 * does the index that `keys.map(cache.get, cache)` passes.
 */
export function checkSupported(options: object, supported: readonly string[]): void {
  for (const name in options) {
    if (!supported.includes(name) && (options as Record<string, unknown>)[name]) {
      const others = supported.length > 0 ? `; the options are ${supported.join(", ")}` : " here";
      throw new TypeError(`The option ${name} is not supported${others}`);
    }
  }
}

export function checkCacheOptions<K, V>(options: LruCacheOptions<K, V>): void {
  checkObject("options", options ?? {});
  checkSupported(options, CACHE_OPTIONS);
  const { max = 0, maxSize = 0, ttl = 0, sizeCalculation, dispose, now } = options ?? {};
  for (const [name, bound] of Object.entries({ max, maxSize, ttl })) checkCount(name, bound);
  if (max + maxSize + ttl === 0) {
    throw new TypeError("A cache needs a bound: at least one of max, maxSize and ttl");
  }
  for (const [name, callback] of Object.entries({ sizeCalculation, dispose, now })) {
    if (callback !== undefined && callback !== null) checkFunction(name, callback);
  }
  if (sizeCalculation && !maxSize) throw new TypeError("sizeCalculation needs maxSize");
}

export function checkTtl(ttl: number): void {
  checkNumber("ttl", ttl, typeof ttl === "number" && !Number.isNaN(ttl), "a number");
}

export function checkEntrySize(size: number): number {
  checkNumber("An entry's size", size, Number.isInteger(size) && size > 0, "a positive integer");
  return size;
}

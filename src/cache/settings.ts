import { checkCount, checkFunction, checkObject } from "../base/checks.js";
import { outOfRange } from "../base/errors.js";
import { checkSupported } from "./call-options.js";
import type { LruCacheOptions } from "./options.js";

export type Callback = (value: unknown, key: unknown, reason: string) => void;

type Options = LruCacheOptions<unknown, unknown>;

/** The options that can be assigned to later, as in lru-cache. */
export const ASSIGNABLE = [
  "ttl",
  "ttlResolution",
  "maxEntrySize",
  "sizeCalculation",
  "backgroundFetchSize",
  "staleFetchTimeout",
  "allowStale",
  "updateAgeOnGet",
  "updateAgeOnHas",
  "noDeleteOnStaleGet",
  "noDisposeOnSet",
  "noUpdateTTL",
  "noDeleteOnFetchRejection",
  "allowStaleOnFetchRejection",
  "allowStaleOnFetchAbort",
  "ignoreFetchAbort",
];

/** The options that can be read later, but not assigned to. */
export const FIXED = [
  "max",
  "maxSize",
  "eviction",
  "ttlAutopurge",
  "dispose",
  "disposeAfter",
  "onInsert",
  "fetchMethod",
  "memoMethod",
  "stats",
  "now",
];

const SUPPORTED = [...FIXED, ...ASSIGNABLE, "perf", "seed"];

/** `null` and `false` switch an option off, as in `ttl: isLive && 1000`. */
function countOf(name: string, value: unknown, otherwise = 0): number {
  if (value === undefined || value === null || value === false) return otherwise;
  checkCount(name, value as number);
  return value as number;
}

function functionOf<F>(name: string, value: unknown): F | undefined {
  if (!value) return undefined;
  checkFunction(name, value);
  return value as F;
}

function clockOf({ now, perf }: Options): (() => number) | undefined {
  if (now || !perf) return functionOf("now", now);
  checkFunction("perf.now", perf.now);
  return () => perf.now();
}

/** Every option, checked and with its default. */
function read(options: Options) {
  return {
    max: countOf("max", options.max),
    maxSize: countOf("maxSize", options.maxSize),
    maxEntrySize: countOf("maxEntrySize", options.maxEntrySize),
    backgroundFetchSize: countOf("backgroundFetchSize", options.backgroundFetchSize, 1),
    ttl: countOf("ttl", options.ttl),
    ttlResolution: countOf("ttlResolution", options.ttlResolution),
    staleFetchTimeout: countOf("staleFetchTimeout", options.staleFetchTimeout),
    eviction: options.eviction || "lru",
    seed: options.seed,
    now: clockOf(options),
    sizeCalculation: functionOf<Options["sizeCalculation"]>(
      "sizeCalculation",
      options.sizeCalculation,
    ),
    dispose: functionOf<Callback>("dispose", options.dispose),
    disposeAfter: functionOf<Callback>("disposeAfter", options.disposeAfter),
    onInsert: functionOf<Callback>("onInsert", options.onInsert),
    fetchMethod: functionOf<Options["fetchMethod"]>("fetchMethod", options.fetchMethod),
    memoMethod: functionOf<Options["memoMethod"]>("memoMethod", options.memoMethod),
    stats: Boolean(options.stats),
    ttlAutopurge: Boolean(options.ttlAutopurge),
    allowStale: Boolean(options.allowStale),
    updateAgeOnGet: Boolean(options.updateAgeOnGet),
    updateAgeOnHas: Boolean(options.updateAgeOnHas),
    noDeleteOnStaleGet: Boolean(options.noDeleteOnStaleGet),
    noDisposeOnSet: Boolean(options.noDisposeOnSet),
    noUpdateTTL: Boolean(options.noUpdateTTL),
    noDeleteOnFetchRejection: Boolean(options.noDeleteOnFetchRejection),
    allowStaleOnFetchRejection: Boolean(options.allowStaleOnFetchRejection),
    allowStaleOnFetchAbort: Boolean(options.allowStaleOnFetchAbort),
    ignoreFetchAbort: Boolean(options.ignoreFetchAbort),
    /** Whether the entries have sizes. It never changes, since sizes cannot be found later. */
    hasSizes: false,
  };
}

export type Settings = Readonly<ReturnType<typeof read>>;

function check(settings: Settings): Settings {
  const { max, maxSize, ttl, eviction } = settings;
  if (max + maxSize + ttl === 0) {
    throw new TypeError("A cache needs a bound: at least one of max, maxSize and ttl");
  }
  if (eviction !== "lru" && eviction !== "s3-fifo") {
    throw outOfRange('eviction must be "lru" or "s3-fifo"', eviction);
  }
  if (settings.sizeCalculation && !settings.hasSizes) {
    throw new TypeError("sizeCalculation needs maxSize or maxEntrySize");
  }
  return settings;
}

/** A cache, ours or lru-cache's, has its options as properties, among others that are no options. */
function isCache(options: object): boolean {
  return "purgeStale" in options && typeof options.purgeStale === "function";
}

export function settingsOf(options: unknown): Settings {
  const given = options ?? {};
  checkObject("options", given);
  if (!isCache(given)) checkSupported(given, SUPPORTED);
  const settings = read(given);
  const { maxSize, maxEntrySize } = settings;
  settings.hasSizes = maxSize + maxEntrySize > 0;
  if (maxSize > 0 && maxEntrySize > maxSize) {
    throw outOfRange(`maxEntrySize must be at most maxSize, which is ${maxSize}`, maxEntrySize);
  }
  return check(settings);
}

export function changeSettings(old: Settings, changes: Options): Settings {
  const settings = read({ ...old, ...changes });
  settings.hasSizes = old.hasSizes;
  if (settings.maxSize + settings.maxEntrySize > 0 && !old.hasSizes) {
    throw new TypeError("The entries have no sizes: make the cache with maxSize or maxEntrySize");
  }
  return check(settings);
}

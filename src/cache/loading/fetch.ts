import { checkCount } from "../../base/checks.js";
import { wrongType } from "../../base/errors.js";
import { checkCallOptions, checkEntrySize, checkTtl, FETCH_OPTIONS } from "../call-options.js";
import type { LruFetchOptions } from "../options.js";
import { count, getUnchecked } from "../reading.js";
import type { Settings } from "../settings.js";
import type { Store } from "../store.js";
import { put, termsOf } from "../writing.js";
import { Load, type LoadOptions } from "./load.js";
import type { Loads } from "./loads.js";

type FetchOptions = LruFetchOptions<unknown, unknown>;

/** Returns the value, or a promise of it. */
export function fetch(store: Store, key: unknown, options?: FetchOptions): unknown {
  if (options !== undefined) checkCallOptions(options, FETCH_OPTIONS);
  const { loads, settings } = store;
  if (loads === undefined) return getUnchecked(store, key, options);
  const allowStale = options?.allowStale ?? settings.allowStale;
  const forceRefresh = options?.forceRefresh;
  const renews = (options?.updateAgeOnGet ?? settings.updateAgeOnGet) && !forceRefresh;

  const entry = loads.at(store.table.indexOf(key))?.entry ?? store.locate(key, renews);
  const pending = loads.at(entry);
  const isHit = entry >= 0 && pending === undefined && store.remaining >= 0 && !forceRefresh;
  count(store, isHit);
  if (isHit) {
    store.policy.use(entry);
    return store.values.get(entry);
  }
  if (pending !== undefined) store.policy.fetchJoined(entry);
  const stale = entry < 0 ? undefined : store.valueAt(entry);
  const load = pending ?? startLoad(store, key, stale, options);
  if (allowStale && !load.isFirst) return load.stale;
  load.isAwaited = true;
  return load.answer;
}

function startLoad(store: Store, givenKey: unknown, stale: unknown, given?: FetchOptions): Load {
  const options = loadOptionsOf(store.settings, given ?? {});
  const key = store.keep(givenKey);
  const load = new Load(store, stale, options);
  // `fetchMethod` gets a key of its own, to keep or to change.
  load.start(store.keep(key), given?.context);

  // `fetchMethod` has begun, and may have changed the options and the cache.
  const { setOptions } = load;
  const size = setOptions.size
    ? checkEntrySize(setOptions.size)
    : store.settings.backgroundFetchSize;
  const terms = termsOf(store, size, setOptions);
  const loads = store.loads as Loads;
  let entry = store.table.indexOf(key);
  load.stale = entry < 0 ? undefined : store.valueAt(entry);
  if (entry < 0) entry = put(store, key, undefined, terms);
  else loads.cancel(entry, "replaced");
  if (entry >= 0) loads.attach(load, entry);
  store.settle();
  return load;
}

/** A call's options over the cache's, in an object that `fetchMethod` may change. */
function loadOptionsOf(settings: Settings, given: FetchOptions): LoadOptions {
  const { signal, size } = given;
  const staleFetchTimeout = (given.staleFetchTimeout ?? settings.staleFetchTimeout) || 0;
  checkCount("staleFetchTimeout", staleFetchTimeout);
  if (size) checkEntrySize(size);
  if (signal && typeof signal.addEventListener !== "function") {
    throw wrongType("signal must be an AbortSignal", signal);
  }
  return {
    allowStale: given.allowStale ?? settings.allowStale,
    updateAgeOnGet: given.updateAgeOnGet ?? settings.updateAgeOnGet,
    noDeleteOnStaleGet: given.noDeleteOnStaleGet ?? settings.noDeleteOnStaleGet,
    ttl: checkTtl(given.ttl ?? settings.ttl),
    size,
    sizeCalculation: given.sizeCalculation ?? settings.sizeCalculation,
    noDisposeOnSet: given.noDisposeOnSet ?? settings.noDisposeOnSet,
    noUpdateTTL: given.noUpdateTTL ?? settings.noUpdateTTL,
    noDeleteOnFetchRejection: given.noDeleteOnFetchRejection ?? settings.noDeleteOnFetchRejection,
    allowStaleOnFetchRejection:
      given.allowStaleOnFetchRejection ?? settings.allowStaleOnFetchRejection,
    allowStaleOnFetchAbort: given.allowStaleOnFetchAbort ?? settings.allowStaleOnFetchAbort,
    ignoreFetchAbort: given.ignoreFetchAbort ?? settings.ignoreFetchAbort,
    staleFetchTimeout,
    signal,
  };
}

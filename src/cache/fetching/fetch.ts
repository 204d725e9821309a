import { checkCount } from "../../base/checks.js";
import { wrongType } from "../../base/errors.js";
import { checkCallOptions, checkEntrySize, checkTtl, FETCH_OPTIONS } from "../call-options.js";
import type { LruFetchOptions } from "../options.js";
import { count, getUnchecked } from "../reading.js";
import type { Settings } from "../settings.js";
import type { Store } from "../store.js";
import { put, setOptionsOf } from "../writing.js";
import type { Fetches } from "./fetches.js";
import { type FetchMethodOptions, PendingFetch } from "./pending-fetch.js";

type FetchOptions = LruFetchOptions<unknown, unknown>;

/** Returns the value, or a promise of it. */
export function fetch(store: Store, key: unknown, options?: FetchOptions): unknown {
  if (options !== undefined) checkCallOptions(options, FETCH_OPTIONS);
  const { fetches, settings } = store;
  if (fetches === undefined) return getUnchecked(store, key, options);
  const allowStale = options?.allowStale ?? settings.allowStale;
  const forceRefresh = options?.forceRefresh;
  const renews = (options?.updateAgeOnGet ?? settings.updateAgeOnGet) && !forceRefresh;

  // An entry that is being fetched is not renewed.
  const entry = fetches.at(store.table.indexOf(key))?.entry ?? store.locate(key, renews);
  const pending = fetches.at(entry);
  const isHit = entry >= 0 && pending === undefined && store.remaining >= 0 && !forceRefresh;
  count(store, isHit);
  if (isHit) {
    store.policy.use(entry);
    return store.values.get(entry);
  }
  if (pending !== undefined) store.policy.fetchJoined(entry);
  const stale = entry < 0 ? undefined : store.valueAt(entry);
  const current = pending ?? startFetch(store, key, stale, options);
  if (allowStale && !current.isFirst) return current.stale;
  current.isAwaited = true;
  return current.answer;
}

function startFetch(
  store: Store,
  givenKey: unknown,
  stale: unknown,
  given?: FetchOptions,
): PendingFetch {
  const options = fetchMethodOptionsOf(store.settings, given ?? {});
  const key = store.copyKey(givenKey);
  const pending = new PendingFetch(store, stale, options);
  // `fetchMethod` gets a key of its own, to keep or to change.
  pending.start(store.copyKey(key), given?.context);

  // `fetchMethod` has begun, and may have changed the options and the cache.
  const { setOptions } = pending;
  const size = setOptions.size
    ? checkEntrySize(setOptions.size)
    : store.settings.backgroundFetchSize;
  const resolved = setOptionsOf(store, size, setOptions);
  const fetches = store.fetches as Fetches;
  let entry = store.table.indexOf(key);
  pending.stale = entry < 0 ? undefined : store.valueAt(entry);
  if (entry < 0) entry = put(store, key, undefined, resolved);
  else fetches.cancel(entry, "replaced");
  if (entry >= 0) fetches.attach(pending, entry);
  store.finish();
  return pending;
}

/** A call's options over the cache's, in an object that `fetchMethod` may change. */
function fetchMethodOptionsOf(settings: Settings, given: FetchOptions): FetchMethodOptions {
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

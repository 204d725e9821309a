// Writes with every option. `set` has a fast path too, in the template.
import {
  checkCallOptions,
  checkEntrySize,
  checkSetOptions,
  checkStart,
  checkTtl,
  MEMO_OPTIONS,
  MemoOptions,
} from "./call-options.js";
import { NONE } from "./eviction/policy.js";
import type { AnyDisposeReason, LruMemoOptions, LruSetOptions } from "./options.js";
import { getUnchecked } from "./reading.js";
import { keyForCallback, type Store } from "./store.js";

export type GivenSetOptions = LruSetOptions<unknown, unknown>;

/** A call's options over the cache's, checked. Reading them can run the user's code, so it comes first. */
export interface SetOptions {
  readonly ttl: number;
  readonly size: number;
  readonly start: number;
  readonly now: number;
  readonly noDisposeOnSet: boolean;
  readonly noUpdateTTL: boolean;
}

/** 0 in a cache whose entries have no sizes. */
export function sizeOf(
  store: Store,
  key: unknown,
  value: unknown,
  options?: GivenSetOptions,
): number {
  const size = options?.size;
  const calculate = options?.sizeCalculation ?? store.settings.sizeCalculation;
  if (store.sizes === undefined) {
    if (size || calculate) throw new TypeError("An entry's size needs maxSize or maxEntrySize");
    return 0;
  }
  if (size !== undefined) return checkEntrySize(size);
  if (calculate) return checkEntrySize(calculate(value, key));
  throw new TypeError("With maxSize or maxEntrySize, each entry needs a size or a sizeCalculation");
}

export function setOptionsOf(store: Store, size: number, options?: GivenSetOptions): SetOptions {
  const { settings } = store;
  const ttl = checkTtl(options?.ttl ?? settings.ttl);
  const now = ttl === 0 ? 0 : store.clock.exact();
  const start = options?.start;
  return {
    ttl,
    size,
    start: start === undefined || ttl === 0 ? now : checkStart(start),
    now,
    noDisposeOnSet: options?.noDisposeOnSet ?? settings.noDisposeOnSet,
    noUpdateTTL: options?.noUpdateTTL ?? settings.noUpdateTTL,
  };
}

export function set(store: Store, key: unknown, value: unknown, options?: GivenSetOptions): void {
  if (options !== undefined && value !== undefined) checkSetOptions(options);
  setUnchecked(store, key, value, options);
}

function setUnchecked(store: Store, key: unknown, value: unknown, options?: GivenSetOptions): void {
  if (value === undefined) {
    removeKey(store, key, "delete");
    return;
  }
  store.values.prepare(value);
  put(store, key, value, setOptionsOf(store, sizeOf(store, key, value, options), options));
  store.finish();
}

/**
 * Stores a prepared value, evicts what no longer fits, and returns the entry, or `NONE` if the value
 * is too large. With no value, it makes a placeholder for an absent key. A pending fetch of the key
 * is aborted, unless `isFetched` says that this is its value.
 */
export function put(
  store: Store,
  key: unknown,
  value: unknown,
  resolved: SetOptions,
  isFetched = false,
): number {
  const { table, sizes, callbacks } = store;
  table.require(key);
  let entry = table.findForInsert();
  if (sizes !== undefined && resolved.size > store.entrySizeLimit) {
    if (entry >= 0) store.remove(entry, "set");
    return NONE;
  }

  if (resolved.ttl !== 0) store.ensureExpiry();
  const isNew = entry < 0;
  const old = isNew || callbacks === undefined ? undefined : store.valueAt(entry);
  if (isNew) {
    entry = store.insert(resolved.size);
  } else {
    if (callbacks !== undefined && !resolved.noDisposeOnSet) store.queueReplaced(entry, value);
    if (store.isPlaceholder(entry)) store.policy.filled(entry);
    else store.policy.use(entry);
    if (isFetched) store.fetches?.detach(entry);
    else store.fetches?.cancel(entry, "replaced");
    store.clearSize(entry);
  }
  if (value === undefined) store.values.release(entry, 1);
  else store.values.set(entry, value);
  if (isNew || !resolved.noUpdateTTL)
    store.setExpiry(entry, resolved.ttl, resolved.start, resolved.now);
  if (sizes !== undefined) {
    store.setSize(entry, resolved.size);
    store.evictToFit(entry);
  }
  if (store.settings.onInsert !== undefined && value !== undefined) {
    const change = old === value ? "update" : "replace";
    callbacks?.add(value, table.keyAt(entry), old === undefined ? "add" : change);
  }
  return entry;
}

export function removeKey(store: Store, key: unknown, reason: AnyDisposeReason): boolean {
  const entry = store.table.indexOf(key);
  if (entry < 0) return false;
  store.remove(entry, reason);
  store.finish();
  return true;
}

/** Placeholders that come first go too. */
export function pop(store: Store): unknown {
  let value: unknown;
  while (value === undefined && store.table.size > 0) {
    const entry = store.victim(NONE);
    value = store.valueAt(entry);
    store.remove(entry, "evict");
  }
  store.finish();
  return value;
}

export function purgeStale(store: Store): boolean {
  const { expiry, table } = store;
  if (expiry === undefined) return false;
  const now = store.clock.recent();
  const { size } = table;
  store.policy.forEach((entry) => {
    if (expiry.remaining(entry, now) < 0) store.remove(entry, "expire");
  });
  const purged = table.size < size;
  store.finish();
  return purged;
}

/** `get`, or else `set` to what `memoMethod` returns. */
export function memo(
  store: Store,
  key: unknown,
  given?: LruMemoOptions<unknown, unknown>,
): unknown {
  const { memoMethod } = store.settings;
  if (memoMethod === undefined) throw new TypeError("memo needs the option memoMethod");
  if (given !== undefined) checkCallOptions(given, MEMO_OPTIONS);
  const cached = getUnchecked(store, key, given);
  if (cached !== undefined && !given?.forceRefresh) return cached;

  const kept = store.copyKey(key);
  const { context, forceRefresh: _, ...rest } = given ?? {};
  const options = Object.assign(new MemoOptions(), rest);
  const value = memoMethod(keyForCallback(key, kept), cached, { options, context });
  setUnchecked(store, kept, value, options);
  return value;
}

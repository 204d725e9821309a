// Writes with every option. `set` has a shorter path too, in the template.
import { checkEntrySize, checkSetOptions, checkStart, checkTtl } from "./call-options.js";
import { NONE } from "./eviction/policy.js";
import type { Load } from "./loading/load.js";
import type { AnyDisposeReason, LruSetOptions } from "./options.js";
import type { Store } from "./store.js";

export type SetOptions = LruSetOptions<unknown, unknown>;

/** How a value is to be stored: all that the user's code has to say, asked for before any change. */
export interface Terms {
  readonly ttl: number;
  readonly size: number;
  readonly start: number;
  readonly now: number;
  readonly noDisposeOnSet: boolean;
  readonly noUpdateTTL: boolean;
}

/** 0 in a cache whose entries have no sizes. */
export function measure(store: Store, key: unknown, value: unknown, options?: SetOptions): number {
  const size = options?.size;
  const calculate = options?.sizeCalculation ?? store.settings.sizeCalculation;
  if (store.budget === undefined) {
    if (size || calculate) throw new TypeError("An entry's size needs maxSize or maxEntrySize");
    return 0;
  }
  if (size !== undefined) return checkEntrySize(size);
  if (calculate) return checkEntrySize(calculate(value, key));
  throw new TypeError("With maxSize or maxEntrySize, each entry needs a size or a sizeCalculation");
}

export function termsOf(store: Store, size: number, options?: SetOptions): Terms {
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

export function set(store: Store, key: unknown, value: unknown, options?: SetOptions): void {
  if (options !== undefined && value !== undefined) checkSetOptions(options);
  setUnchecked(store, key, value, options);
}

export function setUnchecked(
  store: Store,
  key: unknown,
  value: unknown,
  options?: SetOptions,
): void {
  if (value === undefined) {
    removeKey(store, key, "delete");
    return;
  }
  store.values.prepare(value);
  put(store, key, value, termsOf(store, measure(store, key, value, options), options));
  store.settle();
}

/**
 * Stores a prepared value, evicts what no longer fits, and returns the entry, or `NONE` if the value
 * is too large. With no value, it makes a placeholder for an absent key. `source` brought the value.
 */
export function put(
  store: Store,
  key: unknown,
  value: unknown,
  terms: Terms,
  source?: Load,
): number {
  const { table, budget, notices } = store;
  table.require(key);
  let entry = table.findForInsert();
  if (budget !== undefined && terms.size > store.entrySizeLimit) {
    if (entry >= 0) store.remove(entry, "set");
    return NONE;
  }

  if (terms.ttl !== 0) store.needExpiry();
  const isNew = entry < 0;
  const old = isNew || notices === undefined ? undefined : store.valueAt(entry);
  if (isNew) {
    entry = store.claim(terms.size);
  } else {
    if (notices !== undefined && !terms.noDisposeOnSet) store.noteReplacing(entry, value);
    if (store.isPlaceholder(entry)) store.policy.filled(entry);
    else store.policy.use(entry);
    if (source === undefined) store.loads?.cancel(entry, "replaced");
    else store.loads?.detach(source);
    store.refund(entry);
  }
  if (value === undefined) store.values.release(entry, 1);
  else store.values.set(entry, value);
  if (isNew || !terms.noUpdateTTL) store.setExpiry(entry, terms.ttl, terms.start, terms.now);
  if (budget !== undefined) {
    store.charge(entry, terms.size);
    store.evictToFit(entry);
  }
  if (store.settings.onInsert !== undefined && value !== undefined) {
    const change = old === value ? "update" : "replace";
    notices?.add(value, table.keyAt(entry), old === undefined ? "add" : change);
  }
  return entry;
}

export function removeKey(store: Store, key: unknown, reason: AnyDisposeReason): boolean {
  const entry = store.table.indexOf(key);
  if (entry < 0) return false;
  store.remove(entry, reason);
  store.settle();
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
  store.settle();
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
  store.settle();
  return purged;
}

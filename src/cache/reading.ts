// Lookups with every option. `get` and `has` have fast paths too, in the template.
import { checkCallOptions, GET_OPTIONS, HAS_OPTIONS, PEEK_OPTIONS } from "./call-options.js";
import type { LruGetOptions, LruHasOptions, LruPeekOptions } from "./options.js";
import type { Store } from "./store.js";

export function count({ counters }: Store, isHit: boolean): void {
  if (counters === undefined) return;
  if (isHit) counters.hits++;
  else counters.misses++;
}

export function get(store: Store, key: unknown, options?: LruGetOptions): unknown {
  if (options !== undefined) checkCallOptions(options, GET_OPTIONS);
  return getUnchecked(store, key, options);
}

export function getUnchecked(store: Store, key: unknown, options?: LruGetOptions): unknown {
  const { settings } = store;
  const allowStale = options?.allowStale ?? settings.allowStale;
  const keepsStale = options?.noDeleteOnStaleGet ?? settings.noDeleteOnStaleGet;
  const entry = store.locate(key, options?.updateAgeOnGet ?? settings.updateAgeOnGet);
  const value = entry < 0 ? undefined : store.valueAt(entry);
  const isFresh = entry >= 0 && store.remaining >= 0;
  count(store, isFresh && value !== undefined);
  if (isFresh) {
    store.policy.use(entry);
    return value;
  }
  if (entry >= 0 && !keepsStale && store.fetches?.at(entry) === undefined) {
    store.remove(entry, "expire");
    store.finish();
  }
  return allowStale ? value : undefined;
}

export function peek(store: Store, key: unknown, options?: LruPeekOptions): unknown {
  if (options !== undefined) checkCallOptions(options, PEEK_OPTIONS);
  const allowStale = options?.allowStale ?? store.settings.allowStale;
  const entry = allowStale ? store.table.indexOf(key) : store.locate(key, false);
  return entry >= 0 && (allowStale || store.remaining >= 0) ? store.valueAt(entry) : undefined;
}

export function has(store: Store, key: unknown, options?: LruHasOptions): boolean {
  if (options !== undefined) checkCallOptions(options, HAS_OPTIONS);
  const renews = options?.updateAgeOnHas ?? store.settings.updateAgeOnHas;
  if (store.fetches !== undefined && store.isPlaceholder(store.table.indexOf(key))) return false;
  const entry = store.locate(key, renews);
  return entry >= 0 && store.remaining >= 0 && !store.isPlaceholder(entry);
}

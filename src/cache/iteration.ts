import type { Policy } from "./eviction/policy.js";
import type { Walk } from "./eviction/walks.js";
import type { Store } from "./store.js";

/** Makes what an iteration yields of an entry, or `undefined` to pass over it. */
export type View = (store: Store, entry: number) => unknown;

// As in lru-cache, the iterators pass over an entry that is being fetched, and `forEach` and `find`
// see its old value.

const isFetching = (store: Store, entry: number): boolean => store.fetches?.at(entry) !== undefined;

export const keyView: View = (store, entry) =>
  isFetching(store, entry) ? undefined : store.table.keyAt(entry);

export const valueView: View = (store, entry) =>
  isFetching(store, entry) ? undefined : store.values.get(entry);

export const pairView: View = (store, entry) =>
  isFetching(store, entry) ? undefined : callbackView(store, entry);

export const callbackView: View = (store, entry) =>
  store.isPlaceholder(entry) ? undefined : [store.table.keyAt(entry), store.values.get(entry)];

/** Yields the fresh entries, and with `allowStale` the others too. */
export function* iterate<T>(
  store: Store,
  direction: (policy: Policy) => Walk,
  view: View,
): Generator<T, undefined> {
  const walk = direction(store.policy);
  try {
    for (;;) {
      const expiry = store.settings.allowStale ? undefined : store.expiry;
      // The user's clock may change the cache, so it is read before the entry is chosen.
      const now = expiry === undefined ? 0 : store.clock.recent();
      const entry = walk.next().value;
      if (entry === undefined) return;
      const isSeen = expiry === undefined || expiry.remaining(entry, now) >= 0;
      const item = isSeen ? view(store, entry) : undefined;
      if (item !== undefined) yield item as T;
    }
  } finally {
    walk.return(undefined);
  }
}

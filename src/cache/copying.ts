import type { AnyTable } from "../members/bridge.js";
import { copyTable } from "../members/bridge.js";
import type { Store } from "./store.js";

/** Options for a new cache that has the same parts as `source`. */
export function optionsForCopy(source: Store): object {
  const { hasSizes, ...options } = source.settings;
  return { ...options, max: 1, maxSize: 0, maxEntrySize: Number(hasSizes) };
}

/** Makes a new cache, built from `optionsForCopy`, equal to `source`. Pending fetches stay behind. */
export function copyStore(source: Store, target: Store): void {
  const now = source.autopurge === undefined ? 0 : source.clock.exact();
  if (source.expiry) target.ensureExpiry().copyFrom(source.expiry);
  if (source.sizes) target.sizes?.copyFrom(source.sizes);
  if (source.autopurge) target.autopurge?.deadlines.copyFrom(source.autopurge.deadlines);
  if (source.counters) Object.assign(target.counters as object, source.counters);
  target.policy.copyFrom(source.policy);
  target.applySettings(source.settings);
  copyTable(source.table as object as AnyTable, target.table as object as AnyTable);
  for (const { entry, isFirst } of source.fetches?.all() ?? []) {
    if (isFirst) target.discard(entry);
    else target.policy.fetchEnded(entry);
  }
  target.autopurge?.schedule(now);
}

/** Puts clones of the values in their place, and changes nothing else. */
export function replaceValues({ table, values }: Store, clones: Map<unknown, unknown>): void {
  for (const [key, value] of clones) {
    const entry = table.indexOf(key);
    values.prepare(value);
    if (entry >= 0) values.set(entry, value);
  }
}

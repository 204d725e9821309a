// Entries as plain objects, with times by `Date.now`, which mean the same in another process.
import { checkObject } from "../base/checks.js";
import { inContext, wrongType } from "../base/errors.js";
import { checkPlainLength } from "../base/plain-array.js";
import { checkStart, checkTtl } from "./call-options.js";
import type { CacheEntry } from "./options.js";
import type { Store } from "./store.js";
import { put, type SetOptions, sizeOf } from "./writing.js";

type Dumped = [key: unknown, entry: CacheEntry<unknown>];

function entryAt(store: Store, entry: number, times: object | undefined): CacheEntry<unknown> {
  const size = store.sizes && { size: store.sizes.sizeOf(entry) };
  return { value: store.values.get(entry), ...times, ...size };
}

export function info(store: Store, key: unknown): CacheEntry<unknown> | undefined {
  const { expiry } = store;
  const now = expiry === undefined ? 0 : store.clock.exact();
  const entry = store.table.indexOf(key);
  if (entry < 0 || store.isPlaceholder(entry)) return undefined;
  if (!expiry?.ttlOf(entry)) return entryAt(store, entry, undefined);
  return entryAt(store, entry, { ttl: expiry.remaining(entry, now), start: Date.now() });
}

export function dump(store: Store): Dumped[] {
  const { expiry, table } = store;
  const offset = expiry === undefined ? 0 : store.clock.offsetToDate();
  checkPlainLength(table.size, "The dump");
  const dumped: Dumped[] = [];
  store.policy.forEach((entry) => {
    if (store.isPlaceholder(entry)) return;
    const times = expiry && {
      ttl: expiry.ttlOf(entry),
      start: Math.floor(expiry.startOf(entry) + offset),
    };
    dumped.push([table.keyAt(entry), entryAt(store, entry, times)]);
  });
  return dumped;
}

/** Checks every entry before it clears the cache. */
export function loadDump(store: Store, dumped: Iterable<Readonly<Dumped>>): void {
  if (typeof dumped?.[Symbol.iterator] !== "function" || typeof dumped === "string") {
    throw wrongType("Expected the entries that dump() gave", dumped);
  }
  const now = store.clock.exact();
  const offset = Date.now() - now;

  function check(pair: Readonly<Dumped>): [unknown, unknown, SetOptions] {
    checkObject("A key and its entry", pair);
    const key = store.copyKey(pair[0]);
    const entry = pair[1];
    checkObject("The entry", entry);
    const { value, ttl = store.settings.ttl, start, size } = entry;
    if (value === undefined) throw wrongType("The entry must have a value", value);
    store.values.prepare(value);
    const resolved = {
      // JSON writes a `ttl` of `Infinity` as `null`.
      ttl: checkTtl(ttl ?? 0),
      size: store.sizes ? sizeOf(store, key, value, { size }) : 0,
      start: start ? checkStart(start) - offset : now,
      now,
      noDisposeOnSet: store.settings.noDisposeOnSet,
      noUpdateTTL: false,
    };
    return [key, value, resolved];
  }

  const checked = Array.from(dumped, (pair, index) => {
    try {
      return check(pair);
    } catch (cause) {
      throw inContext(`Entry ${index} of the dump`, cause);
    }
  });
  store.clear();
  for (const [key, value, resolved] of checked) put(store, key, value, resolved);
  store.finish();
}

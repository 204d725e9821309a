import { checkSupported, MEMO_OPTIONS } from "../call-options.js";
import type { LruMemoOptions } from "../options.js";
import { getUnchecked } from "../reading.js";
import type { Store } from "../store.js";
import { setUnchecked } from "../writing.js";

export function memo(
  store: Store,
  key: unknown,
  given?: LruMemoOptions<unknown, unknown>,
): unknown {
  const { memoMethod } = store.settings;
  if (memoMethod === undefined) throw new TypeError("memo needs the option memoMethod");
  if (given !== undefined) checkSupported(given, MEMO_OPTIONS);
  const cached = getUnchecked(store, key, given);
  if (cached !== undefined && !given?.forceRefresh) return cached;

  store.table.require(key);
  const { context, forceRefresh: _, ...options } = given ?? {};
  const value = memoMethod(key, cached, { options, context });
  setUnchecked(store, key, value, options);
  return value;
}

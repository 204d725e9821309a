import { checkCallOptions, MEMO_OPTIONS, MemoOptions } from "../call-options.js";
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
  if (given !== undefined) checkCallOptions(given, MEMO_OPTIONS);
  const cached = getUnchecked(store, key, given);
  if (cached !== undefined && !given?.forceRefresh) return cached;

  const kept = store.keep(key);
  const { context, forceRefresh: _, ...rest } = given ?? {};
  const options = Object.assign(new MemoOptions(), rest);
  const value = memoMethod(key, cached, { options, context });
  setUnchecked(store, kept, value, options);
  return value;
}

// What is particular to the caches of unboxed values. Their other members are in lru-cache.template.ts.

import type { Key, Value } from "../kinds/placeholders.template.js";
import { Int32Values as Values } from "../kinds/values/int32.js";
import { BLANK } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { optionsForCopy, optionsForLoading } from "./backing.js";
import type { LruCacheOptions } from "./options.js";
import { STORE, Store } from "./store.js";
import { UnboxedCache } from "./unboxed-cache.js";

// #region making
/** The type of values in options. A `memoMethod` that returns 0 must not make a cache of zeros. */
type OptionValue<V> = NoInfer<V>;

export interface TemplateNumberCache<K extends Key = Key, V extends Value = Value> {
  /** A copy with the same options, entries, order and expiry, which changes on its own. */
  clone(): TemplateNumberCache<K, V>;
  /** The cache in the saved format, with its order, sizes and expiry. */
  toBytes(): Uint8Array;
}

/**
 * A cache from KEY_DOMAIN to VALUE_DOMAIN.
 * Its options and methods mean what they do in lru-cache. Any other key reads as absent, and
 * writing what the cache cannot hold throws.
 */
export class TemplateNumberCache<K extends Key = Key, V extends Value = Value> extends UnboxedCache<
  K,
  V
> {
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the other members use it
  readonly #values = new Values("TemplateNumberCache");

  /** @internal */
  [BLANK](): TemplateNumberCache<K, V> {
    return new TemplateNumberCache<K, V>(optionsForCopy(this.#store));
  }

  /** Reads what `toBytes` wrote into a cache with these options. Throws if it is damaged. */
  static fromBytes<K extends Key = Key, V extends Value = Value>(
    bytes: Uint8Array,
    options: LruCacheOptions<NoInfer<K>, NoInfer<V>>,
  ): TemplateNumberCache<K, V> {
    return filledFromBytes(
      new TemplateNumberCache<K, V>(optionsForLoading(options)),
      bytes,
      options,
    );
  }
  // #endregion

  // Stand-ins for the members in lru-cache.template.ts, so that this file compiles.
  readonly #store = new Store(this, undefined as never, undefined as never);
  declare [STORE]: () => Store;
  declare get: UnboxedCache<K, V>["get"];
  declare has: () => boolean;
  declare set: () => this;

  constructor(_options: LruCacheOptions<K, OptionValue<V>>) {
    super();
  }
}

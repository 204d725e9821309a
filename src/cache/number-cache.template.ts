// What is particular to the caches of unboxed values. Their other members are in lru-cache.template.ts.

import type { Key } from "../kinds/placeholders.template.js";
import { Int32Values as Values } from "../kinds/values/int32.js";
import { BLANK } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { optionsForCopy, optionsForLoading } from "./backing.js";
import type { LruCacheOptions } from "./options.js";
import { STORE, Store } from "./store.js";
import { UnboxedCache } from "./unboxed-cache.js";

type V = number;

// #region making
export interface TemplateNumberCache<K extends Key = Key> {
  /** A copy with the same options, entries, order and expiry, which changes on its own. */
  clone(): TemplateNumberCache<K>;
  /** The cache in the saved format, with its order, sizes and expiry. */
  toBytes(): Uint8Array;
}

/**
 * A cache from KEY_DOMAIN to VALUE_DOMAIN.
 * Its options and methods mean what they do in lru-cache. Any other key reads as absent, and
 * writing what the cache cannot hold throws.
 */
export class TemplateNumberCache<K extends Key = Key> extends UnboxedCache<K, V> {
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the other members use it
  readonly #values = new Values("TemplateNumberCache");

  /** @internal */
  [BLANK](): TemplateNumberCache<K> {
    return new TemplateNumberCache<K>(optionsForCopy(this.#store));
  }

  /** Reads what `toBytes` wrote into a cache with these options. Throws if it is damaged. */
  static fromBytes<K extends Key = Key>(
    bytes: Uint8Array,
    options: LruCacheOptions<NoInfer<K>, V>,
  ): TemplateNumberCache<K> {
    return filledFromBytes(new TemplateNumberCache<K>(optionsForLoading(options)), bytes, options);
  }
  // #endregion

  // Stand-ins for the members in lru-cache.template.ts, so that this file compiles.
  readonly #store = new Store(this, undefined as never, undefined as never);
  declare [STORE]: () => Store;
  declare get: UnboxedCache<K, V>["get"];
  declare has: () => boolean;
  declare set: () => this;

  constructor(_options: unknown) {
    super();
  }
}

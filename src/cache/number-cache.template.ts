// What is particular to the caches of unboxed values. Their members are in lru-cache.template.ts.
import { Int32Column as Values } from "../kinds/int32.js";
import type { Key } from "../kinds/placeholders.template.js";

// #region making
/**
 * A least-recently-used cache from KEY_DOMAIN to VALUE_DOMAIN.
 * Its options and methods mean what they do in lru-cache. Any other key reads as absent, and
 * writing what the cache cannot hold throws.
 */
// biome-ignore lint/correctness/noUnusedVariables: the members use it
export class TemplateNumberCache<K extends Key = Key> {
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the members use it
  readonly #values = new Values();
  // #endregion
}

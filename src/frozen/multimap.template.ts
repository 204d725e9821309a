// What is particular to the frozen multimaps. Their other members are in map.template.ts.
import { checkFunction } from "../base/checks.js";
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import type { SharedHandle } from "../members/sharing.js";
import type { TableOptions } from "../table/options.js";
import { attached, opened, SHAPE, TABLE } from "./collection.js";
import { StringKeys as Keys } from "./keys.js";
import { countOf, FrozenMultimap, runIncludes, visitRun } from "./multimap.js";
import type { OpenOptions } from "./options.js";
import type { Shape } from "./shape.js";
import { Runs as Values } from "./values.js";

// #region making
/** A read-only multimap from KEY_DOMAIN to int32s, whose saved bytes are the table itself. */
export class Template<K extends Key = Key, V extends number = number> extends FrozenMultimap<
  "Template",
  K,
  V,
  KeyArray
> {
  /** Freezes `pairs`. A key's values keep their order and their repeats. Throws if one does not fit. */
  constructor(pairs?: Iterable<readonly [NoInfer<K>, NoInfer<V>]> | null, options?: TableOptions) {
    super(Template, pairs, options);
  }

  /** Uses what `toBytes` wrote, in place. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key, V extends number = number>(
    bytes: Uint8Array,
    options?: OpenOptions,
  ): Template<K, V> {
    return opened(Template<K, V>, bytes, options);
  }

  /** A multimap over the shared memory that `share` made. */
  static attach<K extends Key = Key, V extends number = number>(
    handle: SharedHandle<"Template">,
  ): Template<K, V> {
    return attached(Template<K, V>, handle);
  }

  /** The values of `key` in a new array, which is empty if it is absent. */
  get(key: K): V[] {
    const entry = Keys.find(this.#table, key, false);
    return entry < 0 ? [] : (Values.get(this.#table, entry) as V[]);
  }

  /** How many values `key` has. */
  count(key: K): number {
    return countOf(this.#table, Keys.find(this.#table, key, false));
  }

  /** Calls `callback` for each value of `key`, and makes no array. */
  forEachValue(key: K, callback: (value: V) => void): void {
    checkFunction("The callback", callback);
    visitRun(this.#table, Keys.find(this.#table, key, false), callback as (value: number) => void);
  }

  /** Whether `value` is among those of `key`. It takes time by their count. */
  hasEntry(key: K, value: V): boolean {
    return runIncludes(this.#table, Keys.find(this.#table, key, false), value);
  }
  // #endregion

  // Stand-ins for what map.template.ts has, so that this file compiles.
  static readonly [SHAPE]: Shape;
  readonly #table = this[TABLE];
}

// What is particular to the frozen maps to unboxed values. Their other members are in map.template.ts.
import { type BulkInput, unwrapList } from "../base/list-view.js";
import type { Key, KeyArray, Value, ValueArray } from "../kinds/placeholders.template.js";
import type { Narrowed } from "../members/map.js";
import type { SharedHandle } from "../members/sharing.js";
import type { TableOptions } from "../table/options.js";
import { attached, opened, SHAPE } from "./collection.js";
import { FrozenMap } from "./map.js";
import type { OpenOptions } from "./options.js";
import type { Shape } from "./shape.js";

// #region making
/** A `ReadonlyMap` from KEY_DOMAIN to VALUE_DOMAIN, whose saved bytes are the table itself. */
export class Template<K extends Key = Key, V extends Value = Value> extends FrozenMap<
  "Template",
  K,
  V,
  KeyArray,
  Narrowed<ValueArray, Value, V>
> {
  /** Freezes `entries`. Of a repeated key, the last value stays. Throws if one does not fit. */
  constructor(
    entries?: Iterable<readonly [NoInfer<K>, NoInfer<V>]> | null,
    options?: TableOptions,
  ) {
    super(Template, entries, options);
  }

  /** Uses what `toBytes` wrote, in place. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key, V extends Value = Value>(
    bytes: Uint8Array,
    options?: OpenOptions,
  ): Template<K, V> {
    return opened(Template<K, V>, bytes, options);
  }

  /** A map over the shared memory that `share` made. */
  static attach<K extends Key = Key, V extends Value = Value>(
    handle: SharedHandle<"Template">,
  ): Template<K, V> {
    return attached(Template<K, V>, handle);
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F extends Value = V>(
    keys: BulkInput<K>,
    fallback: F,
    out?: ValueArray,
  ): Narrowed<ValueArray, Value, V | F> {
    return this.#getMany(unwrapList(keys), fallback, out) as never;
  }
  // #endregion

  // Stand-ins for what map.template.ts has, so that this file compiles.
  static readonly [SHAPE]: Shape;
  readonly #getMany!: (...args: unknown[]) => unknown;
}

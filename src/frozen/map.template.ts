// The frozen map to any value, and the lookups that it shares with the other frozen classes. Those
// have their own regions, in the other templates here.
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { HAS_IDS, type Key, type KeyArray } from "../kinds/placeholders.template.js";
import type { SharedHandle } from "../members/sharing.js";
import type { TableOptions, ValuesOption } from "../table/options.js";
import { attached, opened, SHAPE, TABLE } from "./collection.js";
import { StringKeys as Keys } from "./keys.js";
import { FrozenMap, resultsFor } from "./map.js";
import type { OpenOptions } from "./options.js";
import { outputFor } from "./reading.js";
import { SerializedValues as Values } from "./values.js";

// #region making
/**
 * A `ReadonlyMap` from KEY_DOMAIN to any values, whose saved bytes are the table itself.
 * A value is decoded each time that it is read.
 */
export class Template<V, K extends Key = Key> extends FrozenMap<"Template", K, V, KeyArray, V[]> {
  /** Freezes `entries`. Of a repeated key, the last value stays. */
  constructor(
    entries: Iterable<readonly [NoInfer<K>, NoInfer<V>]> | null | undefined,
    options: TableOptions & ValuesOption<V>,
  ) {
    super(Template, entries, options);
  }

  /** Uses what `toBytes` wrote, in place. Throws if it is damaged or from another class. */
  static fromBytes<V, K extends Key = Key>(
    bytes: Uint8Array,
    options: OpenOptions & ValuesOption<V>,
  ): Template<V, K> {
    return opened(Template<V, K>, bytes, options);
  }

  /** A map over the shared memory that `share` made. */
  static attach<V, K extends Key = Key>(
    handle: SharedHandle<"Template">,
    options: ValuesOption<V>,
  ): Template<V, K> {
    return attached(Template<V, K>, handle, options);
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: BulkInput<K>, fallback: F, out?: (V | F)[]): (V | F)[] {
    return this.#getMany(unwrapList(keys), fallback, out) as (V | F)[];
  }
  // #endregion

  /** @internal */
  static readonly [SHAPE] = { className: "Template", keys: Keys, values: Values };
  readonly #table = this[TABLE];

  /** Whether `key` is there. */
  has(key: K): boolean {
    return Keys.find(this.#table, key, HAS_IDS) >= 0;
  }

  // #region byte ranges
  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return Keys.findRange(this.#table, bytes, start, end, HAS_IDS) >= 0;
  }

  // #endregion
  /** 1 for each key that is there and 0 for the others, in `out` or a new array. */
  hasMany(keys: BulkInput<K>, out?: Uint8Array): Uint8Array {
    const input = unwrapList(keys);
    const results = outputFor<Uint8Array>(input, out, Uint8Array);
    for (let i = 0; i < input.length; i++) {
      results[i] = Keys.find(this.#table, input[i], HAS_IDS) < 0 ? 0 : 1;
    }
    return results;
  }
  // #region getting

  /** The value of `key`, or `undefined` if it is absent. */
  get(key: K): V | undefined {
    const entry = Keys.find(this.#table, key, HAS_IDS);
    return entry < 0 ? undefined : (Values.get(this.#table, entry) as V);
  }

  /** The value of `key`, or `fallback` if it is absent. */
  getOrDefault<D = V>(key: K, fallback: D): V | D {
    const entry = Keys.find(this.#table, key, HAS_IDS);
    return entry < 0 ? fallback : (Values.get(this.#table, entry) as V);
  }

  // #region byte ranges
  /** `get` for RANGE_KEY. */
  getUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): V | undefined {
    const entry = Keys.findRange(this.#table, bytes, start, end, HAS_IDS);
    return entry < 0 ? undefined : (Values.get(this.#table, entry) as V);
  }

  // #endregion
  #getMany(keys: ArrayLike<K>, fallback: unknown, out: unknown): unknown {
    const results = resultsFor(Template[SHAPE], keys, fallback, out);
    for (let i = 0; i < keys.length; i++) {
      const entry = Keys.find(this.#table, keys[i], HAS_IDS);
      results[i] = entry < 0 ? fallback : Values.get(this.#table, entry);
    }
    return results;
  }
  // #endregion
}

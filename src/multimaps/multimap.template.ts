// A multimap is an ordered table of its keys, whose values are runs of int32s.
import { checkFunction, checkObject } from "../base/checks.js";
import { checkIterable } from "../base/iteration.js";
import { checkPlainLength } from "../base/plain-array.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import { isInt32 } from "../kinds/int32.js";
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { attached, type SharedHandle, SharingMembers } from "../members/sharing.js";
import type { TableOptions } from "../table/options.js";
import { TemplateTable } from "../table/table.template.js";
import { MultimapBacking } from "./backing.js";
import { ListRuns as Runs } from "./list-runs.js";
import { MultimapMembers } from "./members.js";

export interface TemplateMultimap<K extends Key = Key, V extends number = number>
  extends MultimapMembers<TemplateMultimap<K, V>, K, V, KeyArray>,
    SharingMembers<"TemplateMultimap"> {}

/**
 * A multimap from KEY_DOMAIN to int32 numbers.
 * It keeps a key's values VALUE_ORDER. Any other key or value reads as absent, and adding it throws.
 */
export class TemplateMultimap<K extends Key = Key, V extends number = number> extends Cloneable {
  readonly #table = new TemplateTable(new Runs(), "TemplateMultimap");

  /** Makes a multimap of `pairs`. The option `expectedSize` counts pairs. */
  constructor(pairs?: Iterable<readonly [NoInfer<K>, NoInfer<V>]> | null, options?: TableOptions) {
    super();
    if (options !== undefined) this[BACKING]().configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (pairs === undefined || pairs === null) return;
    checkIterable(pairs, "an array of [key, value]");
    for (const pair of pairs) {
      checkObject("A pair", pair);
      this.add(pair[0], pair[1]);
    }
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key, V extends number = number>(
    bytes: Uint8Array,
    options?: TableOptions,
  ): TemplateMultimap<K, V> {
    return filledFromBytes(new TemplateMultimap<K, V>(null, options), bytes);
  }

  /** A read-only multimap over shared memory. Its writing methods throw. */
  static attach<K extends Key = Key, V extends number = number>(
    handle: SharedHandle<"TemplateMultimap">,
  ): TemplateMultimap<K, V> {
    return attached(new TemplateMultimap<K, V>(), handle);
  }

  /** The number of pairs. */
  get size(): number {
    return this.#table.values.size;
  }

  /** The number of keys. Each has at least one value. */
  get keyCount(): number {
    return this.#table.size;
  }

  /** Adds `value` to the values of `key`. */
  add(key: K, value: V): this {
    const table = this.#table;
    const runs = table.values;
    table.beforeWrite();
    table.require(key);
    runs.prepare(value);
    let entry = table.findForInsert();
    if (entry < 0) {
      runs.expectKey();
      entry = table.append();
    }
    runs.add(entry, value);
    return this;
  }

  /** The values of `key` in a new array, which is empty if the key is absent. */
  get(key: K): V[] {
    const table = this.#table;
    const entry = table.indexOf(key);
    if (entry < 0) return [];
    checkPlainLength(table.values.countAt(entry), "The key");
    return table.values.valuesAt(entry) as V[];
  }

  /** How many values `key` has. */
  count(key: K): number {
    const table = this.#table;
    const entry = table.indexOf(key);
    return entry < 0 ? 0 : table.values.countAt(entry);
  }

  /** Calls `callback` for each value that `key` has now. The callback may change the multimap. */
  forEachValue(key: K, callback: (value: V) => void): void {
    checkFunction("The callback", callback);
    const table = this.#table;
    const entry = table.indexOf(key);
    if (entry >= 0) table.values.forEach(entry, callback as (value: number) => void);
  }

  /** Whether `key` has a value. */
  has(key: K): boolean {
    return this.#table.indexOf(key) >= 0;
  }

  /** Whether `key` has this value. */
  hasEntry(key: K, value: V): boolean {
    const table = this.#table;
    const entry = table.indexOf(key);
    return entry >= 0 && isInt32(value) && table.values.includes(entry, value);
  }

  /** Removes `key` with all its values, and returns whether it was there. */
  delete(key: K): boolean {
    const table = this.#table;
    table.values.detachWalks();
    return table.remove(key);
  }

  /** Removes the first such pair, and returns whether there was one. A key goes with its last value. */
  deleteEntry(key: K, value: V): boolean {
    const table = this.#table;
    const runs = table.values;
    table.beforeWrite();
    const entry = table.indexOf(key);
    if (entry < 0 || !isInt32(value)) return false;
    runs.detachWalks();
    if (runs.countAt(entry) > 1) return runs.remove(entry, value);
    return runs.includes(entry, value) && table.remove(key);
  }

  /** @internal */
  [BACKING](): MultimapBacking {
    return new MultimapBacking(this.#table, "TemplateMultimap");
  }

  /** @internal */
  [BLANK](): TemplateMultimap<K, V> {
    return new TemplateMultimap<K, V>();
  }
}

mixIn(TemplateMultimap, MultimapMembers, SharingMembers);
const CONTENTS = installInterop(
  Map,
  TemplateMultimap.prototype as TemplateMultimap,
  (multimap) => multimap.clone(),
  (multimap) => multimap[BACKING](),
);

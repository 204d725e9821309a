// What is particular to the maps to unboxed values. Their other members are in map.template.ts.
import { setAll } from "../base/iteration.js";
import type { Key, KeyArray, KeyInput, Value, ValueArray } from "../kinds/placeholders.template.js";
import { Int32Values as Values } from "../kinds/values/int32.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { NumberMapMembers } from "../members/map.js";
import { attached, type SharedHandle, SharingMembers } from "../members/sharing.js";
import { getInSmall } from "../small/access.template.js";
import { EMPTY, type Small } from "../small/form.js";
import type { TableOptions } from "../table/options.js";
// biome-ignore lint/style/useImportType: the other members construct it
import { TemplateTable } from "../table/table.template.js";
import { configure, type Forms, moveForRange } from "./forms.js";
import { HashNumberMapBacking } from "./map-backing.js";

// Stand-ins for what map.template.ts has, so that this file compiles.
declare const CONTENTS: PropertyDescriptor;
declare const set: (key: unknown, value: unknown) => unknown;

// #region making
type Table<_V> = TemplateTable<Values>;

export interface TemplateNumberMap<K extends Key = Key, V extends Value = Value>
  extends NumberMapMembers<TemplateNumberMap<K, V>, K, V, Value, KeyArray, ValueArray>,
    SharingMembers<"TemplateNumberMap"> {
  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]>;
}

/**
 * A `Map` from KEY_DOMAIN to VALUE_DOMAIN.
 * It has the built-in's methods and live iterators, in ORDER. Any other key reads as absent,
 * and writing what the map cannot hold throws.
 */
export class TemplateNumberMap<K extends Key = Key, V extends Value = Value> {
  /** Makes a map of `entries`. */
  constructor(
    entries: Iterable<readonly [NoInfer<KeyInput>, NoInfer<V>]> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    if (options !== undefined) configure(TemplateNumberMap.#forms, this, options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key, V extends Value = Value>(
    bytes: Uint8Array,
    options?: TableOptions,
  ): TemplateNumberMap<K, V> {
    return filledFromBytes(new TemplateNumberMap<K, V>(null, options), bytes);
  }

  /** A read-only map over shared memory. Its writing methods throw. */
  static attach<K extends Key = Key, V extends Value = Value>(
    handle: SharedHandle<"TemplateNumberMap">,
  ): TemplateNumberMap<K, V> {
    return attached(new TemplateNumberMap<K, V>(), handle);
  }

  /** Adds `delta` to the value of `key`, 0 if it is absent, and returns the sum. Overflow throws. */
  addTo(key: KeyInput, delta: Value): Value {
    const table = this.#table;
    if (table !== undefined) {
      table.require(key);
      return TemplateNumberMap.#addToStaged(table, delta);
    }
    const before = (getInSmall(this.#small, key) ?? Values.ZERO) as Value;
    const sum = Values.sum(before, Values.checked(delta, "TemplateNumberMap"), "TemplateNumberMap");
    set.call(this, key, sum);
    return sum;
  }

  static #addToStaged(table: Table<Value>, delta: Value): Value {
    const { values } = table;
    table.beforeWrite();
    values.prepare(delta);
    let entry = table.findForInsert();
    if (entry < 0) {
      entry = table.append();
      values.zero(entry);
    }
    return values.add(entry, delta);
  }

  // #region byte ranges
  /** `addTo` for RANGE_KEY. Throws if they are no such key. */
  addToUtf8(bytes: Uint8Array, start: number, end: number, delta: Value): Value {
    const table = this.#table ?? moveForRange(TemplateNumberMap.#forms, this, bytes, start, end);
    table.keys.requireRange(bytes, start, end);
    return TemplateNumberMap.#addToStaged(table, delta);
  }

  // #endregion
  /** @internal */
  [BACKING](): HashNumberMapBacking {
    return new HashNumberMapBacking(TemplateNumberMap.#forms, this);
  }

  /** @internal */
  [BLANK](): TemplateNumberMap<K, V> {
    return new TemplateNumberMap<K, V>();
  }
  // #endregion

  // More stand-ins.
  readonly #small: Small = EMPTY;
  readonly #table: Table<V> | undefined;
  static readonly #forms: Forms<Table<never>>;
}

// #region mixing
mixIn(TemplateNumberMap, NumberMapMembers, SharingMembers);
// #endregion

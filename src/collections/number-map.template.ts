// What is particular to the maps to unboxed values. Their other members are in map.template.ts.

import { setAll } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import type { Key, Value, ValueArray } from "../kinds/placeholders.template.js";
import { Int32Values as Values } from "../kinds/values/int32.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { atIndex, checkSameLength, isArrayInput, throwOnInvalid } from "../table/bulk-input.js";
import type { TableOptions } from "../table/options.js";
import { insertMany } from "../table/ordered/insert-many.template.js";
import { TemplateTable } from "../table/table.template.js";
import { getMany } from "./get-many.template.js";
import { sinkOf, sourceOf } from "./saving.js";
import { attachTable, copyTable, type SharedHandle, shareTable } from "./sharing.js";

/** A stand-in for the one in map.template.ts. */
const CONTENTS: PropertyDescriptor = {};

// #region making
/**
 * A `Map` from KEY_DOMAIN to VALUE_DOMAIN.
 * It has the built-in's methods and live iterators, in ORDER. Any other key reads as absent,
 * and writing what the map cannot hold throws.
 */
export class TemplateNumberMap<K extends Key = Key> {
  readonly #values = new Values();
  readonly #table = new TemplateTable(this.#values);
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map of `entries`. */
  constructor(
    entries: Iterable<readonly [NoInfer<K>, Value]> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    this.#table.configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (entries !== undefined && entries !== null) setAll(this, entries);
  }

  /** Adds `delta` to the value of `key`, 0 if it is absent, and returns the sum. Overflow throws. */
  addTo(key: K, delta: Value): Value {
    this.#table.require(key);
    return this.#addToStaged(delta);
  }

  #addToStaged(delta: Value): Value {
    const table = this.#table;
    const values = this.#values;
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
    this.#table.keys.requireRange(bytes, start, end);
    return this.#addToStaged(delta);
  }

  // #endregion
  /** `addTo` for each key, with its own delta or one for all. If one fails, nothing changes. */
  addToMany(keys: BulkInput<K>, deltas: BulkInput<Value> | Value): this {
    const values = this.#values;
    const input = unwrapList(deltas as BulkInput<Value>);
    const isArray = isArrayInput(input);
    if (isArray) checkSameLength(unwrapList(keys), "deltas", input);
    else values.prepare(deltas);
    const source = values.coerce(isArray ? input : [deltas], throwOnInvalid(values, "value"));
    const stride = isArray ? 1 : 0;
    const addDeltas = (entries: Int32Array): void => {
      let i = 0;
      try {
        for (; i < entries.length; i++) values.add(entries[i], source[i * stride]);
      } catch (error) {
        // Backwards, so that each sum goes back through values that fitted.
        for (let j = i - 1; j >= 0; j--) values.add(entries[j], -source[j * stride]);
        throw atIndex(error, i);
      }
    };
    insertMany(this.#table, unwrapList(keys), addDeltas, (entry) => values.zero(entry));
    return this;
  }

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany(keys: BulkInput<K>, fallback: Value, out?: ValueArray): ValueArray {
    this.#values.prepare(fallback);
    return getMany(this.#table, unwrapList(keys), fallback, out);
  }

  /** The values in a new array, in ORDER. */
  valuesArray(): ValueArray {
    return this.#table.valuesArray(this.#values);
  }

  /** A copy with the same entries, which changes on its own. */
  clone(): TemplateNumberMap<K> {
    const copy = new TemplateNumberMap<K>();
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** The map in the saved format, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(sourceOf(this.#table));
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(
    bytes: Uint8Array,
    options?: TableOptions,
  ): TemplateNumberMap<K> {
    const map = new TemplateNumberMap<K>(null, options);
    fillFromBytes(sinkOf(map.#table), bytes);
    return map;
  }

  /** Copies the map into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<"TemplateNumberMap"> {
    return shareTable(this.#table, "TemplateNumberMap");
  }

  /** A read-only map over shared memory, with no copy. Its writing methods throw. */
  static attach<K extends Key = Key>(
    handle: SharedHandle<"TemplateNumberMap">,
  ): TemplateNumberMap<K> {
    const map = new TemplateNumberMap<K>();
    attachTable(handle, map.#table, "TemplateNumberMap");
    return map;
  }

  /** @internal */
  [SOURCE](): Source {
    return sourceOf(this.#table);
  }

  /** @internal */
  static [SINK](options: TableOptions): [object, Sink] {
    const map = new this(null, options);
    return [map, sinkOf(map.#table)];
  }
  // #endregion
}

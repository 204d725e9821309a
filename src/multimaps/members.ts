import { withThis } from "../base/iteration.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { checkPlainLength } from "../base/plain-array.js";
import { BACKING } from "../members/backing.js";
import { KeyedMembers } from "../members/collection.js";
import { KeyIterator } from "../members/key-iterator.js";
import type { MultimapBacking } from "./backing.js";

/** A multimap in compressed sparse rows. */
export interface MultimapArrays<KeyArray> {
  /** In the order of iteration. */
  keys: KeyArray;
  /** The values of `keys[i]` are from `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Int32Array;
  values: Int32Array;
}

/** The cold members of every multimap. */
export abstract class MultimapMembers<Self, K, V, KeyArray> extends KeyedMembers<
  Self,
  K,
  KeyArray
> {
  /** @internal */
  abstract override [BACKING](): MultimapBacking;

  /** Adds each key with the value at its index. If one element is refused, nothing changes. */
  addMany(keys: BulkInput<K>, values: BulkInput<V>): this {
    this[BACKING]().addMany(unwrapList(keys), unwrapList(values));
    return this;
  }

  /** Removes every pair. */
  clear(): void {
    this[BACKING]().clear();
  }

  /** The keys, in insertion order. It meets the keys added on the way. */
  keys(): SetIterator<K> {
    return new KeyIterator(this[BACKING]().table) as never;
  }

  /**
   * `[key, value]` for each pair, key by key. It meets the keys added on the way, and gives the values
   * that each key had when it was reached.
   */
  *entries(): Generator<[K, V], undefined> {
    const { table } = this[BACKING]();
    const cursor = table.cursor();
    let values = new Int32Array(0);
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      const key = table.keyAt(entry) as K;
      const count = table.values.countAt(entry);
      // An iterator may be dropped halfway, so it cannot be a walk, which must be ended.
      if (count > values.length) values = new Int32Array(count);
      table.values.copyValues(entry, values, 0);
      for (let i = 0; i < count; i++) yield [key, values[i] as V];
    }
  }

  /** The same as `entries`. */
  [Symbol.iterator](): Generator<[K, V], undefined> {
    return this.entries();
  }

  /** Calls `callback` for each pair, key by key. It sees changes as `entries` does. */
  forEach(callback: (value: V, key: K, multimap: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const { table } = this[BACKING]();
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      const key = table.keyAt(entry) as K;
      table.values.forEach(entry, (value) => visit(value as V, key, this));
    }
  }

  /** The keys and their values in three new arrays. */
  toArrays(): MultimapArrays<KeyArray> {
    const { table } = this[BACKING]();
    const runs = table.values;
    const offsets = new Int32Array(table.size + 1);
    const values = new Int32Array(runs.size);
    const cursor = table.cursor();
    for (let i = 0; i < table.size; i++) {
      const entry = cursor.next();
      runs.copyValues(entry, values, offsets[i]);
      offsets[i + 1] = offsets[i] + runs.countAt(entry);
    }
    return { keys: this.keysArray(), offsets, values };
  }

  /** The pairs in a plain array, for `JSON.stringify`. */
  toJSON(): [K, V][] {
    checkPlainLength(this[BACKING]().table.values.size, "The multimap");
    return [...this];
  }
}

import { typedArrayName } from "../base/bytes.js";
import { withThis } from "../base/iteration.js";
import { type BulkKeys, unwrapList } from "../base/list-view.js";
import { checkPlainLength } from "../base/plain-array.js";
import type { Hits } from "../kinds/storage.js";
import { BACKING } from "../members/backing.js";
import { LookupMembers } from "../members/collection.js";
import { KeyIterator } from "../members/key-iterator.js";
import type { TableBacking } from "../members/table-backing.js";
import * as bulk from "../table/bulk.js";
import { checkInput, checkOutput } from "../table/bulk-input.js";

/** Reads a table's entry numbers as if they were its values. */
const IDS = {
  gather({ count, positions, entries }: Hits, target: Int32Array, from: number): void {
    for (let n = 0; n < count; n++) target[from + positions[n]] = entries[n];
  },
};

function checkOut(out: Int32Array | undefined, length: number): void {
  if (out !== undefined) checkOutput(out, typedArrayName(out) === "Int32Array", length);
}

/** The cold members of every interner. */
export abstract class InternerMembers<Self, K, KeyArray> extends LookupMembers<Self, K, KeyArray> {
  /** @internal */
  abstract override [BACKING](): TableBacking;

  /** The id of each key, made if it is new, in `out` or a new array. If one is refused, none is added. */
  internMany(keys: BulkKeys<K, KeyArray>, out?: Int32Array): Int32Array {
    const input = unwrapList<unknown>(keys);
    checkOut(out, checkInput("keys", input));
    let ids = out;
    bulk.insertMany(this[BACKING]().table, input, {
      write(entries) {
        ids?.set(entries);
        ids ??= entries;
      },
    });
    return ids as Int32Array;
  }

  /** The id of each key, or -1 where it is absent, in `out` or a new array. */
  idOfMany(keys: BulkKeys<K, KeyArray>, out?: Int32Array): Int32Array {
    const input = unwrapList<unknown>(keys);
    const length = checkInput("keys", input);
    checkOut(out, length);
    const ids = out ?? new Int32Array(length);
    bulk.getMany<number>(this[BACKING]().table, IDS, input, -1, ids);
    return ids;
  }

  /** Forgets every key. Ids start from 0 again. */
  clear(): void {
    this[BACKING]().table.clear();
  }

  /** Calls `callback` for each key, in the order of the ids. It meets the keys added on the way. */
  forEach(callback: (key: K, id: number, interner: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const { table } = this[BACKING]();
    const cursor = table.cursor();
    for (let id = cursor.next(); id >= 0; id = cursor.next()) visit(table.keyAt(id) as K, id, this);
  }

  /** The keys, in the order of the ids. It meets the keys added on the way. */
  keys(): SetIterator<K> {
    return new KeyIterator(this[BACKING]().table) as never;
  }

  /** The same as `keys`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.keys();
  }

  /** The keys in a plain array, for `JSON.stringify`. */
  toJSON(): K[] {
    checkPlainLength(this[BACKING]().size, "The interner");
    return [...this];
  }
}

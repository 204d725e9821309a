import { copyInto } from "../base/copy-bytes.js";
import { withThis } from "../base/iteration.js";
import { checkPlainLength } from "../base/plain-array.js";
import { checkId, checkRoom } from "../interners/ids.js";
import { FrozenCollection, SHAPE, TABLE } from "./collection.js";
import { installFrozenInterop } from "./interop.js";
import { arrayOf, each } from "./reading.js";
import type { FrozenTable } from "./table.js";

/** The cold members of every frozen interner. */
export abstract class FrozenInterner<
  Name extends string,
  K,
  KeyArray,
> extends FrozenCollection<Name> {
  /** @internal */
  constructor(...args: ConstructorParameters<typeof FrozenCollection>) {
    super(...args);
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The number of keys. Their ids are below it. */
  get size(): number {
    return this[TABLE].count;
  }

  /** Calls `callback` for each key, in the order of the ids. */
  forEach(callback: (key: K, id: number, interner: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const [table, { keys }] = [this[TABLE], this[SHAPE]];
    for (let id = 0; id < table.count; id++) visit(keys.get(table, id) as K, id, this);
  }

  /** The keys, in the order of the ids. */
  keys(): SetIterator<K> {
    return each(this[TABLE], this[SHAPE].keys) as SetIterator<K>;
  }

  /** The same as `keys`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.keys();
  }

  /** The keys in a new array, in the order of the ids. */
  keysArray(): KeyArray {
    return arrayOf(this[TABLE], this[SHAPE].keys) as KeyArray;
  }

  /** The keys in a plain array, for `JSON.stringify`. */
  toJSON(): K[] {
    checkPlainLength(this.size, "The interner");
    return [...this];
  }
}

/** @internal */
export function keyByteLength(table: FrozenTable, id: number): number {
  checkId(id, table.count);
  const at = table.keyAt(id);
  const start = table.startOf(at);
  return table.endOf(at, start, table.keyBytes) - start;
}

/** @internal */
export function copyKey(
  table: FrozenTable,
  id: number,
  target: Uint8Array,
  offset: number,
): number {
  const length = keyByteLength(table, id);
  checkRoom(target, offset, length);
  const start = table.startOf(table.keyAt(id));
  copyInto(table.keyBytes, start, start + length, target, offset);
  return offset + length;
}

const CONTENTS = installFrozenInterop(Array, FrozenInterner.prototype);

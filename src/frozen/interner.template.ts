// What is particular to the frozen interners. Their other members are in map.template.ts.
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { isId } from "../interners/ids.js";
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import type { SharedHandle } from "../members/sharing.js";
import type { TableOptions } from "../table/options.js";
import { attached, opened, SHAPE, TABLE } from "./collection.js";
import { copyKey, FrozenInterner, keyByteLength } from "./interner.js";
import { StringKeys as Keys } from "./keys.js";
import type { OpenOptions } from "./options.js";
import { outputFor } from "./reading.js";
import type { Shape } from "./shape.js";

// #region making
/** A read-only interner of KEY_DOMAIN, whose saved bytes are the table itself. */
export class Template<K extends Key = Key> extends FrozenInterner<"Template", K, KeyArray> {
  /** Numbers `keys` 0, 1, 2 and so on, in first-seen order. Throws if one does not fit. */
  constructor(keys?: Iterable<NoInfer<K>> | null, options?: TableOptions) {
    super(Template, keys, options);
  }

  /** Uses what `toBytes` wrote, in place. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array, options?: OpenOptions): Template<K> {
    return opened(Template<K>, bytes, options);
  }

  /** An interner over the shared memory that `share` made. */
  static attach<K extends Key = Key>(handle: SharedHandle<"Template">): Template<K> {
    return attached(Template<K>, handle);
  }

  /** The id of `key`, or -1 if it is absent. */
  idOf(key: K): number {
    return Keys.find(this.#table, key, true);
  }

  /** The key with this id, or `undefined` for anything that is no id. */
  keyOf(id: number): K | undefined {
    return isId(id, this.#table.count) ? (Keys.get(this.#table, id) as K) : undefined;
  }

  /** The id of each key, or -1 where it is absent, in `out` or a new array. */
  idOfMany(keys: BulkInput<K>, out?: Int32Array): Int32Array {
    const input = unwrapList(keys);
    const ids = outputFor<Int32Array>(input, out, Int32Array);
    for (let i = 0; i < input.length; i++) ids[i] = Keys.find(this.#table, input[i], true);
    return ids;
  }
  // #region byte ranges

  /** `idOf` for RANGE_KEY. */
  idOfUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
    return Keys.findRange(this.#table, bytes, start, end, true);
  }

  /** How many bytes `copyKey` writes for this id. Throws if it is no id. */
  keyByteLength(id: number): number {
    return keyByteLength(this.#table, id);
  }

  /**
   * Writes the bytes of the key with this id to `target`, and returns the offset after them. Text is
   * UTF-8, with a lone surrogate as in WTF-8. Throws if it is no id, or if the bytes do not fit.
   */
  copyKey(id: number, target: Uint8Array, offset = 0): number {
    return copyKey(this.#table, id, target, offset);
  }
  // #endregion
  // #endregion

  // Stand-ins for what map.template.ts has, so that this file compiles.
  static readonly [SHAPE]: Shape;
  readonly #table = this[TABLE];
}

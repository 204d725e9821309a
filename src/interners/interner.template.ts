// An interner is an ordered table that never deletes. So it has no holes, its entries are never
// renumbered, and a key's entry is its id.
import { checkIterable } from "../base/iteration.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import {
  type Key,
  type KeyArray,
  type KeyInput,
  TUPLE_WIDTH,
} from "../kinds/placeholders.template.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { acceptFlatKeys } from "../members/flat-keys.js";
import { attached, type SharedHandle, SharingMembers } from "../members/sharing.js";
import { TableBacking } from "../members/table-backing.js";
import type { TableOptions } from "../table/options.js";
import { TemplateTable } from "../table/table.template.js";
import { checkId, checkRoom, isId } from "./ids.js";
import { InternerMembers } from "./members.js";

export interface TemplateInterner<K extends Key = Key>
  extends InternerMembers<TemplateInterner<K>, K, KeyArray>,
    SharingMembers<"TemplateInterner"> {}

/**
 * An interner of KEY_DOMAIN.
 * It numbers its keys 0, 1, 2 and so on, in first-seen order, and goes both ways. Anything else
 * reads as absent, and interning it throws.
 */
export class TemplateInterner<K extends Key = Key> extends Cloneable {
  readonly #table = new TemplateTable(undefined, "TemplateInterner");

  /** Makes an interner of `keys`. */
  constructor(keys?: Iterable<NoInfer<KeyInput>> | null, options?: TableOptions) {
    super();
    this.#table.configure(options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (keys === undefined || keys === null) return;
    checkIterable(keys, "an array");
    for (const key of keys) this.#table.insert(key);
  }

  /** Reads what `toBytes` wrote, here or in a set of the same keys. Throws if it is damaged. */
  static fromBytes<K extends Key = Key>(
    bytes: Uint8Array,
    options?: TableOptions,
  ): TemplateInterner<K> {
    return filledFromBytes(new TemplateInterner<K>(null, options), bytes);
  }

  /** A read-only interner over shared memory. Its writing methods throw, `intern` among them. */
  static attach<K extends Key = Key>(
    handle: SharedHandle<"TemplateInterner">,
  ): TemplateInterner<K> {
    return attached(new TemplateInterner<K>(), handle);
  }

  /** The number of keys, which is also the next id. */
  get size(): number {
    return this.#table.size;
  }

  /** The id of `key`, made if the key is new. */
  intern(key: KeyInput): number {
    return this.#table.insert(key);
  }

  /** The id of `key`, or -1 if it is absent. */
  idOf(key: KeyInput): number {
    return this.#table.indexOf(key);
  }

  /** The key with this id, or `undefined` for anything that is no id. */
  keyOf(id: number): K | undefined {
    const table = this.#table;
    return isId(id, table.size) ? (table.keyAt(id) as K) : undefined;
  }

  /** Whether `key` has an id. */
  has(key: KeyInput): boolean {
    return this.#table.indexOf(key) >= 0;
  }

  // #region byte ranges
  /** `intern` for RANGE_KEY. Throws if they are no such key. */
  internUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
    return this.#table.insertRange(bytes, start, end);
  }

  /** `idOf` for RANGE_KEY. */
  idOfUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
    return this.#table.indexOfRange(bytes, start, end);
  }

  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    return this.#table.indexOfRange(bytes, start, end) >= 0;
  }

  /** How many bytes `copyKey` writes for this id. Throws if it is no id. */
  keyByteLength(id: number): number {
    const table = this.#table;
    checkId(id, table.size);
    return table.keys.byteLengthAt(id);
  }

  /**
   * Writes the bytes of the key with this id to `target`, and returns the offset after them. Text is
   * UTF-8, with a lone surrogate as in WTF-8. Throws if it is no id, or if the bytes do not fit.
   */
  copyKey(id: number, target: Uint8Array, offset = 0): number {
    const { keys, size } = this.#table;
    checkId(id, size);
    const length = keys.byteLengthAt(id);
    checkRoom(target, offset, length);
    keys.copyTo(id, target, offset);
    return offset + length;
  }

  // #endregion
  /** @internal */
  [BACKING](): TableBacking {
    return new TableBacking(this.#table, "TemplateInterner");
  }

  /** @internal */
  [BLANK](): TemplateInterner<K> {
    return new TemplateInterner<K>();
  }
}

mixIn(TemplateInterner, InternerMembers, SharingMembers);
// #region tuples
acceptFlatKeys(TemplateInterner.prototype, TUPLE_WIDTH);
// #endregion
const CONTENTS = installInterop(Array, TemplateInterner.prototype as TemplateInterner, (interner) =>
  interner.clone(),
);

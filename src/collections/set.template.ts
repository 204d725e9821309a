import { addAll, withThis } from "../base/iteration.js";
import { installIteratorInterop, installSetInterop } from "../interop/sets-and-maps.js";
import {
  type Key,
  type KeyArray,
  type KeyInput,
  TUPLE_WIDTH,
} from "../kinds/placeholders.template.js";
import { StringStorage as Keys } from "../kinds/string.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { readBuiltinsByContents } from "../members/by-contents.js";
import { filledFromBytes } from "../members/collection.js";
import { acceptFlatKeys } from "../members/flat-keys.js";
import { SetMembers } from "../members/set.js";
import { attached, type SharedHandle, SharingMembers } from "../members/sharing.js";
import { hasInSmall, putInSmall, removeFromSmall, SMALL_ACCESS } from "../small/access.template.js";
import type { EntryCursor } from "../small/cursor.js";
import { clear, EMPTY, type Small, sizeOf, unshared } from "../small/form.js";
import { forEachEntry, SmallCursor } from "../small/iteration.js";
import type { TableOptions } from "../table/options.js";
import { TemplateTable } from "../table/table.template.js";
import { configure, type Forms, moveForKey, moveForRange } from "./forms.js";
import { HashSetBacking } from "./hash-backing.js";

export interface TemplateSet<K extends Key = Key>
  extends SetMembers<TemplateSet<K>, K, KeyArray>,
    SharingMembers<"TemplateSet"> {
  /** The same as `values`. */
  keys(): SetIterator<K>;
  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K>;
}

/**
 * A `Set` of KEY_DOMAIN.
 * It has the built-in's methods and live iterators, in ORDER. Anything else reads as
 * absent, and adding it throws.
 */
export class TemplateSet<K extends Key = Key> {
  #small: Small = EMPTY;
  #table: TemplateTable | undefined = undefined;
  declare readonly [Symbol.toStringTag]: string;
  declare static readonly [Symbol.species]: typeof TemplateSet;

  static readonly #forms: Forms<TemplateTable> = {
    className: "TemplateSet",
    width: 1,
    access: SMALL_ACCESS,
    newTable: () => new TemplateTable(undefined, "TemplateSet"),
    smallOf: (set: TemplateSet) => set.#small,
    tableOf: (set: TemplateSet) => set.#table,
    assign(set: TemplateSet, small, table) {
      set.#small = small;
      set.#table = table;
    },
  };

  /** Makes a set of `values`. */
  constructor(
    values: Iterable<NoInfer<KeyInput>> | null | undefined = undefined,
    options: TableOptions | undefined = undefined,
  ) {
    if (options !== undefined) configure(TemplateSet.#forms, this, options);
    Object.defineProperty(this, "contents", CONTENTS);
    if (values !== undefined && values !== null) addAll(this, values);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array, options?: TableOptions): TemplateSet<K> {
    return filledFromBytes(new TemplateSet<K>(null, options), bytes);
  }

  /** A read-only set over shared memory. Its writing methods throw. */
  static attach<K extends Key = Key>(handle: SharedHandle<"TemplateSet">): TemplateSet<K> {
    return attached(new TemplateSet<K>(), handle);
  }

  /** The number of values. */
  get size(): number {
    const table = this.#table;
    return table === undefined ? sizeOf(this.#small, 1) : table.size;
  }

  /** Whether `value` is in the set. */
  has(value: KeyInput): boolean {
    const table = this.#table;
    return table === undefined ? hasInSmall(this.#small, 1, value) : table.indexOf(value) >= 0;
  }

  /** Adds `value`, unless it is in the set already. */
  add(value: KeyInput): this {
    let table = this.#table;
    if (table === undefined) {
      const small = putInSmall(this.#small, 1, value, undefined);
      if (small !== undefined) {
        this.#small = small;
        return this;
      }
      table = moveForKey(TemplateSet.#forms, this, value);
    }
    table.insert(value);
    return this;
  }

  /** Removes `value`, and returns whether it was in the set. */
  delete(value: KeyInput): boolean {
    const table = this.#table;
    if (table !== undefined) return table.remove(value);
    const small = removeFromSmall(this.#small, 1, value);
    if (small !== undefined) this.#small = small;
    return small !== undefined;
  }

  /** Removes every value. */
  clear(): void {
    if (this.#table === undefined) this.#small = clear(this.#small);
    else this.#table.clear();
  }

  /** Calls `callback` for each value, in ORDER. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    const table = this.#table;
    const visit = withThis(callback, thisArg);
    if (table === undefined) {
      forEachEntry(this.#small, 1, visit, this);
      return;
    }
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      const key = table.keyAt(entry) as K;
      visit(key, key, this);
    }
  }

  /** The values, in ORDER. */
  values(): SetIterator<K> {
    this.#small = unshared(this.#small);
    return iterate(this.#small, this.#table, false) as never;
  }

  /** `[value, value]` for each value, in ORDER. */
  entries(): SetIterator<[K, K]> {
    this.#small = unshared(this.#small);
    return iterate(this.#small, this.#table, true) as never;
  }

  // #region byte ranges
  /** `has` for RANGE_KEY. */
  hasUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    const table = this.#table;
    if (table !== undefined) return table.indexOfRange(bytes, start, end) >= 0;
    return hasInSmall(this.#small, 1, Keys.keyOfRange(bytes, start, end));
  }

  /** `add` for RANGE_KEY. Throws if they are no such key. */
  addUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): this {
    const table = this.#table ?? moveForRange(TemplateSet.#forms, this, bytes, start, end);
    table.insertRange(bytes, start, end);
    return this;
  }

  // #endregion
  /** @internal */
  [BACKING](): HashSetBacking {
    return new HashSetBacking(TemplateSet.#forms, this);
  }

  /** @internal */
  [BLANK](): TemplateSet<K> {
    return new TemplateSet<K>();
  }
}

type Cursor = ReturnType<TemplateTable["cursor"]>;

function iterate(small: Small, table: TemplateTable | undefined, yieldsPairs: boolean): object {
  const cursor = table === undefined ? new SmallCursor(small, 1, false) : table.cursor();
  return new TemplateSetIterator(table, cursor, yieldsPairs);
}

/** One class serves both forms, so that a loop over small and large sets sees only one. */
class TemplateSetIterator {
  /** `undefined` if the set was small when the iteration began. The cursor is then an `EntryCursor`. */
  readonly #table: TemplateTable | undefined;
  readonly #cursor: Cursor | EntryCursor;
  readonly #yieldsPairs: boolean;

  constructor(
    table: TemplateTable | undefined,
    cursor: Cursor | EntryCursor,
    yieldsPairs: boolean,
  ) {
    this.#table = table;
    this.#cursor = cursor;
    this.#yieldsPairs = yieldsPairs;
  }

  static fork(iterator: TemplateSetIterator): [object, boolean] {
    const pairs = iterator.#yieldsPairs;
    return [new TemplateSetIterator(iterator.#table, iterator.#cursor.copy(), pairs), pairs];
  }

  next(): { value: unknown; done: boolean } {
    const table = this.#table;
    let key: unknown;
    let done: boolean;
    if (table === undefined) {
      const cursor = this.#cursor as EntryCursor;
      done = !cursor.next();
      key = cursor.key;
    } else {
      const entry = (this.#cursor as Cursor).next();
      done = entry < 0;
      if (!done) key = table.keyAt(entry);
    }
    // With a single place that makes the result, V8 can leave it out of a `for...of`. It tests
    // `=== true` in one step, and truthiness in several.
    return { value: this.#yieldsPairs === true && !done ? [key, key] : key, done };
  }
}

installIteratorInterop(Set, TemplateSetIterator);
mixIn(TemplateSet, SetMembers, SharingMembers);
const CONTENTS = installSetInterop(TemplateSet.prototype);
// #region byte ranges
if ("hasSlice" in TemplateSet.prototype) readBuiltinsByContents(TemplateSet, Keys);
// #endregion
// #region tuples
acceptFlatKeys(TemplateSet.prototype, TUPLE_WIDTH);
readBuiltinsByContents(TemplateSet, Keys);
// #endregion

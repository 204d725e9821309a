// biome-ignore-all lint/complexity/noArguments: it shows the arguments that a method would drop

import { checkCount } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { withThis } from "../base/iteration.js";
import { type BulkInput, LIST_VIEW } from "../base/list-view.js";
import { checkPlainLength } from "../base/plain-array.js";
import { checkHarmless, checkNoMore, isCallbackCall } from "../base/unused-arguments.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import type { Value, ValueArray } from "../kinds/placeholders.template.js";
import { Int32Values } from "../kinds/values/int32.js";
import { changedWhileSaving, SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { sortNumbers } from "../sort/sort-numbers.js";
import { throwOnInvalid } from "../table/bulk-input.js";
import { ADVICE, checkIndex, elementsOf, forbidIndexing } from "./arguments.js";
import { grownCapacity } from "./growth.js";
import { countBelow, isSame } from "./search.template.js";

/** Every index is an int32, as the column operations need. */
const MAX_LENGTH = 2 ** 31 - 1;

/**
 * A growing list of VALUE_DOMAIN, in one typed array.
 * Anything else reads as absent, and writing it throws.
 */
export class TemplateList<T extends Value = Value> extends Cloneable {
  readonly #column = new Int32Values();
  #length = 0;
  /** Counts the writes, for a save under way. Appending is left out: the length shows it. */
  #edits = 0;

  /** Makes a list of `values`. */
  constructor(values?: Iterable<NoInfer<T>> | null);
  constructor(values: Iterable<NoInfer<T>> | null = null, ...unused: unknown[]) {
    super();
    // One number could be a capacity, but two are an offset and a length.
    checkHarmless(unused, ADVICE.new);
    checkNoMore(unused, 1, ADVICE.new);
    Object.defineProperty(this, "contents", CONTENTS);
    if (values !== null) this.pushMany(values);
  }

  /** The number of elements. */
  get length(): number {
    return this.#length;
  }

  /** The element at `index`, which counts from the end if it is negative, or `undefined`. */
  at(index: number): T | undefined {
    const whole = Math.trunc(index) || 0;
    const at = whole < 0 ? whole + this.#length : whole;
    return at >= 0 && at < this.#length ? (this.#column.array[at] as T) : undefined;
  }

  /** Replaces the element at `index`. Throws if there is none. */
  set(index: number, value: T): this {
    checkIndex(index, this.#length);
    this.#column.prepare(value);
    this.#column.array[index] = value;
    this.#edits++;
    return this;
  }

  /** Appends one value, and returns the new length. */
  push(value: T): number {
    if (arguments.length > 1) throw new TypeError("push takes one value: use pushMany");
    const column = this.#column;
    const length = this.#length;
    column.prepare(value);
    if (length >= column.array.length) this.#makeRoom(length + 1);
    column.array[length] = value;
    this.#length = length + 1;
    return length + 1;
  }

  /** Appends each value, and returns the new length. If one is refused, none is appended. */
  pushMany(values: BulkInput<T> | Iterable<T>): number {
    if (!isCallbackCall(arguments)) checkNoMore(arguments, 1, ADVICE.pushMany);
    const column = this.#column;
    const source = column.coerce(elementsOf(values), throwOnInvalid(column, "value"));
    this.#makeRoom(this.#length + source.length);
    column.array.set(source, this.#length);
    this.#length += source.length;
    return this.#length;
  }

  /** Removes the last element and returns it, or `undefined` if the list is empty. */
  pop(): T | undefined {
    if (this.#length === 0) return undefined;
    this.#edits++;
    return this.#column.array[--this.#length] as T;
  }

  /** Puts `value` at `index`, from 0 to `length`, and moves the later elements up. */
  insert(index: number, value: T): this {
    if (arguments.length > 2 && !isCallbackCall(arguments))
      checkNoMore(arguments, 2, ADVICE.insert);
    const column = this.#column;
    checkIndex(index, this.#length + 1);
    column.prepare(value);
    this.#makeRoom(this.#length + 1);
    column.move(index + 1, index, this.#length++ - index);
    column.array[index] = value;
    this.#edits++;
    return this;
  }

  /** Removes the element at `index` and returns it. Throws if there is none. */
  removeAt(index: number): T {
    // Unless it comes from `forEach`, a second argument is a count, and only 1 is right.
    if (arguments.length === 2 && arguments[1] !== 1) checkNoMore(arguments, 1, ADVICE.removeAt);
    checkIndex(index, this.#length);
    const value = this.#column.array[index];
    this.#column.move(index, index + 1, --this.#length - index);
    this.#edits++;
    return value as T;
  }

  /** Removes every element. The memory stays until `trim`. */
  clear(): void {
    this.#length = 0;
    this.#edits++;
  }

  /** The first index of `value`, or -1. As in an array, NaN is never found. */
  indexOf(value: T, fromIndex = 0): number {
    return this.view().indexOf(value, fromIndex);
  }

  /** Whether `value` is in the list. */
  includes(value: T, fromIndex = 0): boolean {
    return this.view().includes(value, fromIndex);
  }

  /** Sorts in place, ascending, with -0 before 0 and NaN last. */
  sort(): this;
  sort(compare?: unknown): this {
    if (compare !== undefined) {
      throw wrongType("sort takes no comparator (view().sort does): expected nothing", compare);
    }
    sortNumbers(this.view());
    this.#edits++;
    return this;
  }

  /** In a sorted list: the first index of `value`, or else `-(the index it would have) - 1`. */
  binarySearch(value: T): number {
    if (arguments.length > 1 && !isCallbackCall(arguments))
      checkNoMore(arguments, 1, ADVICE.binarySearch);
    if (typeof value !== "number" && typeof value !== "bigint") return -1;
    const { array } = this.#column;
    const index = countBelow(array, 0, this.#length, value);
    return index < this.#length && isSame(array[index], value) ? index : -index - 1;
  }

  /** Calls `callback` for each element. As on an array, those appended meanwhile are left out. */
  forEach(
    callback: (value: T, index: number, list: this) => void,
    thisArg: unknown = undefined,
  ): void {
    const visit = withThis(callback, thisArg);
    for (let i = 0, end = this.#length; i < end && i < this.#length; i++) {
      visit(this.#column.array[i] as T, i, this);
    }
  }

  /** The elements. As an array's iterator does, it reads each index when it gets there. */
  [Symbol.iterator](): ArrayIterator<T> {
    return new TemplateListIterator(this) as never;
  }

  /** The elements in a new typed array. */
  toArray(): ValueArray {
    checkNoMore(arguments, 0, ADVICE.toArray);
    return this.view().slice();
  }

  /** The elements with no copy. It is valid until the list next grows or is trimmed. */
  view(): ValueArray {
    if (arguments.length > 0) checkNoMore(arguments, 0, ADVICE.view);
    const { array } = this.#column;
    // Lists with no memory share one empty array, whose buffer a user must not get to transfer.
    if (array.length === 0 && this.#length === 0) return this.#column.newArray(0);
    return array.subarray(0, this.#length);
  }

  /** The elements in a plain array, for `JSON.stringify`. */
  toJSON(): T[] {
    checkPlainLength(this.#length, "The list");
    return [...this];
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#column.byteLength;
  }

  /** Makes room for `capacity` elements in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    checkCount("capacity", capacity);
    this.#makeRoom(capacity);
  }

  /** Gives back the memory that the present elements do not need. */
  trim(): void {
    if (this.#length < this.#column.array.length) this.#column.adopt(this.toArray());
  }

  #makeRoom(length: number): void {
    const column = this.#column;
    if (length <= column.array.length) return;
    // Not the column's `resize`, whose small arrays share a buffer that a user's view would reach.
    const array = column.newArray(grownCapacity(column.array.length, length, MAX_LENGTH));
    if (this.#length > 0) array.set(this.view());
    column.adopt(array);
  }

  /** An independent copy. */
  clone(): TemplateList<T> {
    return new TemplateList<T>(this);
  }

  /** The list in the saved format, which every later version reads. */
  toBytes(): Uint8Array {
    return toBytes(this[SOURCE]());
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<T extends Value = Value>(bytes: Uint8Array): TemplateList<T> {
    const list = new TemplateList<T>();
    fillFromBytes(list.#sink(), bytes);
    return list;
  }

  #sink(): Sink {
    const column = this.#column;
    return {
      keyId: 0,
      valueId: column.id,
      expect: (count) => this.#makeRoom(count),
      loadSome: (block, most) => {
        let count = 0;
        do column.load(this.#length++, block);
        while (++count < most && !block.isSpent);
        return count;
      },
    };
  }

  /** @internal */
  [SOURCE](): Source {
    // The view throws if a user has transferred the memory, which would otherwise save as zeros.
    const [count, edits] = [this.view().length, this.#edits];
    let index = 0;
    return {
      keyId: 0,
      valueId: this.#column.id,
      count,
      saveNext: (block) => {
        if (this.#length !== count || this.#edits !== edits) throw changedWhileSaving();
        this.#column.save(index++, block);
      },
    };
  }

  /** @internal */
  static [SINK](): [object, Sink] {
    const list = new this();
    return [list, list.#sink()];
  }

  /** @internal */
  [LIST_VIEW](): ValueArray {
    return this.view();
  }
}

class TemplateListIterator {
  readonly #list: TemplateList;
  /** The next index, or -1 from the end on. */
  #index = 0;

  constructor(list: TemplateList) {
    this.#list = list;
  }

  next(): { value: unknown; done: boolean } {
    const index = this.#index;
    const done = index < 0 || index >= this.#list.length;
    this.#index = done ? -1 : index + 1;
    return { value: done ? undefined : this.#list.at(index), done };
  }
}

Object.setPrototypeOf(
  TemplateListIterator.prototype,
  Object.getPrototypeOf(Object.getPrototypeOf([].values())),
);

forbidIndexing(TemplateList.prototype);
const CONTENTS = installInterop(Array, TemplateList.prototype as TemplateList, (list) =>
  list.clone(),
);

// biome-ignore-all lint/complexity/noArguments: it shows the arguments that a method would drop

import { checkIterable, withThis } from "../base/iteration.js";
import { checkHarmless, checkNoMore, isCallbackCall } from "../base/unused-arguments.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import type { Value, ValueArray } from "../kinds/placeholders.template.js";
import { Int32Values } from "../kinds/values/int32.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { filledFromBytes } from "../members/collection.js";
import { ADVICE, checkIndex, forbidIndexing } from "./arguments.js";
import { ListBacking } from "./backing.js";
import { ListMembers } from "./members.js";
import { countBelow, isSame } from "./search.template.js";

export interface TemplateList<T extends Value = Value>
  extends ListMembers<TemplateList<T>, T, ValueArray> {}

/**
 * A growing list of VALUE_DOMAIN, in one typed array.
 * Anything else reads as absent, and writing it throws.
 */
export class TemplateList<T extends Value = Value> extends Cloneable {
  readonly #backing = new ListBacking<ValueArray, Int32Values>(new Int32Values("TemplateList"));

  /** Makes a list of `values`. */
  constructor(values?: Iterable<NoInfer<T>> | null);
  constructor(values: Iterable<NoInfer<T>> | null = null, ...unused: unknown[]) {
    super();
    // One number could be a capacity, but two are an offset and a length.
    checkHarmless(unused, ADVICE.new);
    checkNoMore(unused, 1, ADVICE.new);
    Object.defineProperty(this, "contents", CONTENTS);
    if (typeof values === "number") checkIterable(values, "an array");
    if (values !== null) this.pushMany(values);
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<T extends Value = Value>(bytes: Uint8Array): TemplateList<T> {
    return filledFromBytes(new TemplateList<T>(), bytes);
  }

  /** The number of elements. */
  get length(): number {
    return this.#backing.length;
  }

  /** The element at `index`, which counts from the end if it is negative, or `undefined`. */
  at(index: number): T | undefined {
    const whole = Math.trunc(index) || 0;
    const at = whole < 0 ? whole + this.#backing.length : whole;
    return at >= 0 && at < this.#backing.length
      ? (this.#backing.storage.array[at] as T)
      : undefined;
  }

  /** Replaces the element at `index`. Throws if there is none. */
  set(index: number, value: T): this {
    checkIndex(index, this.#backing.length);
    this.#backing.storage.prepare(value);
    this.#backing.storage.array[index] = value;
    this.#backing.edits++;
    return this;
  }

  /** Appends one value, and returns the new length. */
  push(value: T): number {
    if (arguments.length > 1) throw new TypeError("push takes one value: use pushMany");
    const { storage, length } = this.#backing;
    storage.prepare(value);
    if (length >= storage.array.length) this.#backing.makeRoom(length + 1);
    storage.array[length] = value;
    this.#backing.length = length + 1;
    return length + 1;
  }

  /** Removes the last element and returns it, or `undefined` if the list is empty. */
  pop(): T | undefined {
    if (this.#backing.length === 0) return undefined;
    this.#backing.edits++;
    return this.#backing.storage.array[--this.#backing.length] as T;
  }

  /** Puts `value` at `index`, from 0 to `length`, and moves the later elements up. */
  insert(index: number, value: T): this {
    if (arguments.length > 2 && !isCallbackCall(arguments))
      checkNoMore(arguments, 2, ADVICE.insert);
    const { storage } = this.#backing;
    checkIndex(index, this.#backing.length + 1);
    storage.prepare(value);
    this.#backing.makeRoom(this.#backing.length + 1);
    storage.move(index + 1, index, this.#backing.length++ - index);
    storage.array[index] = value;
    this.#backing.edits++;
    return this;
  }

  /** Removes the element at `index` and returns it. Throws if there is none. */
  removeAt(index: number): T {
    // Unless it comes from `forEach`, a second argument is a count, and only 1 is right.
    if (arguments.length === 2 && arguments[1] !== 1) checkNoMore(arguments, 1, ADVICE.removeAt);
    checkIndex(index, this.#backing.length);
    const value = this.#backing.storage.array[index];
    this.#backing.storage.move(index, index + 1, --this.#backing.length - index);
    this.#backing.edits++;
    return value as T;
  }

  /** Removes every element. The memory stays until `trim`. */
  clear(): void {
    this.#backing.length = 0;
    this.#backing.edits++;
  }

  /** The first index of `value`, or -1. As in an array, NaN is never found. */
  indexOf(value: T, fromIndex = 0): number {
    return this.view().indexOf(value, fromIndex);
  }

  /** Whether `value` is in the list. */
  includes(value: T, fromIndex = 0): boolean {
    return this.view().includes(value, fromIndex);
  }

  /** In a sorted list: the first index of `value`, or else `-(the index it would have) - 1`. */
  binarySearch(value: T): number {
    if (arguments.length > 1 && !isCallbackCall(arguments))
      checkNoMore(arguments, 1, ADVICE.binarySearch);
    if (typeof value !== "number" && typeof value !== "bigint") return -1;
    const { array } = this.#backing.storage;
    const index = countBelow(array, 0, this.#backing.length, value);
    return index < this.#backing.length && isSame(array[index], value) ? index : -index - 1;
  }

  /** Calls `callback` for each element. As on an array, those appended meanwhile are left out. */
  forEach(
    callback: (value: T, index: number, list: this) => void,
    thisArg: unknown = undefined,
  ): void {
    const visit = withThis(callback, thisArg);
    for (let i = 0, end = this.#backing.length; i < end && i < this.#backing.length; i++) {
      visit(this.#backing.storage.array[i] as T, i, this);
    }
  }

  /** The elements. As an array's iterator does, it reads each index when it gets there. */
  [Symbol.iterator](): ArrayIterator<T> {
    return new TemplateListIterator(this) as never;
  }

  /** @internal */
  [BACKING](): ListBacking<ValueArray> {
    return this.#backing;
  }

  /** @internal */
  [BLANK](): TemplateList<T> {
    return new TemplateList<T>();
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

mixIn(TemplateList, ListMembers);
forbidIndexing(TemplateList.prototype);
const CONTENTS = installInterop(Array, TemplateList.prototype as TemplateList, (list) =>
  list.clone(),
);

import { typedArrayName } from "../base/bytes.js";
import { CACHED_BYTES, prefetch } from "../base/prefetch.js";
import type { LiveEntries, OnInvalid, Role } from "./storage.js";

/** The part of a typed array that does not depend on its element type. */
interface TypedArray<T> extends ArrayBufferView {
  [index: number]: T;
  readonly length: number;
  readonly BYTES_PER_ELEMENT: number;
  [Symbol.iterator](): Iterator<T>;
  fill(value: T, start: number, end: number): unknown;
  set(source: ArrayLike<T>, offset?: number): void;
  subarray(start: number, end: number): TypedArray<T>;
  copyWithin(to: number, start: number, end: number): unknown;
}

/**
 * The most entries that a collection with these keys holds before it makes a table. From here on
 * the table's fixed costs, in time and memory, are spread thin.
 */
const SMALL_LIMIT = 256;

/** What the kinds over one typed array share: the methods that run once for many entries. */
export abstract class NumberStorage<T, A extends TypedArray<T>> {
  abstract readonly id: number;
  abstract array: A;
  /** The name of the class that holds it, such as "Int32List", for the advice in its errors. */
  protected readonly owner: string;

  constructor(owner = "") {
    this.owner = owner;
  }

  static get smallLimit(): number {
    return SMALL_LIMIT;
  }

  abstract newArray(length: number): A;
  abstract fits(value: unknown): value is T;
  abstract invalidError(value: unknown, role: Role): Error;

  get byteLength(): number {
    return this.array.byteLength;
  }

  adopt(array: A): void {
    this.array = array;
  }

  resize(capacity: number, end: number): void {
    const array = this.newArray(capacity);
    // A view would move a tiny array off the heap, which costs more than the copy.
    array.set(end < this.array.length ? this.array.subarray(0, end) : this.array);
    this.adopt(array);
  }

  move(to: number, from: number, count: number): void {
    this.array.copyWithin(to, from, from + count);
  }

  release(_from: number, _count: number): void {}

  prefetch(entries: Int32Array, count: number): void {
    const { array } = this;
    if (array.byteLength < CACHED_BYTES) return;
    prefetch(new Int32Array(array.buffer), entries, count, array.BYTES_PER_ELEMENT >> 3);
  }

  toArray(entries: LiveEntries): A {
    const array = this.newArray(entries.size);
    entries.forEachRun((to, from, count) => array.set(this.array.subarray(from, from + count), to));
    return array;
  }

  /** Whether `input` is this kind's typed array, from any realm. */
  isArray(input: unknown): input is A {
    return typedArrayName(input) === typedArrayName(this.array);
  }

  coerce(input: ArrayLike<unknown>, onInvalid: OnInvalid): A {
    if (this.isArray(input)) return input;
    const array = this.newArray(input.length);
    for (let i = 0; i < array.length; i++) {
      const value = input[i];
      if (this.fits(value)) array[i] = value;
      else onInvalid(i, value);
    }
    return array;
  }

  state(end: number): { array: A } {
    return { array: this.array.subarray(0, end) as A };
  }

  restore(state: { array: A }): void {
    this.adopt(state.array);
  }
}

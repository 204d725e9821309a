import { typedArrayName } from "../base/bytes.js";
import { CACHED_BYTES, prefetch } from "../base/prefetch.js";
import { allocate, type TypedArrayClass } from "../base/slab.js";
import type { LiveEntries, OnInvalid, Role, State } from "./storage.js";

/** The part of a typed array that does not depend on its element type. */
interface TypedArray<T> extends ArrayBufferView {
  [index: number]: T;
  readonly length: number;
  readonly BYTES_PER_ELEMENT: number;
  set(source: ArrayLike<T>, offset?: number): void;
  subarray(start: number, end: number): ArrayLike<T>;
  copyWithin(to: number, start: number, end: number): unknown;
}

/** An array of `length` that starts with the first `end` elements of `old`. */
export function regrown<A extends TypedArray<unknown>>(
  Class: TypedArrayClass<A>,
  old: A,
  length: number,
  end: number,
): A {
  const array = allocate(Class, length);
  if (end === 0) return array;
  array.set(end < old.length ? old.subarray(0, end) : old);
  return array;
}

/** What the kinds over one typed array share: the methods that run once for many entries. */
export abstract class NumberStorage<T, A extends TypedArray<T>> {
  abstract array: A;

  /** Not a field, which each tiny table would pay for. */
  abstract get id(): number;
  /** Each kind has its own, as code that sees every kind made tiny maps a third slower to build. */
  abstract resize(capacity: number, end: number): void;
  abstract newArray(length: number): A;
  abstract fits(value: unknown): value is T;
  abstract invalidError(value: unknown, role: Role): Error;

  get byteLength(): number {
    return this.array.byteLength;
  }

  adopt(array: A): void {
    this.array = array;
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

  state(end: number): State {
    return { array: this.array.subarray(0, end) };
  }

  restore(state: State): void {
    this.adopt(state.array as A);
  }
}

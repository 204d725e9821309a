import { typedArrayName } from "../base/bytes.js";
import { describe, wrongType } from "../base/errors.js";
import { CACHED_BYTES, sink } from "../base/prefetch.js";
import type { Block } from "../snapshot/block.js";
import { isInt32 } from "./int32.js";
import type { LiveEntries, OnInvalid, Role } from "./storage.js";
import { stagedWords } from "./word-stage.js";

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);

/** Whether `key` is of a type that a tuple can be given as. */
export const isArrayKey = (key: unknown): key is ArrayLike<unknown> =>
  Array.isArray(key) || key instanceof Int32Array || typedArrayName(key) === "Int32Array";

/** A valid tuple as it would read back. */
export const copyOfTuple = (key: unknown): number[] =>
  Array.from(key as ArrayLike<number>, (element) => element | 0);

/**
 * What the kinds of tuple share: the methods that run once for many entries. The elements lie side by
 * side in one array, and are staged in `stagedWords`.
 */
export abstract class TupleStorage {
  words: Int32Array = NO_WORDS;
  /** The elements in a key. */
  abstract readonly width: number;

  // biome-ignore lint/complexity/noUselessConstructor: every storage takes its owner's name
  constructor(_owner?: string) {}

  /** A built-in compares arrays by identity, so tuples have no small form. */
  static get smallLimit(): number {
    return 0;
  }

  static fitsSmall(_key: unknown): boolean {
    return false;
  }

  /** It reads every element before it stages any, since one could be a getter that uses the stage. */
  abstract stage(key: unknown): boolean;
  abstract stageAt(batch: Int32Array, index: number): void;

  get byteLength(): number {
    return this.words.byteLength;
  }

  invalidError(key: unknown, _role: Role): Error {
    const { width } = this;
    if (!isArrayKey(key)) {
      const error = wrongType(`The key must be an array or an Int32Array of ${width} int32s`, key);
      if (typeof key === "number") error.message += ": only bulk methods take a flat Int32Array";
      return error;
    }
    if (key.length !== width) {
      return new RangeError(`The key must have ${width} elements, not ${key.length}`);
    }
    const element = Array.from(key).find((each) => !isInt32(each));
    const Class = typeof element === "number" ? RangeError : TypeError;
    return new Class(
      `The key has ${describe(element)}, which is not an int32: for other elements, use a PackedMap`,
    );
  }

  /** `input` is a plain array of keys, or `FlatKeys`. */
  batchOf(input: ArrayLike<unknown> & { flat?: Int32Array }, onInvalid: OnInvalid): Int32Array {
    if (!Array.isArray(input) && input.flat) return input.flat;
    const { width } = this;
    const batch = this.newArray(input.length);
    for (let index = 0, at = 0; at < batch.length; index++, at += width) {
      const key = input[index];
      if (this.stage(key)) for (let i = 0; i < width; i++) batch[at + i] = stagedWords[i];
      else onInvalid(index, key);
    }
    return batch;
  }

  stageStored(entry: number): void {
    this.stageAt(this.words, entry);
  }

  stageSaved(block: Block): void {
    for (let i = 0; i < this.width; i++) stagedWords[i] = block.view.getInt32(block.take(4), true);
  }

  save(entry: number, block: Block): void {
    const { words, width } = this;
    const offset = block.append(width * 4);
    for (let i = 0; i < width; i++) {
      block.view.setInt32(offset + i * 4, words[entry * width + i], true);
    }
  }

  /** A flat array for `length` keys. */
  newArray(length: number): Int32Array {
    return new Int32Array(length * this.width);
  }

  toArray(entries: LiveEntries): Int32Array {
    const { words, width } = this;
    const array = this.newArray(entries.size);
    entries.forEachRun((to, from, count) => {
      array.set(words.subarray(from * width, (from + count) * width), to * width);
    });
    return array;
  }

  resize(capacity: number, end: number): void {
    const words = this.newArray(capacity);
    words.set(this.words.subarray(0, end * this.width));
    this.words = words;
  }

  move(to: number, from: number, count: number): void {
    const { width } = this;
    this.words.copyWithin(to * width, from * width, (from + count) * width);
  }

  release(_from: number, _count: number): void {}

  prefetch(entries: Int32Array, count: number): void {
    const { words, width } = this;
    if (words.byteLength < CACHED_BYTES) return;
    for (let i = 0; i < count; i++) sink[0] = words[entries[i] * width];
  }

  state(end: number): { words: Int32Array } {
    return { words: this.words.subarray(0, end * this.width) };
  }

  restore(state: { words: Int32Array }): void {
    this.words = state.words;
  }
}

// The values of an unordered table: a column as an ordered map has, with an element for each slot.
// Beside their keys they would make a miss half as fast, and a hit no faster.

import { NumberStorage } from "../../kinds/number-storage.js";
import type { ObjectStorage } from "../../kinds/object.js";
import type { Storage, ValueStorage } from "../../kinds/storage.js";
import { wordsOf } from "../../kinds/word-stage.js";
import { NO_LIMIT } from "../sizing.js";

export type Values = ValueStorage<unknown> & { newArray(length: number): ArrayLike<unknown> };
type Numbers = NumberStorage<number, Int32Array>;

/** Copies the value of each of `count` entries in `from` to the entry beside it in `to`. */
export type Carry = (from: Int32Array, to: Int32Array, count: number) => void;

const isNumbers = (values: unknown): values is Numbers => values instanceof NumberStorage;

/** Gives a new column an element for each slot. */
export function layOut(values: Storage, slotCount: number): void {
  if (isNumbers(values)) values.resize(slotCount, 0);
  else (values as ObjectStorage<unknown>).layOut(slotCount);
}

/** Gives `values` the elements of `next`, a column like it. */
export function replace(values: Storage, next: Storage): void {
  if (isNumbers(values)) {
    values.adopt((next as Numbers).array);
  } else (values as Values).restore((next as Values).state(NO_LIMIT));
}

export function blankLike<Column extends Storage | undefined>(values: Column): Column {
  return values && new (values.constructor as new () => Column)();
}

/** `target` is a column like `source`, or an array from its `newArray`. */
export function carrierOf(source: Values, target: Values | ArrayLike<unknown>): Carry {
  if (isNumbers(source))
    return wordCarrier(source.array, isNumbers(target) ? target.array : (target as Int32Array));
  return (from, to, count) => {
    for (let i = 0; i < count; i++) {
      if (Array.isArray(target)) target[to[i]] = source.get(from[i]);
      else (target as Values).set(to[i], source.get(from[i]));
    }
  };
}

/** Numbers go as words, so that this loop sees one kind of array and makes no bigint. */
function wordCarrier(sourceArray: Int32Array, targetArray: Int32Array): Carry {
  const source = wordsOf(sourceArray);
  const target = wordsOf(targetArray);
  const shift = sourceArray.BYTES_PER_ELEMENT >> 3;
  return (from, to, count) => copyWords(source, target, shift, from, to, count);
}

function copyWords(
  source: Int32Array,
  target: Int32Array,
  shift: number,
  from: Int32Array,
  to: Int32Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    target[to[i] << shift] = source[from[i] << shift];
    if (shift === 1) target[to[i] * 2 + 1] = source[from[i] * 2 + 1];
  }
}

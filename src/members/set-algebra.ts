// The set methods, in the standard's order of steps: a set-like's methods can watch that order, and
// can change either set along the way.

import { checkFunction, checkObject } from "../base/checks.js";
import type { SetBacking } from "./backing.js";

/** What the set methods take: a `Set`, a `Map`, one of ours, or any object of this shape. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

export interface SetRecord {
  readonly size: number;
  has(key: unknown): unknown;
  /** Calls `keys` and reads `next` at once, as the standard does, and steps only when iterated. */
  keys(): Iterable<unknown>;
}

export function recordOf(other: SetLike<unknown>): SetRecord {
  checkObject("The other set", other);
  const size = Math.trunc(+other.size);
  if (Number.isNaN(size)) throw new TypeError("The other set's size must be a number");
  if (size < 0) throw new RangeError("The other set's size must not be negative");
  const { has } = other;
  checkFunction("The other set's has", has);
  const { keys } = other;
  checkFunction("The other set's keys", keys);
  return {
    size,
    has: (key) => has.call(other, key),
    keys() {
      const iterator = keys.call(other);
      checkObject("The other set's keys()", iterator);
      const { next } = iterator;
      const opened = {
        next: () => next.call(iterator),
        get return() {
          return iterator.return?.bind(iterator);
        },
      };
      return { [Symbol.iterator]: () => opened };
    },
  };
}

/** Fills `result`, which is empty. */
export type Combination = (set: SetBacking, other: SetLike<unknown>, result: SetBacking) => void;

export const union: Combination = (set, other, result) => {
  const keys = recordOf(other).keys();
  result.copyFrom(set);
  for (const key of keys) result.insert(key);
};

export const intersection: Combination = (set, other, result) => {
  const { size, has, keys } = recordOf(other);
  if (set.size <= size) set.someKey((key) => void (has(key) && result.insert(key)));
  else for (const key of keys()) if (set.has(key)) result.insert(key);
};

export const difference: Combination = (set, other, result) => {
  const { size, has, keys } = recordOf(other);
  result.copyFrom(set);
  if (set.size <= size) result.someKey((key) => void (has(key) && result.remove(key)));
  else for (const key of keys()) result.remove(key);
};

export const symmetricDifference: Combination = (set, other, result) => {
  const keys = recordOf(other).keys();
  result.copyFrom(set);
  for (const key of keys) {
    if (set.has(key)) result.remove(key);
    else result.insert(key);
  }
};

export function isSubsetOf(set: SetBacking, other: SetLike<unknown>): boolean {
  const { size, has } = recordOf(other);
  return set.size <= size && !set.someKey((key) => !has(key));
}

export function isSupersetOf(set: SetBacking, other: SetLike<unknown>): boolean {
  const { size, keys } = recordOf(other);
  if (set.size < size) return false;
  for (const key of keys()) if (!set.has(key)) return false;
  return true;
}

export function isDisjointFrom(set: SetBacking, other: SetLike<unknown>): boolean {
  const { size, has, keys } = recordOf(other);
  if (set.size <= size) return !set.someKey(has);
  for (const key of keys()) if (set.has(key)) return false;
  return true;
}

// The set methods, in the standard's order of steps: a set-like's methods can watch that order, and
// can change either set along the way.

import { checkFunction, checkObject } from "../base/checks.js";
import type { AnyTable } from "../table/any-table.js";
import { copyTable } from "./sharing.js";

/** What the set methods take: a `Set`, a `Map`, one of ours, or any object of this shape. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

interface SetRecord {
  readonly size: number;
  has(key: unknown): unknown;
  /** Calls `keys` and reads `next` at once, as the standard does, and steps only when iterated. */
  keys(): Iterable<unknown>;
}

function recordOf(other: SetLike<unknown>): SetRecord {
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

/** Whether `test` holds for some key. It sees changes made along the way. */
function someKey(table: AnyTable, test: (key: unknown) => unknown): boolean {
  const cursor = table.cursor();
  for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
    if (test(table.keyAt(entry))) return true;
  }
  return false;
}

function forEachKey(table: AnyTable, visit: (key: unknown) => unknown): void {
  someKey(table, (key) => void visit(key));
}

/** Fills `result`, which is empty. */
export type Combination = (set: AnyTable, other: SetLike<unknown>, result: AnyTable) => void;

export const union: Combination = (set, other, result) => {
  const keys = recordOf(other).keys();
  copyTable(set, result);
  for (const key of keys) result.insert(key);
};

export const intersection: Combination = (set, other, result) => {
  const { size, has, keys } = recordOf(other);
  if (set.size <= size) forEachKey(set, (key) => has(key) && result.insert(key));
  else for (const key of keys()) if (set.indexOf(key) >= 0) result.insert(key);
};

export const difference: Combination = (set, other, result) => {
  const { size, has, keys } = recordOf(other);
  copyTable(set, result);
  if (set.size <= size) forEachKey(result, (key) => has(key) && result.remove(key));
  else for (const key of keys()) result.remove(key);
};

export const symmetricDifference: Combination = (set, other, result) => {
  const keys = recordOf(other).keys();
  copyTable(set, result);
  for (const key of keys) {
    if (set.indexOf(key) >= 0) result.remove(key);
    else result.insert(key);
  }
};

export function isSubsetOf(set: AnyTable, other: SetLike<unknown>): boolean {
  const { size, has } = recordOf(other);
  return set.size <= size && !someKey(set, (key) => !has(key));
}

export function isSupersetOf(set: AnyTable, other: SetLike<unknown>): boolean {
  const { size, keys } = recordOf(other);
  if (set.size < size) return false;
  for (const key of keys()) if (set.indexOf(key) < 0) return false;
  return true;
}

export function isDisjointFrom(set: AnyTable, other: SetLike<unknown>): boolean {
  const { size, has, keys } = recordOf(other);
  if (set.size <= size) return !someKey(set, has);
  for (const key of keys()) if (set.indexOf(key) >= 0) return false;
  return true;
}

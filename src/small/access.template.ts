// Finding and writing a key in a small form. Each kind of key has a copy, because `===` is three
// times as fast where it has seen only one type. A read needs no check of its key: what is outside
// the domain equals no key that is stored.
import { StringStorage as Keys } from "../kinds/string.js";
import type { SmallMap, SmallSet } from "./builtin.js";
import type { Width } from "./cursor.js";
import {
  append,
  checkWritable,
  detachString,
  type Small,
  type SmallArray,
  splice,
} from "./form.js";

/** The index of `key`, or -1. */
function find(array: SmallArray, width: Width, key: unknown): number {
  for (let at = 1; at < array.length; at += width) if (array[at] === key) return at;
  return Number.isNaN(key) ? findNaN(array, width) : -1;
}

function findNaN(array: SmallArray, width: Width): number {
  for (let at = 1; at < array.length; at += width) if (Number.isNaN(array[at])) return at;
  return -1;
}

export function hasInSmall(small: Small, width: Width, key: unknown): boolean {
  if (Array.isArray(small)) return find(small, width, key) > 0;
  // Two calls, so that each sees one class.
  return width === 2 ? (small as SmallMap).has(key) : (small as SmallSet).has(key);
}

/** The value of `key` in a map, or `undefined`. */
export function getInSmall(small: Small, key: unknown): unknown {
  if (!Array.isArray(small)) return (small as SmallMap).get(key);
  const at = find(small, 2, key);
  return at > 0 ? small[at + 1] : undefined;
}

export function getOrDefaultInSmall(small: Small, key: unknown, fallback: unknown): unknown {
  const value = getInSmall(small, key);
  return value !== undefined || hasInSmall(small, 2, key) ? value : fallback;
}

/** Returns the form that then holds the entries, or `undefined` if the key needs a table. */
export function putInSmall(
  small: Small,
  width: Width,
  key: unknown,
  value: unknown,
): Small | undefined {
  if (!Keys.fitsSmall(key)) return undefined;
  if (Array.isArray(small)) {
    const at = find(small, width, key);
    if (at < 0) {
      detachString(key);
      return append(small, width, Object.is(key, -0) ? 0 : key, value);
    }
    if (width === 2) small[at + 1] = value;
    return small;
  }
  checkWritable(small);
  const { size } = small;
  if (size >= Keys.smallLimit && !small.has(key)) return undefined;
  if (width === 2) (small as SmallMap).set(key, value);
  else (small as SmallSet).add(key);
  if (small.size > size) detachString(key);
  return small;
}

/** Returns the form that then holds the entries, or `undefined` if the key was absent. */
export function removeFromSmall(small: Small, width: Width, key: unknown): Small | undefined {
  if (Array.isArray(small)) {
    const at = find(small, width, key);
    return at > 0 ? splice(small, at, at + width) : undefined;
  }
  checkWritable(small);
  return small.delete(key) ? small : undefined;
}

/** The same, for the code that all classes share. */
export const SMALL_ACCESS = {
  limit: (): number => Keys.smallLimit,
  fits: (key: unknown): boolean => Keys.fitsSmall(key),
  has: hasInSmall,
  get: getOrDefaultInSmall,
  put: putInSmall,
  remove: removeFromSmall,
};

// The small form: what a set or map holds its entries in until it is large enough for a table.
//
//     up to 8 entries        a plain array   [successor, key, value, key, value, ...]
//     up to a kind's limit   a built-in      SmallMap or SmallSet
//
// 1. A set's entries have no values. `width` is 1 for a set and 2 for a map.
// 2. An array is exactly as long as its entries. Adding or deleting a key makes a new one.
// 3. Forms go one way: from array to built-in to table. A form that is replaced is never changed
//    again, and is given a successor, through which the cursors that are still in it go on.
import { readOnlyError } from "../base/errors.js";
import { type SmallBuiltin, SmallMap, SmallSet } from "./builtin.js";
import type { Resume, Width } from "./cursor.js";
import { REMOVED, resumeInBuiltin } from "./iteration.js";

/** Its first element is the successor: `undefined`, the next array, or a `Resume`. */
export type SmallArray = unknown[];

export type Small = SmallArray | SmallBuiltin;

/** Up to here a search by `===` is as fast as a hash, and the array is leaner than a built-in. */
const ARRAY_LIMIT = 8;

/** Setting the successor also stops V8 from making it an array of numbers, so all are of one type. */
function newArray(length: number): SmallArray {
  const array = new Array(length);
  array[0] = undefined;
  return array;
}

/** The form of every new collection. It is never given a successor, so no cursor may wait in it. */
export const EMPTY: SmallArray = /* @__PURE__ */ newArray(1);

/** `small`, in a form that a cursor can wait in. */
export const unshared = (small: Small): Small => (small === EMPTY ? newArray(1) : small);

export function sizeOf(small: Small, width: Width): number {
  return Array.isArray(small) ? (small.length - 1) >> (width - 1) : small.size;
}

/** A rough count: a reference for each element, and in a built-in as much again for its index. */
export function byteLengthOf(small: Small, width: Width): number {
  return sizeOf(small, width) * (Array.isArray(small) ? width : width + 2) * 8;
}

export function setSuccessor(small: Small, successor: Resume): void {
  if (!Array.isArray(small)) small.successor = successor;
  else if (small !== EMPTY) small[0] = successor;
}

export function checkWritable(small: Small): void {
  if (!Array.isArray(small) && small.isReadOnly) throw readOnlyError();
}

/** The form that follows `array`, with one more entry. */
export function append(array: SmallArray, width: Width, key: unknown, value: unknown): Small {
  const { length } = array;
  if (length > ARRAY_LIMIT * width) return moveToBuiltin(array, width, key, value);
  const next = newArray(length + width);
  for (let at = 1; at < length; at++) next[at] = array[at];
  next[length] = key;
  if (width === 2) next[length + 1] = value;
  if (array !== EMPTY) array[0] = next;
  return next;
}

/** The array that follows `array`, without the elements from `start` up to `end`. */
export function splice(array: SmallArray, start: number, end: number): SmallArray {
  if (start === end) return array;
  const next = newArray(array.length - (end - start));
  for (let at = 1; at < next.length; at++) next[at] = array[at < start ? at : at + end - start];
  // The marks tell a cursor how far to step back.
  for (let at = start; at < end; at++) array[at] = REMOVED;
  array[0] = next;
  return next;
}

export function clear(small: Small): Small {
  if (Array.isArray(small)) return splice(small, 1, small.length);
  checkWritable(small);
  small.clear();
  return small;
}

export function copyOf(small: Small, width: Width): Small {
  if (sizeOf(small, width) === 0) return EMPTY;
  return Array.isArray(small) ? small.slice() : toBuiltin(small, width);
}

/** A new built-in with the same entries. */
export function toBuiltin(small: Small, width: Width): SmallBuiltin {
  if (small instanceof SmallMap) return new SmallMap(small);
  if (small instanceof SmallSet) return new SmallSet(small);
  const builtin = width === 2 ? new SmallMap() : new SmallSet();
  for (let at = 1; at < small.length; at += width) {
    putInBuiltin(builtin, small[at], small[at + width - 1]);
  }
  return builtin;
}

function putInBuiltin(builtin: SmallBuiltin, key: unknown, value: unknown): void {
  if (builtin instanceof SmallMap) builtin.set(key, value);
  else builtin.add(key);
}

function moveToBuiltin(array: SmallArray, width: Width, key: unknown, value: unknown): Small {
  const builtin = toBuiltin(array, width);
  array[0] = resumeInBuiltin(builtin);
  putInBuiltin(builtin, key, value);
  return builtin;
}

/** From this length on, V8 may keep a string as a slice of another, or as a pair of others. */
const SHORTEST_SLICE = 13;
const NO_PROPERTIES: object = /* @__PURE__ */ Object.create(null);

/**
 * Stops a key from keeping alive the string that it was cut from. To look for a property, the engine
 * interns the name: it gives the string characters of its own, in place.
 */
export function detachString(key: unknown): void {
  if (typeof key === "string" && key.length >= SHORTEST_SLICE) void (key in NO_PROPERTIES);
}

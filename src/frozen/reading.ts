// Passes over all the entries of a table, and the arrays that bulk lookups fill.

import { typedArrayName } from "../base/bytes.js";
import type { WritableArray } from "../kinds/storage.js";
import { checkInput, checkOutput } from "../table/bulk-input.js";
import type { FrozenTable } from "./table.js";

/** The keys of a table, or its values. */
interface Part<T> {
  get(table: FrozenTable, entry: number): T;
}

export function* each<T>(table: FrozenTable, part: Part<T>): Generator<T, undefined> {
  for (let entry = 0; entry < table.count; entry++) yield part.get(table, entry);
}

export function* eachPair<K, V>(
  table: FrozenTable,
  keys: Part<K>,
  values: Part<V>,
): Generator<[K, V], undefined> {
  for (let entry = 0; entry < table.count; entry++) {
    yield [keys.get(table, entry), values.get(table, entry)];
  }
}

export function arrayOf<T>(
  table: FrozenTable,
  part: Part<T> & { newArray(length: number): WritableArray<T> },
): WritableArray<T> {
  const array = part.newArray(table.count);
  for (let entry = 0; entry < table.count; entry++) array[entry] = part.get(table, entry);
  return array;
}

/** `out` once it is checked, or else a new array, for one result for each of `keys`. */
export function outputFor<A extends Uint8Array | Int32Array>(
  keys: ArrayLike<unknown>,
  out: A | undefined,
  Class: new (length: number) => A,
): A {
  const length = checkInput("keys", keys);
  const result = out ?? new Class(length);
  checkOutput(result, typedArrayName(result) === Class.name, length);
  return result;
}

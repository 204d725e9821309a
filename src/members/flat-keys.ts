// The bulk methods of a class with tuple keys also take them flat, in one Int32Array. The shared code
// takes an array's length for its count of keys, so a flat one is wrapped before that sees it.
import { typedArrayName } from "../base/bytes.js";
import { wrongType } from "../base/errors.js";
import { unwrapList } from "../base/list-view.js";
import { defineMethod } from "../interop/members.js";
import { FlatKeys } from "../table/bulk-input.js";

type Method = (keys: unknown, ...rest: unknown[]) => unknown;

/** Call it after `mixIn`. `width` is the number of elements in a key. */
export function acceptFlatKeys(prototype: object, width: number): void {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (!name.endsWith("Many")) continue;
    const method = (prototype as Record<string, Method>)[name];
    const methods = {
      [name](keys: ArrayLike<unknown>, ...rest: unknown[]): unknown {
        return method.call(this, grouped(unwrapList(keys), width), ...rest);
      },
    };
    defineMethod(prototype, name, methods[name]);
  }
}

function grouped(keys: ArrayLike<unknown>, width: number): ArrayLike<unknown> {
  if (!ArrayBuffer.isView(keys)) return keys;
  if (typedArrayName(keys) !== "Int32Array") {
    throw wrongType("keys must be an array of keys or a flat Int32Array", keys);
  }
  if (keys.length % width !== 0) {
    throw new RangeError(`${keys.length} elements are not a whole number of keys of ${width}`);
  }
  return new FlatKeys(keys as ArrayLike<unknown> as Int32Array, width);
}

import { inContext, notElements } from "../base/errors.js";
import type { KeyStorage, OnInvalid, Role } from "../kinds/storage.js";

/** Tuples that lie side by side in `flat`, with a `length` that counts them. Only their storage reads them. */
export class FlatKeys implements ArrayLike<undefined> {
  [index: number]: undefined;
  readonly flat: Int32Array;
  readonly length: number;

  constructor(flat: Int32Array, width: number) {
    this.flat = flat;
    this.length = flat.length / width;
  }
}

export function isArrayInput(input: unknown): input is ArrayLike<unknown> {
  if (ArrayBuffer.isView(input)) return "length" in input;
  return Array.isArray(input) || input instanceof FlatKeys;
}

/** Returns the length of bulk input. */
export function checkInput(name: string, input: ArrayLike<unknown>): number {
  if (isArrayInput(input)) return input.length;
  throw notElements(`${name} must be an array or a typed array`, input);
}

export function checkSameLength(keys: ArrayLike<unknown>, name: string, other: ArrayLike<unknown>) {
  if (checkInput("keys", keys) !== checkInput(name, other)) {
    throw new RangeError(`There are ${keys.length} keys but ${other.length} ${name}`);
  }
}

export function checkOutput(out: ArrayLike<unknown>, isRightType: boolean, length: number): void {
  if (!isRightType) throw new TypeError("out must be of the type that this method returns");
  if (out.length < length) throw new RangeError(`out holds ${out.length} of ${length} results`);
}

/** Says which element of bulk input caused an error. */
export function atIndex(error: unknown, index: number): unknown {
  return inContext(`At index ${index}`, error);
}

/** For writes: throws the storage's error for the first element outside its domain. */
export function throwOnInvalid(
  storage: Pick<KeyStorage<unknown>, "id"> & Partial<Pick<KeyStorage<unknown>, "invalidError">>,
  role: Role,
): OnInvalid {
  return (index, value) => {
    throw atIndex(storage.invalidError?.(value, role), index);
  };
}

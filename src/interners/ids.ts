import { checkBytes } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";
import { describe } from "../base/errors.js";
import { isInt32 } from "../kinds/int32.js";

export const isId = (id: unknown, size: number): id is number =>
  isInt32(id) && id >= 0 && id < size;

export function checkId(id: unknown, size: number): void {
  if (!isId(id, size)) throw notAnId(id, size);
}

function notAnId(id: unknown, size: number): RangeError {
  const ids = size === 0 ? "the interner is empty" : `the ids are 0 to ${size - 1}`;
  return new RangeError(`${describe(id)} is not an id: ${ids}`);
}

/** Throws unless `target` has room for `length` bytes at `offset`. */
export function checkRoom(target: Uint8Array, offset: number, length: number): void {
  checkBytes(target);
  checkCount("offset", offset);
  if (offset + length > target.length) throw noRoom(target, offset, length);
}

function noRoom(target: Uint8Array, offset: number, length: number): RangeError {
  return new RangeError(
    `A key of ${length} bytes does not fit at offset ${offset} of ${target.length} bytes`,
  );
}

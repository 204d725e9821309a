// The checks are small enough to inline; the messages are built out of line.
import { checkBytes } from "../bytes.js";
import { describe } from "../describe.js";

/** Throws unless `value` is an offset or a length: a whole number, not negative. */
export function checkCount(name: string, value: number): void {
  if (!Number.isInteger(value) || value < 0) throw badCount(name, value);
}

/** Throws unless `offset` lies in `bytes` or at their end. */
export function checkOffset(bytes: Uint8Array, offset: number): void {
  checkBytes(bytes);
  checkCount("offset", offset);
  if (offset > bytes.length) throw pastTheEnd(bytes, offset);
}

/** Throws unless `bytes` has `size` bytes at `offset`, which is already checked. */
export function checkRoom(name: string, size: number, bytes: Uint8Array, offset: number): void {
  if (size > bytes.length - offset) throw tooFewBytes(name, size, bytes, offset);
}

export function wrongType(expectation: string, value: unknown): TypeError {
  return new TypeError(`${expectation}, not ${describe(value)}`);
}

function badCount(name: string, value: unknown): Error {
  if (typeof value !== "number") return wrongType(`The ${name} must be a number`, value);
  return new RangeError(`The ${name} must be a whole number, 0 or more, not ${value}`);
}

function pastTheEnd(bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(`The offset ${offset} is past the end of ${bytes.length} bytes`);
}

function tooFewBytes(name: string, size: number, bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(
    `Too few bytes: ${name} needs ${size} at offset ${offset}, with ${bytes.length - offset} left`,
  );
}

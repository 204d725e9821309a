// The checks are small enough to inline; the messages are built out of line.
import { checkBytes } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";

/** Throws unless `offset` lies in `bytes` or at their end. */
export function checkOffset(bytes: Uint8Array, offset: number): void {
  checkBytes(bytes);
  checkCount("The offset", offset);
  if (offset > bytes.length) throw pastTheEnd(bytes, offset);
}

/** Throws unless `bytes` has `size` bytes at `offset`, which is already checked. */
export function checkRoom(name: string, size: number, bytes: Uint8Array, offset: number): void {
  if (size > bytes.length - offset) throw tooFewBytes(name, size, bytes, offset);
}

function pastTheEnd(bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(`The offset ${offset} is past the end of ${bytes.length} bytes`);
}

function tooFewBytes(name: string, size: number, bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(
    `Too few bytes: ${name} needs ${size} at offset ${offset}, with ${bytes.length - offset} left`,
  );
}

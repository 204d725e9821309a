// What can be hashed. Only an integer's bits are hashed, so its signed and its unsigned spelling are
// both accepted.
import { checkBytes } from "../base/bytes.js";
import { checkInteger, checkType } from "../base/checks.js";
import { outOfRange } from "../base/errors.js";

/** Returns the signed spelling. */
export function checkInt(name: string, value: number): number {
  return checkInteger(name, value, -0x80000000, 0xffffffff) | 0;
}

export function checkLong(name: string, value: bigint): bigint {
  checkType(name, value, "bigint");
  if (BigInt.asIntN(64, value) === value || BigInt.asUintN(64, value) === value) return value;
  throw outOfRange(`${name} must be a bigint that fits 64 bits (BigInt.asIntN wraps one)`, value);
}

/** Returns the code unit. */
export function checkChar(value: string | number): number {
  if (typeof value !== "string") return checkInteger("A char", value, 0, 0xffff);
  if (value.length !== 1) throw outOfRange("A char must be one UTF-16 code unit", value);
  return value.charCodeAt(0);
}

/** Returns where the range ends. With no `length` it runs to the end of `bytes`. */
export function checkedEnd(bytes: Uint8Array, offset: number, length: number | undefined): number {
  const isWhole = offset === 0 && length === undefined && bytes instanceof Uint8Array;
  return isWhole ? bytes.length : checkPart(bytes, offset, length);
}

function checkPart(bytes: Uint8Array, offset: number, length: number | undefined): number {
  const size = checkBytes(bytes).length;
  if (offset !== 0) checkInteger("The offset", offset, 0, size);
  if (length === undefined) return size;
  return offset + checkInteger("The length", length, 0, size - offset);
}

// Argument checks. Only an integer's bits are hashed, so its signed and its unsigned spelling are
// both accepted. Each check builds its error elsewhere, to stay small enough to inline.
import { checkBytes } from "../bytes.js";
import { describe } from "../describe.js";

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, not ${describe(value)}`);
}

export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${expected}, not ${describe(value)}`);
}

export function checkType(
  value: unknown,
  type: "bigint" | "boolean" | "number" | "string",
  name: string,
): void {
  if (typeof value !== type) throw wrongType(name, `a ${type}`, value);
}

export function checkInteger(value: number, min: number, max: number, name: string): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw notAnInteger(value, min, max, name);
}

function notAnInteger(value: unknown, min: number, max: number, name: string): Error {
  const error = typeof value === "number" ? outOfRange : wrongType;
  return error(name, `an integer from ${min} to ${max}`, value);
}

/** Returns the signed spelling. */
export function checkInt(value: number, name: string): number {
  return checkInteger(value, -0x80000000, 0xffffffff, name) | 0;
}

export function checkLong(value: bigint, name: string): bigint {
  checkType(value, "bigint", name);
  if (BigInt.asIntN(64, value) === value || BigInt.asUintN(64, value) === value) return value;
  throw outOfRange(name, "a bigint that fits 64 bits (BigInt.asIntN wraps one)", value);
}

/** Returns the code unit. */
export function checkChar(value: string | number): number {
  if (typeof value !== "string") return checkInteger(value, 0, 0xffff, "A char");
  if (value.length !== 1) throw outOfRange("A char", "one UTF-16 code unit", value);
  return value.charCodeAt(0);
}

/** Returns where the range ends. With no `length` it runs to the end of `bytes`. */
export function checkRange(bytes: Uint8Array, offset: number, length: number | undefined): number {
  const isWhole = offset === 0 && length === undefined && bytes instanceof Uint8Array;
  return isWhole ? bytes.length : checkPart(bytes, offset, length);
}

function checkPart(bytes: Uint8Array, offset: number, length: number | undefined): number {
  const size = checkBytes(bytes).length;
  if (offset !== 0) checkInteger(offset, 0, size, "The offset");
  if (length === undefined) return size;
  return offset + checkInteger(length, 0, size - offset, "The length");
}

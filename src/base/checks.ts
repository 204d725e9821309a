// Argument checks. Each builds its error elsewhere, to stay small enough to inline.
import { outOfRange, wrongType } from "./errors.js";

export function checkType(
  name: string,
  value: unknown,
  type: "bigint" | "boolean" | "number" | "string",
): void {
  if (typeof value !== type) throw wrongType(`${name} must be a ${type}`, value);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(`${name} must be a function`, value);
}

export function checkObject(name: string, value: unknown): void {
  if (Object(value) !== value) throw wrongType(`${name} must be an object`, value);
}

/** Unless `valid`, throws: a `RangeError` if `value` is a number, and otherwise a `TypeError`. */
export function checkNumber(name: string, value: unknown, valid: boolean, expected: string): void {
  if (!valid) throw badNumber(name, value, expected);
}

/** Throws unless `value` is a count, an offset or a length. */
export function checkCount(name: string, value: number): void {
  if (!Number.isInteger(value) || value < 0) throw badNumber(name, value, "an integer from 0");
}

export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw badNumber(name, value, `an integer from ${min} to ${max}`);
}

function badNumber(name: string, value: unknown, expected: string): Error {
  return (typeof value === "number" ? outOfRange : wrongType)(`${name} must be ${expected}`, value);
}

// A bound is any number or bigint, inside a collection's domain or not. A search turns it into the
// nearest key, so that the tree compares only keys of one type.
import { checkObject, checkType } from "../base/checks.js";
import { wrongType } from "../base/errors.js";

/** What keys are compared with, by exact value. NaN is above all else. */
export type Bound = number | bigint;

/** How `range` iterates. */
export interface RangeOptions {
  /** From the greatest key down. The bounds keep their meaning. */
  readonly reverse?: boolean;
}

export function isBound(value: unknown): value is Bound {
  return typeof value === "number" || typeof value === "bigint";
}

export function checkBound(name: string, value: unknown): void {
  if (!isBound(value)) throw wrongType(`${name} must be a number or a bigint`, value);
}

export function checkRange(from: unknown, to: unknown): void {
  if (from !== undefined) checkBound("from", from);
  if (to !== undefined) checkBound("to", to);
}

export function isReverse(options: RangeOptions = {}): boolean {
  checkObject("options", options);
  const { reverse = false } = options;
  checkType("reverse", reverse, "boolean");
  return reverse;
}

export function isBelow(a: Bound, b: Bound): boolean {
  return a < b || (Number.isNaN(b) && !Number.isNaN(a));
}

// No key of its kind lies between a bound and what these give for it.

export function nearestInt32(bound: Bound): number {
  if (bound < 2 ** 31) return Math.max(Number(bound), -(2 ** 31)) | 0;
  return 2 ** 31 - 1;
}

const LEAST_LONG = -0x8000000000000000n;
const GREATEST_LONG = 0x7fffffffffffffffn;

export function nearestLong(bound: Bound): bigint {
  if (bound <= LEAST_LONG) return LEAST_LONG;
  if (bound < GREATEST_LONG) return typeof bound === "bigint" ? bound : BigInt(Math.trunc(bound));
  return GREATEST_LONG;
}

export function nearestFloat64(bound: Bound): number {
  return Number(bound);
}

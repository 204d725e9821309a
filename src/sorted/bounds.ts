// A bound is any number or bigint, inside a collection's domain or not. A search turns it into the
// nearest key, so that the tree compares only keys of one type.
import { checkType } from "../base/checks.js";
import { describe, wrongType } from "../base/errors.js";
import {
  checkHarmless,
  checkNoMore,
  checkOptionNames,
  isCallbackCall,
  unexpectedArgument,
} from "../base/unused-arguments.js";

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

export function checkBound(name: string, value: unknown): Bound {
  if (isBound(value)) return value;
  throw wrongType(`${name} must be a number or a bigint`, value);
}

const RANGE_ADVICE =
  "a range includes from and excludes to, and its one option is { reverse }. To include to, pass higherKey(to) in its place";

/** Checks what follows the bounds of a range, and returns whether the range descends. */
export function isReverse(rest: readonly unknown[]): boolean {
  const [options = {}] = rest;
  checkNoMore(rest, 1, RANGE_ADVICE);
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object, not ${describe(options)}: ${RANGE_ADVICE}`);
  }
  const { reverse = false, inclusive } = options as RangeOptions & { inclusive?: unknown };
  // `inclusive: false` asks for what a range does anyway.
  const known = inclusive === false ? ["reverse", "inclusive"] : ["reverse"];
  checkOptionNames(options, known, RANGE_ADVICE);
  checkType("reverse", reverse, "boolean");
  return reverse;
}

/** `deleteRange` accepts the options of `range`, and a `false` for "include the end". */
export function checkDeleteOptions(rest: readonly unknown[]): void {
  if (rest.some((value) => value !== false && value !== null)) isReverse(rest);
}

/** Other sorted maps let `keys`, `values` and `entries` take a first key or a direction. */
export function checkNoRange(unused: readonly unknown[]): void {
  if (unused.length === 0 || (unused.length > 2 && isCallbackCall(unused))) return;
  checkNoMore(unused, 0, "this visits every key, ascending. Use range(from, to, { reverse })");
}

const ORDER_ADVICE =
  "a sorted class always ascends, and takes no comparator. To descend, iterate range(undefined, undefined, { reverse: true })";

/** Checks the first argument of a constructor or of `fromBytes`, and those that it has no use for. */
export function checkNoOrder(first: unknown, unused: readonly unknown[]): void {
  if (typeof first === "function") throw unexpectedArgument(first, ORDER_ADVICE);
  if (!isCallbackCall([first, ...unused])) checkHarmless(unused, ORDER_ADVICE);
}

export function isBelow(a: Bound, b: Bound): boolean {
  return a < b || (Number.isNaN(b) && !Number.isNaN(a));
}

// Each of these turns a bound into a key, such that no other key lies between the two.

export function nearestInt32(bound: Bound): number {
  return bound < 2 ** 31 ? Math.max(Number(bound), -(2 ** 31)) | 0 : 2 ** 31 - 1;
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

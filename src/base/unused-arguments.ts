// Refuses arguments and options that would otherwise be dropped, and so give a wrong result.
import { describe } from "./errors.js";

/** Throws if `options` sets a name that is not `known`. `advice` says what to write instead. */
export function checkOptionNames(options: object, known: readonly string[], advice: string): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name)) {
      throw new TypeError(`Unknown option ${describe(name)}: ${advice}`);
    }
  }
}

export function unexpectedArgument(value: unknown, advice: string): TypeError {
  return new TypeError(`Unexpected argument (${describe(value)}): ${advice}`);
}

/** The options of the hash tables and of `load`. None of them changes contents or an order. */
export const HARMLESS_OPTIONS: readonly string[] = [
  "expectedSize",
  "loadFactor",
  "seed",
  "keys",
  "values",
  "signal",
  "onProgress",
];

/**
 * Checks the arguments of a constructor that has no use for them. Harmless options pass, so that a
 * class can take the place of a hash table. So does a number: a capacity, or an index from `map`.
 */
export function checkHarmless(unused: readonly unknown[], advice: string): void {
  for (const value of unused) {
    if (value === undefined || value === null || typeof value === "number") continue;
    if (typeof value !== "object" || Symbol.iterator in value) {
      throw unexpectedArgument(value, advice);
    }
    checkOptionNames(value, HARMLESS_OPTIONS, advice);
  }
}

/** Whether `args` are what `forEach` or `map` passes: an element, its index or key, and the whole. */
export function isCallbackCall(args: ArrayLike<unknown>): boolean {
  if (args.length === 2) return Number.isInteger(args[1]);
  const whole = args[2] as Partial<Set<unknown>> | null | undefined;
  if (args.length !== 3 || typeof whole?.forEach !== "function") return false;
  return Number.isInteger(args[1]) || "has" in whole;
}

/** Throws if any argument after the first `count` has a value. */
export function checkNoMore(args: ArrayLike<unknown>, count: number, advice: string): void {
  for (let i = count; i < args.length; i++) {
    if (args[i] !== undefined) throw unexpectedArgument(args[i], advice);
  }
}

// Refuses the arguments that an operation would otherwise ignore, and so give a wrong answer.
import { describe } from "../../base/errors.js";
import { isColumn } from "../read/read.js";

/** How to call each operation on a key of two columns. */
function twoColumnCall(operation: string): string {
  if (operation === "hashJoin" || operation === "isIn") return `${operation}({ a, b }, { a, b })`;
  if (operation === "topK") return "topK({ a, b }, k)";
  return operation === "take" ? "take({ a, b }, rows)" : `${operation}({ a, b })`;
}

function oneColumnTooMany(operation: string): TypeError {
  if (operation === "factorizeRows") {
    return new TypeError("factorizeRows takes one array. For several columns: factorize({ a, b })");
  }
  return new TypeError(
    `${operation} was given a column too many. Name several as one key: ${twoColumnCall(operation)}`,
  );
}

/** Whether `map` or the like made the call, and added an index or a key and the collection. */
function isCallback([value, key, collection]: readonly unknown[]): boolean {
  if (typeof key === "number") return Number.isInteger(key) && key >= 0;
  if (collection instanceof Set) return key === value;
  if (typeof key !== "string") return false;
  const values = collection as Record<string, unknown> | Map<string, unknown> | undefined;
  return (values instanceof Map ? values.get(key) : values?.[key]) === value;
}

/** Throws if `args` has more than the `count` that `operation` takes. */
export function refuseExtra(operation: string, args: readonly unknown[], count: number): void {
  if (args.length <= count || (count === 1 && isCallback(args))) return;
  for (const extra of args.slice(count)) {
    if (isColumn(extra)) throw oneColumnTooMany(operation);
    if (extra === undefined || extra === null) continue;
    throw new TypeError(`${operation} has no use for its argument ${describe(extra)}`);
  }
}

/** The same for an aggregate, of which there is no form for two columns. */
export function refuseSecondColumn(aggregate: string, args: readonly unknown[]): void {
  if (args.length < 2 || args[1] === undefined || isCallback(args)) return;
  throw new TypeError(`${aggregate} takes one column and nothing else; call it once for each`);
}

/**
 * Whether `value` can hold options. The entries of a Map are not properties, and would go unread.
 */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

/** The one option of an operation, which follows its `count` other arguments. */
export function readOption(
  operation: string,
  args: readonly unknown[],
  count: number,
  option: string,
  example: string,
): unknown {
  if (args.length <= count || (count === 1 && isCallback(args))) return undefined;
  const options = args[count] ?? {};
  const secondKey = operation === "topK" && isColumn(args[1]);
  if (secondKey || isColumn(options)) throw oneColumnTooMany(operation);
  refuseExtra(operation, args, count + 1);
  const expected = `Expected options such as { ${option}: ${example} }`;
  if (!isRecord(options)) throw new TypeError(`${expected}, but got ${describe(options)}`);
  const unknown = Object.keys(options).find((name) => name !== option);
  if (unknown === undefined) return options[option] ?? undefined;
  throw new TypeError(`${expected}, but ${operation} has no option ${describe(unknown)}`);
}

/** An option that is one of `choices`, and the first of them by default. */
export function readChoice<Choice extends string>(
  operation: string,
  args: readonly unknown[],
  count: number,
  option: string,
  choices: readonly Choice[],
): Choice {
  const choice = readOption(operation, args, count, option, `"${choices[1]}"`) ?? choices[0];
  if (choices.includes(choice as Choice)) return choice as Choice;
  throw new RangeError(
    `${option} must be one of ${choices.join(", ")}, but is ${describe(choice)}`,
  );
}

// The errors for a key or value that a class cannot hold. Each says what to do instead, and any
// class that it advises is of the same family as `owner`, the class that was written to.
import { isBytes } from "../base/bytes.js";
import { describe } from "../base/errors.js";
import type { Role } from "./storage.js";

const CLASS_NAME = /^(Unordered|Frozen)?[A-Z][a-z]+\d*(To[A-Z][a-z]+\d*)?(\w+)$/;

/** The class like `owner` whose keys are of this kind, with its article, if there is one. */
export function withKeys(owner: string, kind: string | undefined): string | undefined {
  const [, prefix = "", values = "", family] = CLASS_NAME.exec(owner) ?? [];
  if (!kind || !family || family === "PriorityQueue") return undefined;
  const isNumeric = kind !== "String" && kind !== "Bytes";
  if (/^(Sorted|List)/.test(family) && (!isNumeric || kind === "Uint64")) return undefined;
  const keys = kind === "Float64" && lacksFloat64(owner) ? "Int32" : kind;
  return withArticle((isNumeric || prefix === "Frozen" ? prefix : "") + keys + values + family);
}

/** Whether `owner` is of a family with no Float64 classes. */
export const lacksFloat64 = (owner: string): boolean => /(Interner|Multimap)$/.test(owner);

/** What is like `owner` but holds values of any type, with its article. */
export function withAnyValues(owner: string): string {
  if (owner.endsWith("List")) return "a plain array";
  return owner ? withArticle(owner.replace(/To[A-Z][a-z]+\d*/, "")) : "a map to any value";
}

const withArticle = (name: string): string => `${/^(I|Un)/.test(name) ? "an" : "a"} ${name}`;

function kindOf(key: unknown): string | undefined {
  if (typeof key === "bigint") return key < 1n << 63n ? "Long" : "Uint64";
  if (typeof key === "number") return "Float64";
  return typeof key === "string" ? "String" : isBytes(key) ? "Bytes" : undefined;
}

/** The error for a key or value of the wrong type. `convert` is the function that gives the right one. */
export function ofAnotherType(
  value: unknown,
  role: Role,
  owner: string,
  type: string,
  convert: string,
): TypeError {
  const other = role === "key" ? withKeys(owner, kindOf(value)) : withAnyValues(owner);
  if (Object(value) !== value) {
    const advice = `convert it with ${convert}()${other ? `, or use ${other}` : ""}`;
    return new TypeError(`The ${role} ${describe(value)} is not a ${type}: ${advice}`);
  }
  const hasElements = Array.isArray(value) || ArrayBuffer.isView(value);
  const fallback = hasElements ? "a PackedMap, for keys of several parts" : "a built-in Set or Map";
  const advice = `${hasElements ? "pass its elements one by one, or " : ""}use ${other ?? fallback}`;
  return new TypeError(`The ${role} (${describe(value)}) is not a ${type}: ${advice}`);
}

/** `ofAnotherType` for the kinds of bigint. Converting a number that was rounded would hide the loss. */
export function notABigInt(value: unknown, role: Role, owner: string): TypeError {
  if (!Number.isInteger(value) || Number.isSafeInteger(value))
    return ofAnotherType(value, role, owner, "bigint", "BigInt");
  return new TypeError(
    `The ${role} ${value} is not a bigint, and past 2^53 its low digits may already be lost: read it from its source as text, for BigInt()`,
  );
}

export function doesNotFit(value: unknown, role: string, kind: string, other: string): RangeError {
  return new RangeError(`The ${role} ${describe(value)} is not ${kind}: use ${other}`);
}

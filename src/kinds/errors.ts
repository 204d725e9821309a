import { isBytes } from "../base/bytes.js";
import { describe } from "../base/errors.js";
import type { Role } from "./storage.js";

/** The start of the names of the classes that take this key. */
function familyFor(key: unknown): string | undefined {
  if (typeof key === "bigint") return key < 1n << 63n ? "Long" : "Uint64";
  if (typeof key === "number") return "Float64";
  return typeof key === "string" ? "String" : isBytes(key) ? "Bytes" : undefined;
}

/** The error for a key or value of the wrong type. `convert` is the function that would cure it. */
export function ofAnotherType(
  value: unknown,
  role: Role,
  type: string,
  convert: string,
): TypeError {
  const family = familyFor(value);
  const keyHome = family ? `a ${family}Set or ${family}Map` : "a built-in Set or Map";
  const home = role === "key" ? keyHome : "a map to any value, such as Int32Map";
  return new TypeError(
    `The ${role} ${describe(value)} is not a ${type}: convert it with ${convert}(), or use ${home}`,
  );
}

/** `ofAnotherType` for the kinds of bigint. Converting a number that was rounded would hide the loss. */
export function notABigInt(value: unknown, role: Role): TypeError {
  if (!Number.isInteger(value) || Number.isSafeInteger(value))
    return ofAnotherType(value, role, "bigint", "BigInt");
  return new TypeError(
    `The ${role} ${value} is not a bigint, and past 2^53 its low digits may already be lost: read it from its source as text, for BigInt()`,
  );
}

export function doesNotFit(value: unknown, role: string, kind: string, cure: string): RangeError {
  return new RangeError(`The ${role} ${describe(value)} is not ${kind}: use ${cure}`);
}

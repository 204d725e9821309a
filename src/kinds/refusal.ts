import { describe } from "../base/errors.js";
import type { Role } from "./column.js";

const CLASS_FOR_TYPE: Record<string, string | undefined> = {
  number: "Float64",
  bigint: "Long",
  string: "String",
};

/** The error for a key or value of the wrong type. `convert` is the function that would cure it. */
export function ofAnotherType(
  value: unknown,
  role: Role,
  type: string,
  convert: string,
): TypeError {
  const family = CLASS_FOR_TYPE[typeof value];
  const keyHome = family ? `a ${family}Set or ${family}Map` : "a built-in Set or Map";
  const home = role === "key" ? keyHome : "a map to any value, such as Int32Map";
  return new TypeError(
    `The ${role} ${describe(value)} is not a ${type}: convert it with ${convert}(), or use ${home}`,
  );
}

export function doesNotFit(value: unknown, role: string, kind: string, cure: string): RangeError {
  return new RangeError(`The ${role} ${describe(value)} is not an ${kind}: use ${cure}`);
}

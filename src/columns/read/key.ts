// A key is one column, or an object of named columns that count as one.
import type { AnyColumn, Named } from "../column.js";
import { checkLength, isColumn, readColumn } from "./read.js";

export interface KeyParts<Part = AnyColumn> {
  readonly length: number;
  readonly parts: readonly Part[];
  /** The name of each part, unless the key is one bare column. */
  readonly names?: readonly string[];
}

export function isNamedColumns(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (Symbol.iterator in value || ArrayBuffer.isView(value) || isColumn(value)) return false;
  return Object.keys(value).length > 0;
}

export function readKey(input: unknown, name: string): KeyParts {
  return readParts(input, name, readColumn);
}

/** Like `readKey`, with another way to read each column. */
export function readParts<Part extends Named>(
  input: unknown,
  name: string,
  read: (column: unknown, name: string) => Part,
): KeyParts<Part> {
  if (!isNamedColumns(input)) {
    const only = read(input, name);
    return { length: only.length, parts: [only] };
  }
  const names = Object.keys(input);
  const whole = name.replace(/column$/, "columns");
  const parts = names.map((part) => read(input[part], `"${part}" in ${whole}`));
  for (const part of parts) checkLength(part, parts[0]);
  return { length: parts[0].length, parts, names };
}

/** One result for each part, in the shape that the key came in. */
export function mapParts<Part>(
  { parts, names }: KeyParts<Part>,
  resultOf: (part: Part) => unknown,
): unknown {
  if (!names) return resultOf(parts[0]);
  return Object.fromEntries(names.map((name, at) => [name, resultOf(parts[at])]));
}

/** The parts of two keys that have the same name. */
export function pairParts(left: KeyParts, right: KeyParts): [AnyColumn, AnyColumn][] {
  const places = left.names?.map((name) => right.names?.indexOf(name) ?? -1) ?? [0];
  if (left.names?.length !== right.names?.length || places.includes(-1)) {
    const shape = ({ names }: KeyParts) => (names ? `{ ${names.join(", ")} }` : "a single column");
    throw new TypeError(`Cannot match ${shape(left)} with ${shape(right)}: columns pair by name`);
  }
  return left.parts.map((part, at) => [part, right.parts[places[at]]]);
}

// The engines under the public classes, and how a template is pointed at one of their copies.
import { type Kind, moduleOf } from "./kinds.js";

export interface Engine {
  /** Its folder in `src/table`. */
  readonly folder: string;
  /** What the names of its classes start with. */
  readonly prefix: string;
  /** The entry point that exports them. */
  readonly entryPoint: string;
  /** How doc comments speak of its order. */
  readonly order: string;
}

export const ORDERED: Engine = {
  folder: "ordered",
  prefix: "",
  entryPoint: "unboxed",
  order: "insertion order",
};

export const UNORDERED: Engine = {
  folder: "unordered",
  prefix: "Unordered",
  entryPoint: "unordered",
  order: "no set order",
};

/** The templates that the public classes are written against. */
const TEMPLATES = {
  table: "table/table.template",
  "map-iterator": "collections/map-iterator.template",
};

/** The file in `src/generated` with one part of an engine for one kind of key. */
export function fileOf({ prefix }: Engine, key: Kind, part: string): string {
  return [prefix.toLowerCase(), moduleOf(key), part].filter(Boolean).join("-");
}

export const tableNameOf = ({ prefix }: Engine, key: Kind): string => `${prefix}${key.name}Table`;

/** Swaps the imports of these parts for their copies. */
export function importsOf(
  engine: Engine,
  key: Kind,
  ...parts: (keyof typeof TEMPLATES)[]
): Record<string, string> {
  return Object.fromEntries(
    parts.map((part) => [TEMPLATES[part], `generated/${fileOf(engine, key, part)}`]),
  );
}

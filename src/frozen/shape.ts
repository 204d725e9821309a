// What tells one frozen class from another: the kind of its keys, and the kind of its values.
import type { Role, WritableArray } from "../kinds/storage.js";
import type { Serializer } from "../serializers/serializer.js";
import type { Column } from "./build/column.js";
import type { Field } from "./format.js";
import type { FrozenTable } from "./table.js";

export interface KeyKind<K = unknown> extends Field {
  /** The entry of `key`, or -1. `hasIds` is whether the table is an interner's. */
  find(table: FrozenTable, key: unknown, hasIds: boolean): number;
  get(table: FrozenTable, entry: number): K;
  /** Adds a row, or returns false if `key` is outside the domain. */
  append(column: Column, key: unknown): boolean;
  invalidError(key: unknown, role: Role, owner: string): Error;
  /** An array of the type that `keysArray` gives. */
  newArray(length: number): WritableArray<K>;
}

/** The keys that can be given as a range of bytes. */
export interface RangeKind<K> extends KeyKind<K> {
  findRange(
    table: FrozenTable,
    bytes: Uint8Array,
    start: number,
    end: number,
    hasIds: boolean,
  ): number;
}

export interface ValueKind<V = unknown> extends Field {
  get(table: FrozenTable, entry: number): V;
  /** Adds a row, or throws if `value` is outside the domain. */
  append(column: Column, value: unknown, owner: string, serializer?: Serializer<unknown>): void;
}

/** The values of a map. */
export interface MapValueKind<V = unknown> extends ValueKind<V> {
  /** An array of the type that `valuesArray` and `getMany` give. */
  newArray(length: number): WritableArray<V>;
  isArray(array: unknown): boolean;
  /** Throws if such an array cannot hold `value`. */
  check(value: unknown, owner: string): void;
}

export interface Shape<Values extends ValueKind = ValueKind> {
  readonly className: string;
  readonly keys: KeyKind;
  readonly values: Values;
}

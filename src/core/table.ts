import type { KeyColumn, State, ValueColumn } from "./column.js";
import type { Entries } from "./entries.js";
import { className } from "./kind-ids.js";

/** Hands a collection's table to `unboxed/node`. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol("table");

/** Stands between a table and its next write: to refuse it, or to tell a save under way. */
export interface WriteGuard {
  readonly readOnly: boolean;
  written: boolean;
}

/** A generated table, as the code that all classes share sees it. */
export interface AnyTable {
  readonly keys: KeyColumn<unknown>;
  readonly values: ValueColumn<unknown> | undefined;
  readonly entries: Entries;
  readonly capacity: number;
  guard: WriteGuard | undefined;
  indexOf(key: unknown): number;
  insert(key: unknown): number;
  admit(count: number): boolean;
  remove(key: unknown): boolean;
  resize(capacity: number): void;
  state(): State;
  restore(state: State): void;
  makeReadOnly(): void;
}

export function classNameOf({ keys, values }: AnyTable): string {
  return className(keys.id, values?.id ?? 0);
}

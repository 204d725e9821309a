import type { KeyStorage, State, ValueStorage } from "../kinds/storage.js";
import type { Block } from "../snapshot/block.js";

/** Hands a collection's table to the tests. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol("table");

/** Stands between a table and its next write: to refuse it, or to tell a save under way. */
export interface WriteGuard {
  readonly readOnly: boolean;
  written: boolean;
}

/** A place in a table's order, which stays right however the table changes. */
export interface AnyCursor {
  /** The next entry, or -1 from the end on. */
  next(): number;
  /** A cursor at the same place, which moves on its own. */
  copy(): AnyCursor;
}

/**
 * A table of either engine, as the code that all classes share sees it. An entry is the number by
 * which `keyAt` and the column of values know a key. It holds until the next write.
 */
export interface AnyTable {
  readonly keys: KeyStorage<unknown>;
  readonly values: ValueStorage<unknown> | undefined;
  readonly size: number;
  guard: WriteGuard | undefined;
  indexOf(key: unknown): number;
  insert(key: unknown): number;
  remove(key: unknown): boolean;
  cursor(): AnyCursor;
  keyAt(entry: number): unknown;
  saveKey(entry: number, block: Block): void;
  /** With `loadSome`, the two halves of a `Sink`. */
  expect(count: number): void;
  loadSome(block: Block, most: number): number;
  state(): State;
  /** Takes over the arrays of `state`. The table must be new. */
  restore(state: State): void;
  makeReadOnly(): void;
}

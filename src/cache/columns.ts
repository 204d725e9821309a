import type { State, Storage, ValueStorage } from "../kinds/storage.js";

/**
 * A cache's values, and the other columns that its table keeps in step with them. A cache has only
 * those that its options need.
 */
export class ColumnGroup implements Storage {
  readonly values: ValueStorage<unknown>;
  readonly #columns: Storage[];

  constructor(values: ValueStorage<unknown>) {
    this.values = values;
    this.#columns = [values];
  }

  /** Adds a column of zeros to a table that may already have entries. */
  add<Added extends Storage>(column: Added, capacity: number): Added {
    if (capacity > 0) column.resize(capacity, 0);
    this.#columns.push(column);
    return column;
  }

  get byteLength(): number {
    return this.#columns.reduce((bytes, column) => bytes + column.byteLength, 0);
  }

  resize(capacity: number, end: number): void {
    for (const column of this.#columns) column.resize(capacity, end);
  }

  move(to: number, from: number, count: number): void {
    for (const column of this.#columns) column.move(to, from, count);
  }

  release(from: number, count: number): void {
    // Only the values can keep anything alive.
    this.values.release(from, count);
  }

  /** Of the values alone. The other columns copy themselves. */
  state(end: number): State {
    return this.values.state(end);
  }

  restore(state: State): void {
    this.values.restore(state);
  }
}

/** Copies the first `used` elements of `old` into `fresh`, and returns that. */
export function resized<A extends Float64Array | Int32Array | Uint8Array>(
  old: A,
  fresh: A,
  used: number,
): A {
  if (used > 0) fresh.set(used < old.length ? old.subarray(0, used) : old);
  return fresh;
}

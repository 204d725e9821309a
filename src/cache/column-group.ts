import type { Storage } from "../kinds/column.js";

/** Several columns that a table keeps in step as one. A cache has only those its options need. */
export class ColumnGroup implements Storage {
  readonly #columns: Storage[];

  constructor(...columns: Storage[]) {
    this.#columns = columns;
  }

  /** Adds a column of zeros to a table that may already have entries. */
  add<Added extends Storage>(column: Added, capacity: number): Added {
    column.resize(capacity, 0);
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
    // Only the values, which come first, can keep anything alive.
    this.#columns[0].release(from, count);
  }
}

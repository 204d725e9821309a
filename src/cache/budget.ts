import { Float64Column } from "../kinds/float64.js";
import type { ColumnGroup } from "./column-group.js";

/** The sizes of a cache's entries, and their sum. */
export class Budget {
  total = 0;
  readonly #sizes: Float64Column;

  constructor(columns: ColumnGroup) {
    this.#sizes = columns.add(new Float64Column(), 0);
  }

  charge(entry: number, size: number): void {
    this.#sizes.set(entry, size);
    this.total += size;
  }

  refund(entry: number): void {
    this.total -= this.#sizes.get(entry);
  }
}

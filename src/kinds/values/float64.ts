import type { Block } from "../../snapshot/block.js";
import type { ValueColumn } from "../column.js";
import { Float64Column } from "../float64.js";

/** `Float64Column` as the values of a map. A set has no use for these methods, and leaves them out of a bundle. */
export class Float64Values extends Float64Column implements ValueColumn<number> {
  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.refusal(value, "value");
  }

  set(entry: number, value: number): void {
    this.array[entry] = value;
  }

  zero(entry: number): void {
    this.array[entry] = 0;
  }

  add(entry: number, delta: number): number {
    this.array[entry] += delta;
    return this.array[entry];
  }

  scatter(entries: Int32Array, source: Float64Array): void {
    for (let i = 0; i < entries.length; i++) this.array[entries[i]] = source[i];
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getFloat64(block.take(8), true);
  }
}

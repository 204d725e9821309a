import type { Block } from "../../snapshot/block.js";
import { Float64Storage } from "../float64.js";
import type { ValueStorage } from "../storage.js";

/** `Float64Storage` as the values of a map. A set has no use for these methods, and leaves them out of a bundle. */
export class Float64Values extends Float64Storage implements ValueStorage<number> {
  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.invalidError(value, "value");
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

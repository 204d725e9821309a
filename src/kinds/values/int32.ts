import type { Block } from "../../snapshot/block.js";
import { doesNotFit } from "../errors.js";
import { Int32Storage } from "../int32.js";
import type { ValueStorage } from "../storage.js";

/** `Int32Storage` as the values of a map. A set has no use for these methods, and leaves them out of a bundle. */
export class Int32Values extends Int32Storage implements ValueStorage<number> {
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
    const sum = this.array[entry] + delta;
    if ((sum | 0) !== sum) throw doesNotFit(sum, "sum", "an int32", "Long or Float64 values");
    this.array[entry] = sum;
    return sum;
  }

  scatter(entries: Int32Array, source: Int32Array): void {
    for (let i = 0; i < entries.length; i++) this.array[entries[i]] = source[i];
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getInt32(block.take(4), true);
  }
}

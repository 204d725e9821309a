import type { Block } from "../../snapshot/block.js";
import { doesNotFit } from "../errors.js";
import { Int32Storage, isInt32 } from "../int32.js";
import type { Hits, SummableStorage } from "../storage.js";

/**
 * `Int32Storage` as the values of a map. A set has no use for these methods, and leaves them out of a
 * bundle. Each kind has its own loops, since V8 is fast only where a loop sees one type of array.
 */
export class Int32Values extends Int32Storage implements SummableStorage<number> {
  /** `value` as it would read back, for the small form. Throws if it does not fit. */
  static checked(value: unknown, owner: string): number {
    if (isInt32(value)) return value | 0;
    throw new Int32Storage(owner).invalidError(value, "value");
  }

  static get ZERO(): number {
    return 0;
  }

  static sum(before: number, delta: number, _owner: string): number {
    const sum = before + delta;
    if ((sum | 0) !== sum) throw doesNotFit(sum, "sum", "an int32", "Long or Float64 values");
    return sum;
  }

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
    const sum = Int32Values.sum(this.array[entry], delta, this.owner);
    this.array[entry] = sum;
    return sum;
  }

  addEach(entries: Int32Array, deltas: Int32Array, stride: number): number {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) {
      const sum = array[entries[i]] + deltas[i * stride];
      if ((sum | 0) !== sum) return i;
      array[entries[i]] = sum;
    }
    return entries.length;
  }

  scatter(entries: Int32Array, source: Int32Array): void {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) array[entries[i]] = source[i];
  }

  gather({ count, positions, entries }: Hits, target: Int32Array, from: number): void {
    const { array } = this;
    for (let n = 0; n < count; n++) target[from + positions[n]] = array[entries[n]];
  }

  withSlots(length: number): Int32Values {
    const values = new Int32Values();
    values.resize(length, 0);
    return values;
  }

  copyEach(moves: Hits, target: Int32Values): void {
    this.gather(moves, target.array, 0);
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getInt32(block.take(4), true);
  }
}

import type { Block } from "../../snapshot/block.js";
import { Float64Storage, isFloat64 } from "../float64.js";
import type { Hits, SummableStorage } from "../storage.js";

/**
 * `Float64Storage` as the values of a map. A set has no use for these methods, and leaves them out of a
 * bundle. Each kind has its own loops, since V8 is fast only where a loop sees one type of array.
 */
export class Float64Values extends Float64Storage implements SummableStorage<number> {
  /** `value` as it would read back, for the small form. Throws if it does not fit. */
  static checked(value: unknown, owner: string): number {
    if (isFloat64(value)) return value;
    throw new Float64Storage(owner).invalidError(value, "value");
  }

  static get ZERO(): number {
    return 0;
  }

  static sum(before: number, delta: number, _owner: string): number {
    return before + delta;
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
    const sum = Float64Values.sum(this.array[entry], delta, this.owner);
    this.array[entry] = sum;
    return sum;
  }

  addEach(entries: Int32Array, deltas: Float64Array, stride: number): number {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) {
      array[entries[i]] += deltas[i * stride];
    }
    return entries.length;
  }

  scatter(entries: Int32Array, source: Float64Array): void {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) array[entries[i]] = source[i];
  }

  gather({ count, positions, entries }: Hits, target: Float64Array, from: number): void {
    const { array } = this;
    for (let n = 0; n < count; n++) target[from + positions[n]] = array[entries[n]];
  }

  withSlots(length: number): Float64Values {
    const values = new Float64Values();
    values.resize(length, 0);
    return values;
  }

  copyEach(moves: Hits, target: Float64Values): void {
    this.gather(moves, target.array, 0);
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getFloat64(block.take(8), true);
  }
}

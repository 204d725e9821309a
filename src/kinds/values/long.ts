import type { Block } from "../../snapshot/block.js";
import { doesNotFit, withAnyValues } from "../errors.js";
import { isLong, LongStorage } from "../long.js";
import type { Hits, SummableStorage } from "../storage.js";

/**
 * `LongStorage` as the values of a map. A set has no use for these methods, and leaves them out of a
 * bundle. Each kind has its own loops, since V8 is fast only where a loop sees one type of array.
 */
export class LongValues extends LongStorage implements SummableStorage<bigint> {
  /** `value` as it would read back, for the small form. Throws if it does not fit. */
  static checked(value: unknown, owner: string): bigint {
    if (isLong(value)) return value;
    throw new LongStorage(owner).invalidError(value, "value");
  }

  static get ZERO(): bigint {
    return 0n;
  }

  static sum(before: bigint, delta: bigint, owner: string): bigint {
    // Wrapping keeps V8 in machine integers. A sum has wrapped if it moved against the delta.
    const sum = BigInt.asIntN(64, before + delta);
    if (sum < before === delta < 0n) return sum;
    throw doesNotFit(before + delta, "sum", "an int64", withAnyValues(owner));
  }

  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.invalidError(value, "value");
  }

  set(entry: number, value: bigint): void {
    this.array[entry] = value;
  }

  zero(entry: number): void {
    this.array[entry] = 0n;
  }

  add(entry: number, delta: bigint): bigint {
    const sum = LongValues.sum(this.array[entry], delta, this.owner);
    this.array[entry] = sum;
    return sum;
  }

  addEach(entries: Int32Array, deltas: BigInt64Array, stride: number): number {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) {
      const before = array[entries[i]];
      const delta = deltas[i * stride];
      const sum = BigInt.asIntN(64, before + delta);
      if (sum < before !== delta < 0n) return i;
      array[entries[i]] = sum;
    }
    return entries.length;
  }

  scatter(entries: Int32Array, source: BigInt64Array): void {
    const { array } = this;
    for (let i = 0; i < entries.length; i++) array[entries[i]] = source[i];
  }

  gather({ count, positions, entries }: Hits, target: BigInt64Array, from: number): void {
    const { array } = this;
    for (let n = 0; n < count; n++) target[from + positions[n]] = array[entries[n]];
  }

  withSlots(length: number): LongValues {
    const values = new LongValues();
    values.resize(length, 0);
    return values;
  }

  copyEach(moves: Hits, target: LongValues): void {
    this.gather(moves, target.array, 0);
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getBigInt64(block.take(8), true);
  }
}

import type { Block } from "../../snapshot/block.js";
import { doesNotFit } from "../errors.js";
import { LongStorage } from "../long.js";
import type { ValueStorage } from "../storage.js";
import { wordsOf } from "../word-stage.js";

/** `LongStorage` as the values of a map. A set has no use for these methods, and leaves them out of a bundle. */
export class LongValues extends LongStorage implements ValueStorage<bigint> {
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
    const before = this.array[entry];
    // Wrapping keeps V8 in machine integers. A sum has wrapped if it moved against the delta.
    const sum = BigInt.asIntN(64, before + delta);
    if (sum < before !== delta < 0n) {
      throw doesNotFit(before + delta, "sum", "an int64", "a map to any value, such as Int32Map");
    }
    this.array[entry] = sum;
    return sum;
  }

  scatter(entries: Int32Array, source: BigInt64Array): void {
    const to = this.halves;
    const from = wordsOf(source);
    for (let i = 0; i < entries.length; i++) {
      to[entries[i] * 2] = from[i * 2];
      to[entries[i] * 2 + 1] = from[i * 2 + 1];
    }
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getBigInt64(block.take(8), true);
  }
}

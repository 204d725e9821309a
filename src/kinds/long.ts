import type { Block } from "../snapshot/block.js";
import { BigIntColumn } from "./bigint-column.js";
import type { Role, ValueColumn, WordColumn } from "./column.js";
import { doesNotFit, notABigInt } from "./refusal.js";
import { stagedLong, wordsOf } from "./word-stage.js";

const NO_LONGS = /* @__PURE__ */ new BigInt64Array(0);

const joined = /* @__PURE__ */ new BigInt64Array(1);
const joinedWords = /* @__PURE__ */ wordsOf(joined);

/** Bigints that are 64-bit signed integers. */
export class LongColumn
  extends BigIntColumn<BigInt64Array>
  implements ValueColumn<bigint>, WordColumn<bigint>
{
  constructor() {
    super(NO_LONGS);
  }

  get id(): number {
    return 2;
  }

  newArray(length: number): BigInt64Array {
    return new BigInt64Array(length);
  }

  fits(value: unknown): value is bigint {
    return typeof value === "bigint" && BigInt.asIntN(64, value) === value;
  }

  refusal(value: unknown, role: Role): Error {
    if (typeof value !== "bigint") return notABigInt(value, role);
    const wrapping = `BigInt.asIntN(64, ${role}) to wrap it, in reads too`;
    const isUint64 = role === "key" && BigInt.asUintN(64, value) === value;
    return doesNotFit(
      value,
      role,
      "an int64",
      isUint64 ? `a Uint64Set or Uint64Map, or ${wrapping}` : wrapping,
    );
  }

  get(entry: number): bigint {
    return this.array[entry];
  }

  // As values

  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.refusal(value, "value");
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

  // As keys

  stage(key: unknown): boolean {
    if (!this.fits(key)) return false;
    stagedLong[0] = key;
    return true;
  }

  fromWords(first: number, second: number): bigint {
    joinedWords[0] = first;
    joinedWords[1] = second;
    return joined[0];
  }
}

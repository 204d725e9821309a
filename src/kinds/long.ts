import { BigIntColumn } from "./bigint-column.js";
import type { Role, WordColumn } from "./column.js";
import { regrown } from "./number-column.js";
import { doesNotFit, notABigInt } from "./refusal.js";
import { otherLong, otherWords, stagedLong } from "./word-stage.js";

const NO_LONGS = /* @__PURE__ */ new BigInt64Array(0);

/** Bigints that are 64-bit signed integers. */
export class LongColumn extends BigIntColumn<BigInt64Array> implements WordColumn<bigint> {
  array: BigInt64Array = NO_LONGS;

  get id(): number {
    return 2;
  }

  resize(capacity: number, end: number): void {
    this.adopt(regrown<BigInt64Array>(BigInt64Array, this.array, capacity, end));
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

  stage(key: unknown): boolean {
    if (!this.fits(key)) return false;
    stagedLong[0] = key;
    return true;
  }

  fromWords(first: number, second: number): bigint {
    otherWords[0] = first;
    otherWords[1] = second;
    return otherLong[0];
  }
}

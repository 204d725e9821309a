import { BigIntStorage } from "./bigint-storage.js";
import { doesNotFit, notABigInt, withAnyValues, withKeys } from "./errors.js";
import type { Role, WordStorage } from "./storage.js";
import { otherLong, otherWords, stagedLong } from "./word-stage.js";

const NO_LONGS = /* @__PURE__ */ new BigInt64Array(0);

export const isLong = (value: unknown): value is bigint =>
  typeof value === "bigint" && BigInt.asIntN(64, value) === value;

/** Bigints that are 64-bit signed integers. */
export class LongStorage extends BigIntStorage<BigInt64Array> implements WordStorage<bigint> {
  array: BigInt64Array = NO_LONGS;
  readonly id = 2;

  static fitsSmall(key: unknown): boolean {
    return isLong(key);
  }

  newArray(length: number): BigInt64Array {
    return new BigInt64Array(length);
  }

  fits(value: unknown): value is bigint {
    return isLong(value);
  }

  invalidError(value: unknown, role: Role): Error {
    if (typeof value !== "bigint") return notABigInt(value, role, this.owner);
    const isUint64 = role === "key" && BigInt.asUintN(64, value) === value;
    const wider =
      role === "key" ? isUint64 && withKeys(this.owner, "Uint64") : withAnyValues(this.owner);
    // Wrapping would put a sorted class's largest keys first.
    const wrapping = this.owner.includes("Sorted")
      ? "an offset that brings every key into range"
      : `BigInt.asIntN(64, ${role}) to wrap it, in reads too`;
    return doesNotFit(value, role, "an int64", wider ? `${wider}, or ${wrapping}` : wrapping);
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

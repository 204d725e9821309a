import { BigIntStorage } from "./bigint-storage.js";
import { doesNotFit, notABigInt, withKeys } from "./errors.js";
import type { Role, WordStorage } from "./storage.js";
import { otherUint64, otherWords, stagedLong } from "./word-stage.js";

const NO_UINT64S = /* @__PURE__ */ new BigUint64Array(0);

const isUint64 = (value: unknown): value is bigint =>
  typeof value === "bigint" && BigInt.asUintN(64, value) === value;

/** Bigints from 0 to 2^64 - 1. They can be keys but not values. */
export class Uint64Storage extends BigIntStorage<BigUint64Array> implements WordStorage<bigint> {
  array: BigUint64Array = NO_UINT64S;
  readonly id = 6;

  static fitsSmall(key: unknown): boolean {
    return isUint64(key);
  }

  newArray(length: number): BigUint64Array {
    return new BigUint64Array(length);
  }

  fits(value: unknown): value is bigint {
    return isUint64(value);
  }

  invalidError(value: unknown, role: Role): Error {
    if (typeof value !== "bigint") return notABigInt(value, role, this.owner);
    const other = withKeys(this.owner, BigInt.asIntN(64, value) === value ? "Long" : "Bytes");
    return doesNotFit(value, role, "a uint64", other ?? "a class with other keys");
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
    return otherUint64[0];
  }
}

import { BigIntStorage } from "./bigint-storage.js";
import { doesNotFit, notABigInt } from "./errors.js";
import { regrown } from "./number-storage.js";
import type { Role, WordStorage } from "./storage.js";
import { otherUint64, otherWords, stagedLong } from "./word-stage.js";

const NO_UINT64S = /* @__PURE__ */ new BigUint64Array(0);

/** Bigints from 0 to 2^64 - 1. They can be keys but not values. */
export class Uint64Storage extends BigIntStorage<BigUint64Array> implements WordStorage<bigint> {
  array: BigUint64Array = NO_UINT64S;

  get id(): number {
    return 6;
  }

  resize(capacity: number, end: number): void {
    this.adopt(regrown<BigUint64Array>(BigUint64Array, this.array, capacity, end));
  }

  newArray(length: number): BigUint64Array {
    return new BigUint64Array(length);
  }

  fits(value: unknown): value is bigint {
    return typeof value === "bigint" && BigInt.asUintN(64, value) === value;
  }

  invalidError(value: unknown, role: Role): Error {
    if (typeof value !== "bigint") return notABigInt(value, role);
    const isLong = BigInt.asIntN(64, value) === value;
    return doesNotFit(
      value,
      role,
      "a uint64",
      isLong ? "a LongSet or LongMap" : "a BytesSet or BytesMap",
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
    return otherUint64[0];
  }
}

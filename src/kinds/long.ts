import { BigIntStorage } from "./bigint-storage.js";
import { doesNotFit, notABigInt } from "./errors.js";
import { regrown } from "./number-storage.js";
import type { Role, WordStorage } from "./storage.js";
import { otherLong, otherWords, stagedLong } from "./word-stage.js";

const NO_LONGS = /* @__PURE__ */ new BigInt64Array(0);

/** Bigints that are 64-bit signed integers. */
export class LongStorage extends BigIntStorage<BigInt64Array> implements WordStorage<bigint> {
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

  invalidError(value: unknown, role: Role): Error {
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

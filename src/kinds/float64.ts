import { asWords } from "../base/halves.js";
import { hashHalves } from "../records/mixer.js";
import type { Block } from "../snapshot/block.js";
import { ofAnotherType } from "./errors.js";
import { NumberStorage } from "./number-storage.js";
import type { KeyStorage, OnInvalid, Role, WordStorage } from "./storage.js";
import { otherNumber, otherWords, stagedLong, stagedNumber, stagedWords } from "./word-stage.js";

const NO_FLOAT64S = /* @__PURE__ */ new Float64Array(0);

export const isFloat64 = (value: unknown): value is number => typeof value === "number";

/** NaN has many bit patterns. As a key, and when saved, it has this one. */
const NAN_BITS = 0x7ff8000000000000n;
const NAN_WORDS = /* @__PURE__ */ asWords(/* @__PURE__ */ BigInt64Array.of(NAN_BITS));

function stageNumber(key: number): void {
  // Adding 0 turns -0 into 0.
  if (Number.isNaN(key)) stagedLong[0] = NAN_BITS;
  else stagedNumber[0] = key + 0;
}

/** Any number. As a key, -0 is 0 and every NaN is the same; as a value, -0 is kept. */
export class Float64Storage
  extends NumberStorage<number, Float64Array>
  implements KeyStorage<number, Float64Array>, WordStorage<number>
{
  array: Float64Array = NO_FLOAT64S;
  readonly id = 3;

  static fitsSmall(key: unknown): boolean {
    return isFloat64(key);
  }

  newArray(length: number): Float64Array {
    return new Float64Array(length);
  }

  fits(value: unknown): value is number {
    return isFloat64(value);
  }

  invalidError(value: unknown, role: Role): Error {
    return ofAnotherType(value, role, this.owner, "number", "Number");
  }

  get(entry: number): number {
    return this.array[entry];
  }

  save(entry: number, block: Block): void {
    const offset = block.append(8);
    const value = this.array[entry];
    // Equal contents must give equal bytes, so every NaN is saved as the same one.
    if (Number.isNaN(value)) block.view.setBigInt64(offset, NAN_BITS, true);
    else block.view.setFloat64(offset, value, true);
  }

  stage(key: unknown): boolean {
    // `fits`, spelled out. The two calls saved keep a map's `get` short enough for V8 to inline it.
    if (typeof key !== "number") return false;
    stageNumber(key);
    return true;
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): Float64Array {
    return this.coerce(input, onInvalid);
  }

  stageAt(batch: Float64Array, index: number): void {
    stageNumber(batch[index]);
  }

  stageSaved(block: Block): void {
    this.stage(block.view.getFloat64(block.take(8), true));
  }

  stageStored(entry: number): void {
    this.stageAt(this.array, entry);
  }

  fromWords(first: number, second: number): number {
    otherWords[0] = first;
    otherWords[1] = second;
    return otherNumber[0];
  }

  hash(seed: number): number {
    return hashHalves(stagedWords[0], stagedWords[1], seed);
  }

  hashAt(entry: number, seed: number): number {
    const key = this.array[entry];
    if (Number.isNaN(key)) return hashHalves(NAN_WORDS[0], NAN_WORDS[1], seed);
    otherNumber[0] = key;
    return hashHalves(otherWords[0], otherWords[1], seed);
  }

  matches(entry: number, last: number): boolean {
    if (entry > last) return false;
    const stored = this.array[entry];
    const staged = stagedNumber[0];
    return stored === staged || (Number.isNaN(stored) && Number.isNaN(staged));
  }

  store(entry: number): void {
    this.array[entry] = stagedNumber[0];
  }
}

import { murmurHash3 } from "../records/mixer.js";
import type { Block } from "../snapshot/block.js";
import { doesNotFit, lacksFloat64, ofAnotherType } from "./errors.js";
import { NumberStorage } from "./number-storage.js";
import type { KeyStorage, OnInvalid, Role, WordStorage } from "./storage.js";
import { stagedWords } from "./word-stage.js";

const NO_INT32S = /* @__PURE__ */ new Int32Array(0);

export const isInt32 = (value: unknown): value is number =>
  typeof value === "number" && (value | 0) === value;

/** Numbers that are 32-bit signed integers. -0 counts as 0. */
export class Int32Storage
  extends NumberStorage<number, Int32Array>
  implements KeyStorage<number, Int32Array>, WordStorage<number>
{
  array: Int32Array = NO_INT32S;
  readonly id = 1;

  static fitsSmall(key: unknown): boolean {
    return isInt32(key);
  }

  newArray(length: number): Int32Array {
    return new Int32Array(length);
  }

  fits(value: unknown): value is number {
    return isInt32(value);
  }

  invalidError(value: unknown, role: Role): Error {
    const { owner } = this;
    if (typeof value !== "number") return ofAnotherType(value, role, owner, "number", "Number");
    const wider = lacksFloat64(owner) ? "Long or String" : "Float64";
    return doesNotFit(value, role, "an int32", `a class with ${wider} ${role}s`);
  }

  get(entry: number): number {
    return this.array[entry];
  }

  save(entry: number, block: Block): void {
    const offset = block.append(4);
    block.view.setInt32(offset, this.array[entry], true);
  }

  stage(key: unknown): boolean {
    if (!this.fits(key)) return false;
    stagedWords[0] = key;
    return true;
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): Int32Array {
    return this.coerce(input, onInvalid);
  }

  stageAt(batch: Int32Array, index: number): void {
    stagedWords[0] = batch[index];
  }

  stageSaved(block: Block): void {
    stagedWords[0] = block.view.getInt32(block.take(4), true);
  }

  stageStored(entry: number): void {
    this.stageAt(this.array, entry);
  }

  idAt(entry: number): number {
    return this.array[entry];
  }

  fromWords(first: number, _second: number): number {
    return first;
  }

  hash(seed: number): number {
    return murmurHash3(stagedWords[0] ^ seed);
  }

  hashAt(entry: number, seed: number): number {
    return murmurHash3(this.array[entry] ^ seed);
  }

  matches(entry: number, last: number): boolean {
    return entry <= last && this.array[entry] === stagedWords[0];
  }

  store(entry: number): void {
    this.array[entry] = stagedWords[0];
  }
}

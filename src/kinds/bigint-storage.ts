import { asWords } from "../base/halves.js";
import { hashHalves } from "../records/mixer.js";
import type { Block } from "../snapshot/block.js";
import { NumberStorage } from "./number-storage.js";
import type { KeyStorage, OnInvalid } from "./storage.js";
import { stagedLong, stagedWords } from "./word-stage.js";

const NO_HALVES = /* @__PURE__ */ new Int32Array(0);

/** What the kinds of 64-bit integers share. Keys are hashed and compared as pairs of int32s. */
export abstract class BigIntStorage<A extends BigInt64Array | BigUint64Array>
  extends NumberStorage<bigint, A>
  implements KeyStorage<bigint, Int32Array>
{
  protected halves: Int32Array = NO_HALVES;

  abstract get(entry: number): bigint;
  abstract stage(key: unknown): boolean;

  override adopt(array: A): void {
    this.halves = asWords(array);
    this.array = array;
  }

  save(entry: number, block: Block): void {
    const offset = block.append(8);
    block.view.setBigInt64(offset, this.array[entry], true);
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): Int32Array {
    return asWords(this.coerce(input, onInvalid));
  }

  stageAt(batch: Int32Array, index: number): void {
    stagedWords[0] = batch[index * 2];
    stagedWords[1] = batch[index * 2 + 1];
  }

  stageSaved(block: Block): void {
    stagedLong[0] = block.view.getBigInt64(block.take(8), true);
  }

  stageStored(entry: number): void {
    this.stageAt(this.halves, entry);
  }

  idAt(entry: number): number {
    return this.halves[entry * 2];
  }

  hash(seed: number): number {
    return hashHalves(stagedWords[0], stagedWords[1], seed);
  }

  hashAt(entry: number, seed: number): number {
    return hashHalves(this.halves[entry * 2], this.halves[entry * 2 + 1], seed);
  }

  matches(entry: number, last: number): boolean {
    if (entry > last) return false;
    const { halves } = this;
    return halves[entry * 2] === stagedWords[0] && halves[entry * 2 + 1] === stagedWords[1];
  }

  store(entry: number): void {
    this.halves[entry * 2] = stagedWords[0];
    this.halves[entry * 2 + 1] = stagedWords[1];
  }
}

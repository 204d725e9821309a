import { hashHalves } from "../records/mixer.js";
import { isInt32 } from "./int32.js";
import type { KeyStorage } from "./storage.js";
import { isArrayKey, TupleStorage } from "./tuple-storage.js";
import { stagedWords } from "./word-stage.js";

/** Two int32s, by their contents. They can be a key but not a value. */
export class Int32PairStorage extends TupleStorage implements KeyStorage<unknown, Int32Array> {
  readonly id = 10;
  readonly width = 2;

  get(entry: number): [number, number] {
    const { words } = this;
    return [words[entry * 2], words[entry * 2 + 1]];
  }

  stage(key: unknown): boolean {
    if (!isArrayKey(key) || key.length !== 2) return false;
    const x = key[0];
    const y = key[1];
    if (!isInt32(x) || !isInt32(y)) return false;
    stagedWords[0] = x;
    stagedWords[1] = y;
    return true;
  }

  stageAt(batch: Int32Array, index: number): void {
    stagedWords[0] = batch[index * 2];
    stagedWords[1] = batch[index * 2 + 1];
  }

  hash(seed: number): number {
    return hashHalves(stagedWords[0], stagedWords[1], seed);
  }

  hashAt(entry: number, seed: number): number {
    return hashHalves(this.words[entry * 2], this.words[entry * 2 + 1], seed);
  }

  matches(entry: number, last: number): boolean {
    if (entry > last) return false;
    const { words } = this;
    return words[entry * 2] === stagedWords[0] && words[entry * 2 + 1] === stagedWords[1];
  }

  store(entry: number): void {
    this.words[entry * 2] = stagedWords[0];
    this.words[entry * 2 + 1] = stagedWords[1];
  }
}

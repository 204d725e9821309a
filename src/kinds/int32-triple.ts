import { hashHalves, murmurHash3 } from "../records/mixer.js";
import { isInt32 } from "./int32.js";
import type { KeyStorage } from "./storage.js";
import { isArrayKey, TupleStorage } from "./tuple-storage.js";
import { stagedWords } from "./word-stage.js";

const hashTriple = (words: Int32Array, at: number, seed: number): number =>
  murmurHash3(hashHalves(words[at], words[at + 1], seed) ^ words[at + 2]);

/** Three int32s, by their contents. They can be a key but not a value. */
export class Int32TripleStorage extends TupleStorage implements KeyStorage<unknown, Int32Array> {
  readonly id = 11;
  readonly width = 3;

  get(entry: number): [number, number, number] {
    const { words } = this;
    return [words[entry * 3], words[entry * 3 + 1], words[entry * 3 + 2]];
  }

  stage(key: unknown): boolean {
    if (!isArrayKey(key) || key.length !== 3) return false;
    const x = key[0];
    const y = key[1];
    const z = key[2];
    if (!isInt32(x) || !isInt32(y) || !isInt32(z)) return false;
    stagedWords[0] = x;
    stagedWords[1] = y;
    stagedWords[2] = z;
    return true;
  }

  stageAt(batch: Int32Array, index: number): void {
    stagedWords[0] = batch[index * 3];
    stagedWords[1] = batch[index * 3 + 1];
    stagedWords[2] = batch[index * 3 + 2];
  }

  hash(seed: number): number {
    return hashTriple(stagedWords, 0, seed);
  }

  hashAt(entry: number, seed: number): number {
    return hashTriple(this.words, entry * 3, seed);
  }

  matches(entry: number, last: number): boolean {
    if (entry > last) return false;
    const { words } = this;
    return (
      words[entry * 3] === stagedWords[0] &&
      words[entry * 3 + 1] === stagedWords[1] &&
      words[entry * 3 + 2] === stagedWords[2]
    );
  }

  store(entry: number): void {
    this.words[entry * 3] = stagedWords[0];
    this.words[entry * 3 + 1] = stagedWords[1];
    this.words[entry * 3 + 2] = stagedWords[2];
  }
}

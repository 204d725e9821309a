import { viewOf } from "../../base/bytes.js";
import { hashBytes, hashWord, hashWords, secondHash } from "../hash.js";
import type { Column } from "./column.js";

/** The two hashes of each of some keys. */
export class Hashes {
  readonly first: Int32Array;
  /** For keys of 32 bits, the same array as `first`. */
  readonly second: Int32Array;

  constructor(count: number, areSame: boolean) {
    this.first = new Int32Array(count);
    this.second = areSame ? this.first : new Int32Array(count);
  }

  /** Hashes the keys in these `rows`, or else in all. */
  fill(keys: Column, rows: Int32Array | undefined, seed0: number, seed1: number): void {
    const { first, second } = this;
    const { words, data, isVariable, rowWords } = keys;
    // Hashing reads a word past the last key.
    data.length = data.extend(4);
    const view = viewOf(data.bytes);
    for (let i = 0; i < first.length; i++) {
      const row = rows === undefined ? i : rows[i];
      if (isVariable) {
        const start = keys.startOf(row);
        first[i] = hashBytes(view, start, keys.endOf(row) - start, seed0, seed1);
        second[i] = secondHash[0];
      } else if (rowWords === 2) {
        first[i] = hashWords(words[2 * row], words[2 * row + 1], seed0, seed1);
        second[i] = secondHash[0];
      } else {
        first[i] = hashWord(words[row], seed0);
      }
    }
  }

  /** Room for the hashes of `count` keys of the same kind. */
  blank(count: number): Hashes {
    return new Hashes(count, this.first === this.second);
  }
}

import { murmurHash3 as mixer } from "../hash/hash-common.js";

// Node's bundle has this in the same file as the tables, where V8 calls it with no check.
export const murmurHash3 = mixer;

/** Hashes a 64-bit key. The seed is mixed in before the halves meet, so no pair always collides. */
export const hashHalves = (first: number, second: number, seed: number): number =>
  murmurHash3(murmurHash3(first ^ seed) ^ second);

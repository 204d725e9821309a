import { murmurHash3 as mixer } from "../hash/hash-common.js";

// A constant, unlike a function declaration, needs no check that it is still the same function.
export const murmurHash3 = mixer;

/** Hashes a 64-bit key. The seed is mixed in before the halves meet, so no pair always collides. */
export const hashHalves = (first: number, second: number, seed: number): number =>
  murmurHash3(murmurHash3(first ^ seed) ^ second);

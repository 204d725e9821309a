import { murmurHash3 as importedMixer } from "../hash/hash-common.js";

const murmurHash3 = importedMixer;

/** Hashes a 64-bit key. The seed is mixed in before the halves meet, so no pair always collides. */
export function hashHalves(first: number, second: number, seed: number): number {
  return murmurHash3(murmurHash3(first ^ seed) ^ second);
}

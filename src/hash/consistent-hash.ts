import { checkInteger } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { checkLong } from "./arguments.js";
import { highHalf, lowHalf, splitLong } from "./bits.js";
import { Word64 } from "./functions/word64.js";
import { type HashCode, isHashCode } from "./hashers/hash-code.js";

/** A linear congruential generator: its multiplier is 2862933555777941757. */
const MULTIPLIER = /* @__PURE__ */ new Word64(0x27bb2ee6, 0x87b0b0fd);
const INCREMENT = /* @__PURE__ */ new Word64(0, 1);

/**
 * Assigns `input` a bucket from 0 to `buckets - 1`, as Guava's `Hashing.consistentHash`. Going from
 * n buckets to n + 1 moves only one input in n + 1, and only into the new bucket.
 */
export function consistentHash(input: bigint | HashCode, buckets: number): number {
  const state = seedOf(input);
  checkInteger("The number of buckets", buckets, 1, 0x7fffffff);
  for (let bucket = 0; ; ) {
    state.multiply(MULTIPLIER).add(INCREMENT);
    // Guava's sum is an int: the largest draw wraps to a negative one, which ends the walk.
    const draw = ((state.high >>> 1) + 1) | 0;
    const next = (bucket + 1) / (draw / 2 ** 31);
    if (next < 0 || next >= buckets) return bucket;
    bucket = next | 0;
  }
}

function seedOf(input: bigint | HashCode): Word64 {
  if (isHashCode(input)) return new Word64(input.high, input.low);
  if (typeof input !== "bigint") throw wrongType("The input must be a bigint or a HashCode", input);
  splitLong(checkLong("The input", input));
  return new Word64(highHalf(), lowHalf());
}

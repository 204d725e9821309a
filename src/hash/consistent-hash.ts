import { highHalf, lowHalf, splitLong } from "./bits.js";
import { checkInteger, checkLong, wrongType } from "./checks.js";
import { HashCode } from "./hash-code.js";
import { Word64 } from "./word64.js";

/** A linear congruential generator: its multiplier is 2862933555777941757. */
const MULTIPLIER = /* @__PURE__ */ new Word64(0x27bb2ee6, 0x87b0b0fd);
const INCREMENT = /* @__PURE__ */ new Word64(0, 1);

/**
 * Assigns `input` a bucket from 0 to `buckets - 1`, as Guava's `Hashing.consistentHash`. Going from
 * n buckets to n + 1 moves only one input in n + 1, and only into the new bucket.
 */
export function consistentHash(input: bigint | HashCode, buckets: number): number {
  const state = seedOf(input);
  checkInteger(buckets, 1, 0x7fffffff, "The number of buckets");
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
  if (input instanceof HashCode) return new Word64(input.high, input.low);
  if (typeof input !== "bigint") throw wrongType("The input", "a bigint or a HashCode", input);
  splitLong(checkLong(input, "The input"));
  return new Word64(highHalf(), lowHalf());
}

// Flipping any one input bit should flip each output bit about half the time.
import { expect, test } from "vitest";
import { joinHalves } from "../../../src/hash/bits.js";
import { HashCommon, HashUtil, sipHash24 } from "../../../src/hash/index.js";

const SAMPLES = 4000;
const source = sipHash24();
const RANDOM = Int32Array.from({ length: 3 * SAMPLES }, (_, i) => source.hashInt(i).asInt());

/** How far from one half the worst pair of input and output bit is. `mixer` takes three words. */
function worstBias(mixer, inputBits) {
  const flips = new Int32Array(32 * inputBits);
  for (let sample = 0; sample < SAMPLES; sample++) {
    const words = [...RANDOM.subarray(3 * sample, 3 * sample + 3)];
    const hash = mixer(...words);
    for (let bit = 0; bit < inputBits; bit++) {
      words[bit >>> 5] ^= 1 << bit;
      const changed = hash ^ mixer(...words);
      words[bit >>> 5] ^= 1 << bit;
      for (let out = 0; out < 32; out++) flips[32 * bit + out] += (changed >>> out) & 1;
    }
  }
  return Math.max(...Array.from(flips, (count) => Math.abs(count / SAMPLES - 0.5)));
}

const longMixer = (shift) => (low, high) =>
  Number(BigInt.asIntN(32, HashCommon.murmurHash3Long(joinHalves(low, high)) >> shift));

// Sampling alone gives a perfect mixer a worst bias of about 0.03. The six-shift hash and
// one-at-a-time are weaker by design, and are held to what they reach.
test.each([
  ["murmurHash3", HashCommon.murmurHash3, 32, 0.04],
  ["murmurHash3Long, low half", longMixer(0n), 64, 0.04],
  ["murmurHash3Long, high half", longMixer(32n), 64, 0.04],
  ["intHashCode", HashUtil.intHashCode, 32, 0.25],
  ["finalMix", HashUtil.finalMix, 96, 0.05],
  ["longHashCode", (low, high) => HashUtil.longHashCode(joinHalves(low, high)), 64, 0.05],
  [
    "timestampHashCode",
    (seconds, nanos) => HashUtil.timestampHashCode(seconds, nanos & 0x1fffffff),
    61,
    0.05,
  ],
  [
    "binaryHashCode",
    (a, b) => HashUtil.binaryHashCode(Uint8Array.of(a, a >> 8, a >> 16, a >> 24, b)),
    40,
    0.3,
  ],
])("%s avalanches", (_, mixer, inputBits, limit) => {
  expect(worstBias(mixer, inputBits)).toBeLessThan(limit);
});

test("the measure catches a mixer that does not", () => {
  expect(worstBias(HashCommon.mix, 32)).toBe(0.5);
});

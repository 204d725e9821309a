// The hashes of the frozen format. Saved files depend on every bit of them, so none can ever change.
//
// A key has two hashes of 32 bits. The first picks its bucket. Both, with the bucket's pilot, pick
// its slot. For a key of 32 bits they are the same.
import { murmurHash3 } from "../records/mixer.js";

/** Where a function that returns a key's first hash leaves the second. */
export const secondHash: Int32Array = /* @__PURE__ */ new Int32Array(1);

export const hashWord = (word: number, seed0: number): number => murmurHash3(word ^ seed0);

/** No two keys have the same pair of hashes, since each step can be undone. */
export const hashWords = (low: number, high: number, seed0: number, seed1: number): number => {
  const mixed = murmurHash3(low ^ seed0);
  const first = murmurHash3(mixed ^ high ^ seed1);
  secondHash[0] = first + mixed;
  return first;
};

/** Keeps those bytes of the last word that belong to a key of `length` bytes. */
export const tailMask = (length: number): number => ~(-1 << (length << 3));

/**
 * HalfSipHash-1-3. The quicker multiplying hashes have keys that collide under every seed, and two
 * such keys could never be frozen together. It reads up to 4 bytes past the key.
 */
export const hashBytes = (
  view: DataView,
  start: number,
  length: number,
  seed0: number,
  seed1: number,
): number => {
  const whole = length >> 2;
  let a = seed0 | 0;
  let b = seed1 | 0;
  let c = seed0 ^ 0x6c796765;
  let d = seed1 ^ 0x74656462;
  for (let i = 0; i < whole + 4; i++) {
    let word = 0;
    if (i <= whole) {
      word = view.getInt32(start + 4 * i, true);
      if (i === whole) word = (word & tailMask(length)) | (length << 24);
    }
    d ^= word;
    a = (a + b) | 0;
    b = ((b << 5) | (b >>> 27)) ^ a;
    c = (c + d) | 0;
    d = ((d << 8) | (d >>> 24)) ^ c;
    a = (((a << 16) | (a >>> 16)) + d) | 0;
    d = ((d << 7) | (d >>> 25)) ^ a;
    c = (c + b) | 0;
    b = ((b << 13) | (b >>> 19)) ^ c;
    c = (c << 16) | (c >>> 16);
    a ^= word;
    if (i === whole) c ^= 0xff;
  }
  secondHash[0] = a ^ c;
  return b ^ d;
};

/** The factor with which `reduce` gives a number below `count`. */
export const scaleFor = (count: number): number => count / 2 ** 32;

/** One multiplication of doubles, which every machine rounds alike, in place of a division. */
export const reduce = (hash: number, scale: number): number => ((hash >>> 0) * scale) | 0;

/**
 * The pilot moves each key by a stride of its own. One multiplication then parts the keys of a
 * bucket, whose first hashes are close: a whole mixer makes a lookup a fifth slower.
 */
export const slotOf = (first: number, second: number, pilot: number, scale: number): number =>
  reduce(Math.imul((second + Math.imul(first | 1, pilot)) | 0, 0x9e3779b1), scale);

// A record is a run of bytes laid out in int32 words: its byte length, then the bytes, padded with
// zeros. Equal bytes give equal words, so records are hashed and compared four bytes at a time.
import { rotateLeft } from "../hash/functions/words.js";
import { murmurHash3 } from "./mixer.js";

/** Where a record's bytes start, after its length. */
export const HEADER_BYTES = 4;

export const LONGEST_RECORD: number = 2 ** 31 - 16;

/** From this many words on, copying repays making a view. */
const LONG_RECORD = 64;

export const wordsFor = (byteLength: number): number => (byteLength + HEADER_BYTES + 3) >> 2;

/** Whether no byte of the record has its top bit set. */
export function isAsciiRecord(words: Int32Array, start: number): boolean {
  let seen = 0;
  for (let i = start + wordsFor(words[start]) - 1; i > start; i--) seen |= words[i];
  return (seen & 0x80808080) === 0;
}

export function copyRecord(source: Int32Array, from: number, target: Int32Array, to: number): void {
  const count = wordsFor(source[from]);
  if (count >= LONG_RECORD) copyLongRecord(source, from, target, to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

function copyLongRecord(source: Int32Array, from: number, target: Int32Array, to: number): void {
  target.set(source.subarray(from, from + wordsFor(source[from])), to);
}

/** The usual hash: one round of xxHash32's kind for each word. */
export function hashRecord(words: Int32Array, start: number, seed: number): number {
  const end = start + wordsFor(words[start]);
  // Without `| 0`, V8 takes the seed for any number and does each sum in floating point.
  let hash = seed | 0;
  for (let i = start; i < end; i++) {
    hash = (hash + Math.imul(words[i], 0xc2b2ae3d)) | 0;
    // Spelled out: V8 would check at each word that `rotateLeft` is still the same function.
    hash = Math.imul((hash << 17) | (hash >>> 15), 0x27d4eb2f);
  }
  return murmurHash3(hash);
}

/**
 * The hash of a table under attack, since the usual one has collisions that hold for every seed:
 * the rounds of HalfSipHash-1-3, keyed by the seed and a secret.
 */
export function hashRecordKeyed(
  words: Int32Array,
  start: number,
  seed: number,
  secret: number,
): number {
  const end = start + wordsFor(words[start]);
  let a = seed | 0;
  let b = secret | 0;
  let c = seed ^ 0x6c796765;
  let d = secret ^ 0x74656462;
  for (let i = start; i < end + 3; i++) {
    const word = i < end ? words[i] : 0;
    if (i === end) c ^= 0xff;
    d ^= word;
    a = (a + b) | 0;
    b = rotateLeft(b, 5) ^ a;
    c = (c + d) | 0;
    d = rotateLeft(d, 8) ^ c;
    a = (rotateLeft(a, 16) + d) | 0;
    d = rotateLeft(d, 7) ^ a;
    c = (c + b) | 0;
    b = rotateLeft(b, 13) ^ c;
    c = rotateLeft(c, 16);
    a ^= word;
  }
  return b ^ d;
}

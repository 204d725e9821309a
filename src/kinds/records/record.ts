// A record is a run of bytes laid out in int32 words: its byte length, then the bytes, padded with
// zeros. Equal bytes give equal words, so records are hashed and compared four bytes at a time.
import { murmurHash3 } from "../mixer.js";

/** Where a record's bytes start, after its length. */
export const HEADER_BYTES = 4;

export const wordsFor = (byteLength: number): number => (byteLength + HEADER_BYTES + 3) >> 2;

export function copyRecord(source: Int32Array, from: number, target: Int32Array, to: number): void {
  for (let i = 0, count = wordsFor(source[from]); i < count; i++) target[to + i] = source[from + i];
}

const SMALLEST_STAGE = 256;
const LARGEST_KEPT_STAGE = 1 << 20;
const LONGEST_RECORD = 2 ** 31 - 16;

/** Room for one record on its way to a table: three views of the same memory. */
export class Stage {
  declare words: Int32Array;
  declare bytes: Uint8Array;
  declare view: DataView;

  constructor() {
    this.#allocate(SMALLEST_STAGE);
  }

  /** Makes room for `byteLength` bytes, and gives back the room that one huge record took. */
  reserve(byteLength: number): void {
    const room = this.bytes.length;
    if (byteLength > room - 8 || (room > LARGEST_KEPT_STAGE && byteLength < room >> 3)) {
      if (byteLength > LONGEST_RECORD) throw new RangeError(`${byteLength} bytes pass 2 GiB`);
      this.#allocate(Math.max(SMALLEST_STAGE, byteLength + (byteLength >> 2) + 12));
    }
  }

  /** Completes the record whose `byteLength` bytes have been written. */
  seal(byteLength: number): void {
    this.view.setInt32(HEADER_BYTES + byteLength, 0);
    this.words[0] = byteLength;
  }

  #allocate(byteLength: number): void {
    const words = new Int32Array(byteLength >>> 2);
    this.bytes = new Uint8Array(words.buffer);
    this.view = new DataView(words.buffer);
    this.words = words;
  }
}

const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** The usual hash: one round of xxHash32's kind for each word. */
export function hashRecord(words: Int32Array, start: number, seed: number): number {
  const end = start + wordsFor(words[start]);
  // Without `| 0`, V8 takes the seed for any number and does each sum in floating point.
  let hash = seed | 0;
  for (let i = start; i < end; i++) {
    hash = (hash + Math.imul(words[i], 0xc2b2ae3d)) | 0;
    hash = Math.imul(rotate(hash, 17), 0x27d4eb2f);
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
    b = rotate(b, 5) ^ a;
    c = (c + d) | 0;
    d = rotate(d, 8) ^ c;
    a = (rotate(a, 16) + d) | 0;
    d = rotate(d, 7) ^ a;
    c = (c + b) | 0;
    b = rotate(b, 13) ^ c;
    c = rotate(c, 16);
    a ^= word;
  }
  return b ^ d;
}

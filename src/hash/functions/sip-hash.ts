import { checkLong } from "../arguments.js";
import { highHalf, lowHalf, splitLong } from "../bits.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { carry, readPaddedWord, readWord } from "./words.js";

/**
 * SipHash-2-4, as Guava's `sipHash24`: the one function here that resists chosen collisions, given
 * a secret random key. `k0` and `k1` are the key's little-endian halves; pass both or neither.
 * The default key is public.
 */
export function sipHash24(k0?: bigint, k1?: bigint): HashFunction {
  if (k0 === undefined && k1 === undefined) {
    return new SipHash24(0x0706050403020100n, 0x0f0e0d0c0b0a0908n);
  }
  return new SipHash24(checkLong("k0", k0 as bigint), checkLong("k1", k1 as bigint));
}

/** The state is four 64-bit words a, b, c and d, each with its low half first. */
class SipHash24 extends ChunkedHashFunction {
  readonly bits = 64;
  readonly chunkSize = 8;
  /** Hidden, unlike the seeds of the other functions, so that no log prints the secret key. */
  readonly #initial = new Int32Array(8);

  constructor(k0: bigint, k1: bigint) {
    super();
    this.#setInitial(0, k0, 0x736f6d65, 0x70736575);
    this.#setInitial(2, k1, 0x646f7261, 0x6e646f6d);
    this.#setInitial(4, k0, 0x6c796765, 0x6e657261);
    this.#setInitial(6, k1, 0x74656462, 0x79746573);
  }

  #setInitial(at: number, key: bigint, high: number, low: number): void {
    splitLong(key);
    this.#initial[at] = lowHalf() ^ low;
    this.#initial[at + 1] = highHalf() ^ high;
  }

  start(state: Int32Array): void {
    for (let i = 0; i < 8; i++) state[i] = this.#initial[i];
  }

  absorb(state: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at += 8) {
      compress(state, readWord(bytes, at), readWord(bytes, at + 4), 2);
    }
  }

  finish(
    state: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    const lastHigh = readPaddedWord(bytes, start + 4, end) | (length << 24);
    compress(state, readPaddedWord(bytes, start, end), lastHigh, 2);
    state[4] ^= 0xff;
    compress(state, 0, 0, 4);
    const low = state[0] ^ state[2] ^ state[4] ^ state[6];
    return HashCode.fromWords(64, low, state[1] ^ state[3] ^ state[5] ^ state[7]);
  }
}

/** Xors a word into d, runs the rounds, and xors it into a. Locals keep the state in registers. */
function compress(state: Int32Array, low: number, high: number, rounds: number): void {
  let aLow = state[0];
  let aHigh = state[1];
  let bLow = state[2];
  let bHigh = state[3];
  let cLow = state[4];
  let cHigh = state[5];
  let dLow = state[6] ^ low;
  let dHigh = state[7] ^ high;
  for (let round = 0; round < rounds; round++) {
    // a += b; b = rotl(b, 13) ^ a
    let sum = (aLow + bLow) | 0;
    let sumHigh = (aHigh + bHigh + carry(aLow, bLow, sum)) | 0;
    let old = bLow;
    bLow = ((old << 13) | (bHigh >>> 19)) ^ sum;
    bHigh = ((bHigh << 13) | (old >>> 19)) ^ sumHigh;
    // a = rotl(a, 32)
    aLow = sumHigh;
    aHigh = sum;

    // c += d; d = rotl(d, 16) ^ c
    sum = (cLow + dLow) | 0;
    cHigh = (cHigh + dHigh + carry(cLow, dLow, sum)) | 0;
    cLow = sum;
    old = dLow;
    dLow = ((old << 16) | (dHigh >>> 16)) ^ cLow;
    dHigh = ((dHigh << 16) | (old >>> 16)) ^ cHigh;

    // a += d; d = rotl(d, 21) ^ a
    sum = (aLow + dLow) | 0;
    aHigh = (aHigh + dHigh + carry(aLow, dLow, sum)) | 0;
    aLow = sum;
    old = dLow;
    dLow = ((old << 21) | (dHigh >>> 11)) ^ aLow;
    dHigh = ((dHigh << 21) | (old >>> 11)) ^ aHigh;

    // c += b; b = rotl(b, 17) ^ c
    sum = (cLow + bLow) | 0;
    sumHigh = (cHigh + bHigh + carry(cLow, bLow, sum)) | 0;
    old = bLow;
    bLow = ((old << 17) | (bHigh >>> 15)) ^ sum;
    bHigh = ((bHigh << 17) | (old >>> 15)) ^ sumHigh;
    // c = rotl(c, 32)
    cLow = sumHigh;
    cHigh = sum;
  }
  state[0] = aLow ^ low;
  state[1] = aHigh ^ high;
  state[2] = bLow;
  state[3] = bHigh;
  state[4] = cLow;
  state[5] = cHigh;
  state[6] = dLow;
  state[7] = dHigh;
}

import { checkInt } from "./checks.js";
import { ChunkedHashFunction } from "./chunked.js";
import { HashCode } from "./hash-code.js";
import type { HashFunction } from "./hash-function.js";
import { readWord, rotateLeft } from "./words.js";

const P1 = 0x9e3779b1 | 0;
const P2 = 0x85ebca77 | 0;
const P3 = 0xc2b2ae3d | 0;
const P4 = 0x27d4eb2f;
const P5 = 0x165667b1;

/** xxHash's XXH32, the fastest function here on long input. The seed is a 32-bit integer. */
export function xxHash32(seed = 0): HashFunction {
  return new XxHash32(checkInt(seed, "The seed"));
}

/** The state is four lanes, each of which takes one word of every chunk. */
class XxHash32 extends ChunkedHashFunction {
  readonly bits = 32;
  readonly chunkSize = 16;
  readonly #seed: number;

  constructor(seed: number) {
    super();
    this.#seed = seed;
  }

  start(lanes: Int32Array): void {
    const seed = this.#seed;
    lanes[0] = seed + P1 + P2;
    lanes[1] = seed + P2;
    lanes[2] = seed;
    lanes[3] = seed - P1;
  }

  absorb(lanes: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    let a = lanes[0];
    let b = lanes[1];
    let c = lanes[2];
    let d = lanes[3];
    for (let at = start; at < end; at += 16) {
      a = round(a, readWord(bytes, at));
      b = round(b, readWord(bytes, at + 4));
      c = round(c, readWord(bytes, at + 8));
      d = round(d, readWord(bytes, at + 12));
    }
    lanes[0] = a;
    lanes[1] = b;
    lanes[2] = c;
    lanes[3] = d;
  }

  finish(
    lanes: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    let h = ((length < 16 ? this.#seed + P5 : merge(lanes)) + (length | 0)) | 0;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      h = Math.imul(rotateLeft(h + Math.imul(readWord(bytes, at), P3), 17), P4);
    }
    for (; at < end; at++) h = Math.imul(rotateLeft(h + Math.imul(bytes[at], P5), 11), P1);
    h = Math.imul(h ^ (h >>> 15), P2);
    h = Math.imul(h ^ (h >>> 13), P3);
    return HashCode.fromWords(32, h ^ (h >>> 16));
  }
}

function round(lane: number, word: number): number {
  return Math.imul(rotateLeft((lane + Math.imul(word, P2)) | 0, 13), P1);
}

function merge(lanes: Int32Array): number {
  const firstPair = rotateLeft(lanes[0], 1) + rotateLeft(lanes[1], 7);
  return (firstPair + rotateLeft(lanes[2], 12) + rotateLeft(lanes[3], 18)) | 0;
}

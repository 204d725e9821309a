import { checkedEnd, checkInt } from "../arguments.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { LONG_RUN, readWord, rotateLeft, viewOfRange } from "./words.js";

const P1 = 0x9e3779b1 | 0;
const P2 = 0x85ebca77 | 0;
const P3 = 0xc2b2ae3d | 0;
const P4 = 0x27d4eb2f;
const P5 = 0x165667b1;

/** xxHash's XXH32. The seed is a 32-bit integer. */
export function xxHash32(seed = 0): HashFunction {
  return new XxHash32(checkInt("The seed", seed));
}

/** The state is four lanes, each of which takes one word of every chunk. */
class XxHash32 extends ChunkedHashFunction {
  readonly bits = 32;
  readonly chunkSize = 16;
  private readonly seed: number;

  constructor(seed: number) {
    super();
    this.seed = seed;
  }

  start(lanes: Int32Array): void {
    const seed = this.seed;
    lanes[0] = seed + P1 + P2;
    lanes[1] = seed + P2;
    lanes[2] = seed;
    lanes[3] = seed - P1;
  }

  absorb(lanes: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    if (end - start >= LONG_RUN) {
      absorbXxView(lanes, viewOfRange(bytes, start, end));
      return;
    }
    for (let at = start, lane = 0; at < end; at += 4, lane = (lane + 1) & 3) {
      lanes[lane] = round(lanes[lane], readWord(bytes, at));
    }
  }

  finish(
    lanes: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    const h = length < 16 ? this.seed + P5 : merge(lanes[0], lanes[1], lanes[2], lanes[3]);
    return avalancheXx(absorbXxTail((h + (length | 0)) | 0, bytes, start, end));
  }

  // Short input keeps the lanes in registers, with no trip through the state array: up to 1.5 times
  // as fast at 16 bytes.
  override hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    const end = checkedEnd(bytes, offset, length);
    const count = end - offset;
    if (count >= LONG_RUN) return super.hashBytes(bytes, offset, count);
    const tail = end - (count & 15);
    const merged = count < 16 ? (this.seed + P5) | 0 : hashChunks(this.seed, bytes, offset, tail);
    const h = (merged + count) | 0;
    return avalancheXx(tail < end ? absorbXxTail(h, bytes, tail, end) : h);
  }
}

function round(lane: number, word: number): number {
  const sum = (lane + Math.imul(word, P2)) | 0;
  return Math.imul((sum << 13) | (sum >>> 19), P1);
}

function hashChunks(seed: number, bytes: Uint8Array, start: number, end: number): number {
  let a = (seed + P1 + P2) | 0;
  let b = (seed + P2) | 0;
  let c = seed | 0;
  let d = (seed - P1) | 0;
  // The lanes take turns at one round: four rounds would overrun V8's budget for inlining.
  for (let at = start; at < end; at += 4) {
    const next = round(a, readWord(bytes, at));
    a = b;
    b = c;
    c = d;
    d = next;
  }
  return merge(a, b, c, d);
}

function absorbXxView(lanes: Int32Array, view: DataView): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = 0, end = view.byteLength; at < end; at += 16) {
    a = round(a, view.getInt32(at, true));
    b = round(b, view.getInt32(at + 4, true));
    c = round(c, view.getInt32(at + 8, true));
    d = round(d, view.getInt32(at + 12, true));
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}

function merge(a: number, b: number, c: number, d: number): number {
  return (rotateLeft(a, 1) + rotateLeft(b, 7) + rotateLeft(c, 12) + rotateLeft(d, 18)) | 0;
}

function absorbXxTail(initial: number, bytes: Uint8Array, start: number, end: number): number {
  let h = initial | 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    h = Math.imul(rotateLeft((h + Math.imul(readWord(bytes, at), P3)) | 0, 17), P4);
  }
  for (; at < end; at++) h = Math.imul(rotateLeft((h + Math.imul(bytes[at], P5)) | 0, 11), P1);
  return h;
}

function avalancheXx(h: number): HashCode {
  const a = Math.imul(h ^ (h >>> 15), P2);
  const b = Math.imul(a ^ (a >>> 13), P3);
  return HashCode.fromWords(32, b ^ (b >>> 16));
}

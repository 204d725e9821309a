import { checkedEnd, checkInt } from "../arguments.js";
import { murmurHash3 } from "../hash-common.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { LONG_RUN, readPaddedWord, readWord, viewOfRange } from "./words.js";

/** MurmurHash3 x86_32, as Guava's `murmur3_32_fixed`. The seed is a 32-bit integer. */
export function murmur3_32(seed = 0): HashFunction {
  return new Murmur32(checkInt("The seed", seed));
}

class Murmur32 extends ChunkedHashFunction {
  readonly bits = 32;
  readonly chunkSize = 4;
  private readonly seed: number;

  constructor(seed: number) {
    super();
    this.seed = seed;
  }

  start(state: Int32Array): void {
    state[0] = this.seed;
  }

  absorb(state: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    state[0] = absorbWords(state[0], bytes, start, end);
  }

  finish(
    state: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    return finaliseMurmur(absorbMurmurTail(state[0], bytes, start, end), length);
  }

  // The state is one word, so the one-shot calls keep it in a register: 2.5 times on 16 bytes.
  override hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    const end = checkedEnd(bytes, offset, length);
    const tail = end - ((end - offset) & 3);
    const h = absorbWords(this.seed, bytes, offset, tail);
    return finaliseMurmur(tail < end ? absorbMurmurTail(h, bytes, tail, end) : h, end - offset);
  }

  override hashInt(value: number): HashCode {
    return finaliseMurmur(absorbWord(this.seed, checkInt("An int", value)), 4);
  }
}

// The rotations are spelled out: V8 rechecks an inlined helper at each use, which short keys feel.
function scramble(word: number): number {
  const k = Math.imul(word, 0xcc9e2d51);
  return Math.imul((k << 15) | (k >>> 17), 0x1b873593);
}

function absorbWord(h: number, word: number): number {
  const x = h ^ scramble(word);
  return (Math.imul((x << 13) | (x >>> 19), 5) + (0xe6546b64 | 0)) | 0;
}

function absorbWords(initial: number, bytes: Uint8Array, start: number, end: number): number {
  if (end - start >= LONG_RUN) return absorbMurmurView(initial, viewOfRange(bytes, start, end));
  let h = initial | 0;
  for (let at = start; at < end; at += 4) h = absorbWord(h, readWord(bytes, at));
  return h;
}

function absorbMurmurView(initial: number, view: DataView): number {
  let h = initial | 0;
  for (let at = 0, end = view.byteLength; at < end; at += 4)
    h = absorbWord(h, view.getInt32(at, true));
  return h;
}

function absorbMurmurTail(h: number, bytes: Uint8Array, start: number, end: number): number {
  return h ^ scramble(readPaddedWord(bytes, start, end));
}

function finaliseMurmur(h: number, length: number): HashCode {
  return HashCode.fromWords(32, murmurHash3(h ^ length));
}

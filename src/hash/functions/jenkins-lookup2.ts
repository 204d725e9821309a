import { checkInt } from "../arguments.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { readPaddedWord, readWord } from "./words.js";

const GOLDEN_RATIO = 0x9e3779b9 | 0;

/** Bob Jenkins' lookup2, as his `lookup2.c` with 32-bit words. `initval` is a 32-bit integer. */
export function jenkinsLookup2(initval = 0): HashFunction {
  return new Lookup2(checkInt("initval", initval));
}

class Lookup2 extends ChunkedHashFunction {
  readonly bits = 32;
  readonly chunkSize = 12;
  private readonly initval: number;

  constructor(initval: number) {
    super();
    this.initval = initval;
  }

  start(state: Int32Array): void {
    state[0] = GOLDEN_RATIO;
    state[1] = GOLDEN_RATIO;
    state[2] = this.initval;
  }

  absorb(state: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at += 12) {
      addAndMix(state, readWord(bytes, at), readWord(bytes, at + 4), readWord(bytes, at + 8));
    }
  }

  finish(
    state: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    // The third word's low byte is left to the length.
    const third = ((readPaddedWord(bytes, start + 8, end) << 8) + (length | 0)) | 0;
    addAndMix(
      state,
      readPaddedWord(bytes, start, end),
      readPaddedWord(bytes, start + 4, end),
      third,
    );
    return HashCode.fromWords(32, state[2]);
  }
}

function addAndMix(state: Int32Array, first: number, second: number, third: number): void {
  let a = (state[0] + first) | 0;
  let b = (state[1] + second) | 0;
  let c = (state[2] + third) | 0;
  a = (a - b - c) ^ (c >>> 13);
  b = (b - c - a) ^ (a << 8);
  c = (c - a - b) ^ (b >>> 13);
  a = (a - b - c) ^ (c >>> 12);
  b = (b - c - a) ^ (a << 16);
  c = (c - a - b) ^ (b >>> 5);
  a = (a - b - c) ^ (c >>> 3);
  b = (b - c - a) ^ (a << 10);
  c = (c - a - b) ^ (b >>> 15);
  state[0] = a;
  state[1] = b;
  state[2] = c;
}

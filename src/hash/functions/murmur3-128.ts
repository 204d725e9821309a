import { checkInt, checkLong } from "../arguments.js";
import { highHalf, lowHalf, splitLong } from "../bits.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { Word64 } from "./word64.js";
import { readPaddedWord } from "./words.js";

const P = /* @__PURE__ */ new Word64(0x87c37b91, 0x114253d5);
const Q = /* @__PURE__ */ new Word64(0x4cf5ad43, 0x2745937f);
const FIVE = /* @__PURE__ */ new Word64(0, 5);
const G_STEP = /* @__PURE__ */ new Word64(0, 0x52dce729);
const H_STEP = /* @__PURE__ */ new Word64(0, 0x38495ab5);
const FINAL_1 = /* @__PURE__ */ new Word64(0xff51afd7, 0xed558ccd);
const FINAL_2 = /* @__PURE__ */ new Word64(0xc4ceb9fe, 0x1a85ec53);

// Working registers: the two halves of the state, and the word on its way in.
const g = /* @__PURE__ */ new Word64();
const h = /* @__PURE__ */ new Word64();
const word = /* @__PURE__ */ new Word64();

/**
 * MurmurHash3 x64_128, as Guava's `murmur3_128`. A number seed is a 32-bit integer, which Guava
 * sign-extends. A bigint seed is taken as it stands: `0x9747b28cn` agrees with the C++ original.
 */
export function murmur3_128(seed: number | bigint = 0): HashFunction {
  const extended = typeof seed === "bigint" ? seed : BigInt(checkInt("The seed", seed));
  splitLong(checkLong("The seed", extended));
  return new Murmur128(new Word64(highHalf(), lowHalf()));
}

class Murmur128 extends ChunkedHashFunction {
  readonly bits = 128;
  readonly chunkSize = 16;
  private readonly seed: Word64;

  constructor(seed: Word64) {
    super();
    this.seed = seed;
  }

  start(state: Int32Array): void {
    saveRegisters(state, this.seed, this.seed);
  }

  absorb(state: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    loadRegisters(state);
    for (let at = start; at < end; at += 16) {
      stirG(word.read(bytes, at));
      stirH(word.read(bytes, at + 8));
    }
    saveRegisters(state, g, h);
  }

  finish(
    state: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    loadRegisters(state);
    if (start < end) g.xor(scrambleForG(readPadded(bytes, start, end)));
    if (start + 8 < end) h.xor(scrambleForH(readPadded(bytes, start + 8, end)));
    word.setNumber(length);
    h.xor(word).add(g.xor(word).add(h));
    avalancheMurmur(g).add(avalancheMurmur(h));
    h.add(g);
    return HashCode.fromWords(128, g.low, g.high, [h.low, h.high]);
  }
}

function loadRegisters(state: Int32Array): void {
  g.setHalves(state[0], state[1]);
  h.setHalves(state[2], state[3]);
}

function saveRegisters(state: Int32Array, first: Word64, second: Word64): void {
  state[0] = first.high;
  state[1] = first.low;
  state[2] = second.high;
  state[3] = second.low;
}

function readPadded(bytes: Uint8Array, at: number, end: number): Word64 {
  return word.setHalves(readPaddedWord(bytes, at + 4, end), readPaddedWord(bytes, at, end));
}

function scrambleForG(input: Word64): Word64 {
  return input.multiply(P).rotateLeft(31).multiply(Q);
}

function scrambleForH(input: Word64): Word64 {
  return input.multiply(Q).rotateLeft(33).multiply(P);
}

function stirG(input: Word64): void {
  g.xor(scrambleForG(input)).rotateLeft(27).add(h).multiply(FIVE).add(G_STEP);
}

function stirH(input: Word64): void {
  h.xor(scrambleForH(input)).rotateLeft(31).add(g).multiply(FIVE).add(H_STEP);
}

function avalancheMurmur(x: Word64): Word64 {
  return x.xorShift(33).multiply(FINAL_1).xorShift(33).multiply(FINAL_2).xorShift(33);
}

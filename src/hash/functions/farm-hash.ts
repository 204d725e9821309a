// FarmHash Fingerprint64 has one formula for each range of lengths. Each overwrites the registers
// that it is handed, as every Word64 operation does.
import { unexpectedArgument } from "../../base/unused-arguments.js";
import { checkedEnd } from "../arguments.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { AbstractNonStreamingHashFunction } from "../hashers/non-streaming.js";
import { Word64 } from "./word64.js";
import { readWord } from "./words.js";

const K0 = /* @__PURE__ */ new Word64(0xc3a5c85c, 0x97cb3127);
const K1 = /* @__PURE__ */ new Word64(0xb492b66f, 0xbe98f273);
const K2 = /* @__PURE__ */ new Word64(0x9ae16a3b, 0x2f90404f);
const NINE = /* @__PURE__ */ new Word64(0, 9);

/** Holds an operand for the length of one operation. */
const operand = /* @__PURE__ */ new Word64();

/** FarmHash Fingerprint64, as Guava's. It cannot stream: its hashers buffer all their input. */
export function farmHashFingerprint64(): HashFunction;
export function farmHashFingerprint64(seed?: unknown): HashFunction {
  if (seed)
    throw unexpectedArgument(seed, "farmHashFingerprint64 takes no seed: use xxHash64(seed)");
  return new Fingerprint64();
}

class Fingerprint64 extends AbstractNonStreamingHashFunction {
  readonly bits = 64;

  hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    const { low, high } = fingerprint(bytes, offset, checkedEnd(bytes, offset, length));
    return HashCode.fromWords(64, low, high);
  }
}

function fingerprint(bytes: Uint8Array, start: number, end: number): Word64 {
  const length = end - start;
  if (length === 0) return K2;
  if (length < 4) return hash1To3(bytes, start, length);
  if (length > 64) return hashOver64(bytes, start, end);
  const factor = small(2 * length).add(K2);
  if (length < 8) return hash4To7(bytes, start, end, factor);
  if (length <= 16) return hash8To16(bytes, start, end, factor);
  return hash17To64(bytes, start, end, factor);
}

/** A new register holding an unsigned 32-bit value. */
function small(value: number): Word64 {
  return new Word64(0, value);
}

/** A new register holding the 8 bytes at `at`. */
function registerAt(bytes: Uint8Array, at: number): Word64 {
  return new Word64(readWord(bytes, at + 4), readWord(bytes, at));
}

/** Folds `v` into `u`. */
function combine(u: Word64, v: Word64, factor: Word64): Word64 {
  return u
    .xor(v)
    .multiply(factor)
    .xorShift(47)
    .xor(v)
    .multiply(factor)
    .xorShift(47)
    .multiply(factor);
}

function hash1To3(bytes: Uint8Array, start: number, length: number): Word64 {
  const y = small(bytes[start] + 256 * bytes[start + (length >>> 1)]).multiply(K2);
  const z = small(length + 4 * bytes[start + length - 1]).multiply(K0);
  return y.xor(z).xorShift(47).multiply(K2);
}

function hash4To7(bytes: Uint8Array, start: number, end: number, factor: Word64): Word64 {
  const first = operand.setNumber(end - start + 8 * (readWord(bytes, start) >>> 0));
  return combine(first, small(readWord(bytes, end - 4)), factor);
}

function hash8To16(bytes: Uint8Array, start: number, end: number, factor: Word64): Word64 {
  const a = registerAt(bytes, start).add(K2);
  const b = registerAt(bytes, end - 8);
  const u = operand.set(b).rotateRight(37).multiply(factor).add(a);
  return combine(u, a.rotateRight(25).add(b).multiply(factor), factor);
}

function hash17To64(bytes: Uint8Array, start: number, end: number, factor: Word64): Word64 {
  const isShort = end - start <= 32;
  const a = registerAt(bytes, start).multiply(isShort ? K1 : K2);
  const c = registerAt(bytes, end - 8).multiply(factor);
  const s = registerAt(bytes, end - 16).multiply(K2);
  const t = registerAt(bytes, start + 8);
  foldFour(a, t, c, s, K2);
  const firstHalf = combine(s.copy(), t, factor);
  if (isShort) return firstHalf;

  const e = registerAt(bytes, start + 16).multiply(factor);
  t.read(bytes, start + 24);
  s.add(operand.read(bytes, end - 32)).multiply(factor);
  firstHalf.add(operand.read(bytes, end - 24)).multiply(factor);
  foldFour(e, t, s, firstHalf, a);
  return combine(firstHalf, t, factor);
}

/** Folds four words and a key into two, which it leaves in `d` and `b`. */
function foldFour(a: Word64, b: Word64, c: Word64, d: Word64, key: Word64): void {
  d.add(operand.set(a).add(b).rotateRight(43)).add(operand.set(c).rotateRight(30));
  b.add(key).rotateRight(18).add(a).add(c);
}

function hashOver64(bytes: Uint8Array, start: number, end: number): Word64 {
  const state = new LongState(registerAt(bytes, start));
  for (let at = start; at + 64 < end; at += 64) state.pass(bytes, at, K1, false);
  const factor = small(2 * (state.z.low & 0xff)).add(K1);
  state.w0.add(small((end - start - 1) & 63)).add(state.v0.add(state.w0));
  state.pass(bytes, end - 64, factor, true);

  const { x, y, z, v0, v1, w0, w1 } = state;
  const u = combine(v0, w0, factor).add(y.xorShift(47).multiply(K0)).add(z);
  return combine(u, combine(v1, w1, factor).add(x), factor);
}

/** The seven words that input of over 64 bytes is stirred into. */
class LongState {
  x: Word64;
  readonly y = small(81).multiply(K1).add(small(113));
  z = this.y.copy().multiply(K2).add(small(113)).xorShift(47).multiply(K2);
  readonly v0 = small(0);
  readonly v1 = small(0);
  readonly w0 = small(0);
  readonly w1 = small(0);

  constructor(firstWord: Word64) {
    this.x = small(81).multiply(K2).add(firstWord);
  }

  /** Takes in the 64 bytes at `at`. */
  pass(bytes: Uint8Array, at: number, factor: Word64, isLast: boolean): void {
    const { x, y, z, v0, v1, w0, w1 } = this;
    x.add(y)
      .add(v0)
      .add(operand.read(bytes, at + 8));
    x.rotateRight(37).multiply(factor);
    x.xor(isLast ? operand.set(w1).multiply(NINE) : w1);
    y.add(v1).add(operand.read(bytes, at + 48));
    y.rotateRight(42).multiply(factor);
    y.add(isLast ? v0.multiply(NINE) : v0).add(operand.read(bytes, at + 40));
    z.add(w0).rotateRight(33).multiply(factor);
    stirPair(v0.set(v1).multiply(factor), v1.set(x).add(w0), bytes, at);
    stirPair(w0.set(z).add(w1), w1.read(bytes, at + 16).add(y), bytes, at + 32);
    this.x = z;
    this.z = x;
  }
}

/** Takes the 32 bytes at `at` into a pair of words. */
function stirPair(a: Word64, b: Word64, bytes: Uint8Array, at: number): void {
  a.add(operand.read(bytes, at));
  b.add(a).add(operand.read(bytes, at + 24));
  b.rotateRight(21).add(a);
  a.add(operand.read(bytes, at + 8)).add(operand.read(bytes, at + 16));
  b.add(operand.set(a).rotateRight(44));
  a.add(operand.read(bytes, at + 24));
}

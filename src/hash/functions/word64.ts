import { carry, multiplyHigh, readWord } from "./words.js";

/**
 * A 64-bit register in two int32 halves. Every operation wraps, changes the register in place and
 * returns it, so that a formula reads as a chain and allocates nothing.
 */
export class Word64 {
  high: number;
  low: number;

  /** The halves come in the order in which a constant is written. */
  constructor(high = 0, low = 0) {
    this.high = high | 0;
    this.low = low | 0;
  }

  copy(): Word64 {
    return new Word64(this.high, this.low);
  }

  set(other: Word64): this {
    return this.setHalves(other.high, other.low);
  }

  setHalves(high: number, low: number): this {
    this.high = high | 0;
    this.low = low | 0;
    return this;
  }

  /** Takes a safe integer that is not negative. */
  setNumber(value: number): this {
    return this.setHalves(value / 2 ** 32, value);
  }

  /** Takes the 8 little-endian bytes at `at`. */
  read(bytes: Uint8Array, at: number): this {
    return this.setHalves(readWord(bytes, at + 4), readWord(bytes, at));
  }

  add(other: Word64): this {
    const low = (this.low + other.low) | 0;
    this.high = (this.high + other.high + carry(this.low, other.low, low)) | 0;
    this.low = low;
    return this;
  }

  multiply(other: Word64): this {
    const a = this.low;
    const b = other.low;
    this.high = (multiplyHigh(a, b) + Math.imul(a, other.high) + Math.imul(this.high, b)) | 0;
    this.low = Math.imul(a, b);
    return this;
  }

  xor(other: Word64): this {
    this.high ^= other.high;
    this.low ^= other.low;
    return this;
  }

  /** Xors in the register shifted right by `count`, from 32 to 63. */
  xorShift(count: number): this {
    this.low ^= this.high >>> (count - 32);
    return this;
  }

  /** `count` is from 1 to 63, and not 32. */
  rotateLeft(count: number): this {
    // Shifts take their count modulo 32, so a long rotation is a short one of swapped halves.
    const high = count < 32 ? this.high : this.low;
    const low = count < 32 ? this.low : this.high;
    this.high = (high << count) | (low >>> -count);
    this.low = (low << count) | (high >>> -count);
    return this;
  }

  rotateRight(count: number): this {
    return this.rotateLeft(64 - count);
  }
}

import { checkBytes } from "../../base/bytes.js";
import { checkType } from "../../base/checks.js";
import { outOfRange } from "../../base/errors.js";
import { unexpectedArgument } from "../../base/unused-arguments.js";
import { checkInt, checkLong } from "../arguments.js";
import { highHalf, joinHalves, lowHalf, splitLong } from "../bits.js";
import { readPaddedWord } from "../functions/words.js";

const NO_WORDS: readonly number[] = /* @__PURE__ */ Object.freeze([]);
/** Registered, so that it marks the codes of every installed copy of the package. */
const IS_HASH_CODE = /* @__PURE__ */ Symbol.for("unboxed.HashCode");

/** The immutable result of a hash function: one or more bytes, of which the first is the lowest. */
export class HashCode {
  // The bytes are kept as zero-padded words, so that a code of up to 64 bits is one small object.
  // The fields are not #private, so that deep equality sees them.
  /** Its size: 8 for each byte. */
  readonly bits: number;
  /** @internal */
  readonly low: number;
  /** @internal */
  readonly high: number;
  /** @internal */
  readonly rest: readonly number[];

  private constructor(bits: number, low: number, high: number, rest: readonly number[]) {
    this.bits = bits;
    this.low = low;
    this.high = high;
    this.rest = rest;
  }

  /** @internal */
  get [IS_HASH_CODE](): boolean {
    return true;
  }

  /** @internal Takes int32s, unchecked. */
  static fromWords(bits: number, low: number, high = 0, rest = NO_WORDS): HashCode {
    return new HashCode(bits, low, high, rest);
  }

  /** A 32-bit code, stored little-endian. */
  static fromInt(value: number): HashCode {
    return HashCode.fromWords(32, checkInt("An int", value));
  }

  /** A 64-bit code, stored little-endian. */
  static fromLong(value: bigint): HashCode {
    splitLong(checkLong("A long", value));
    return HashCode.fromWords(64, lowHalf(), highHalf());
  }

  /** A code with a copy of these bytes. */
  static fromBytes(bytes: Uint8Array): HashCode {
    const { length } = checkBytes(bytes);
    if (length === 0) throw new RangeError("A HashCode needs at least one byte");
    const wordAt = (at: number): number => readPaddedWord(bytes, at, length);
    const rest: number[] = [];
    for (let at = 8; at < length; at += 4) rest.push(wordAt(at));
    return new HashCode(8 * length, wordAt(0), wordAt(4), rest);
  }

  /** The inverse of {@link toString}. Upper case is accepted too. */
  static fromString(hex: string): HashCode {
    checkType("A HashCode's text", hex, "string");
    if (hex.length % 2 !== 0 || !/^[0-9a-f]+$/i.test(hex)) {
      throw outOfRange("A HashCode's text must be one or more pairs of hex digits", hex);
    }
    return HashCode.fromBytes(
      Uint8Array.from({ length: hex.length / 2 }, (_, i) =>
        Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16),
      ),
    );
  }

  /** The first 4 bytes as a signed little-endian integer. Throws if there are fewer. */
  asInt(): number {
    if (this.bits < 32) throw tooShort("asInt", 32, this.bits);
    return this.low;
  }

  /** The first 8 bytes as a signed little-endian integer. Throws if there are fewer. */
  asLong(): bigint {
    if (this.bits < 64) throw tooShort("asLong", 64, this.bits);
    return this.padToLong();
  }

  /** Like {@link asLong}, taking missing bytes as zero: a 32-bit code is never negative. */
  padToLong(): bigint {
    return joinHalves(this.low, this.high);
  }

  /** The bytes, in a new array. */
  asBytes(): Uint8Array {
    const bytes = new Uint8Array(this.bits / 8);
    for (let i = 0; i < bytes.length; i++) {
      const word = i < 4 ? this.low : i < 8 ? this.high : this.rest[(i >>> 2) - 2];
      bytes[i] = word >>> (8 * (i & 3));
    }
    return bytes;
  }

  /** Two lower-case hex digits for each byte, in order: the reverse of how an integer is written. */
  toString(): string;
  toString(encoding: unknown = "hex"): string {
    if (encoding !== "hex" && encoding !== 16) {
      throw unexpectedArgument(
        encoding,
        "toString gives hex. For other text, convert asBytes() or padToLong()",
      );
    }
    let hex = "";
    for (const byte of this.asBytes()) hex += byte.toString(16).padStart(2, "0");
    return hex;
  }

  /** Whether `other` is a code with the same bytes. The time taken does not show where they differ. */
  equals(other: unknown): boolean {
    if (!isHashCode(other) || other.bits !== this.bits) return false;
    let difference = (this.low ^ other.low) | (this.high ^ other.high);
    for (let i = 0; i < this.rest.length; i++) difference |= this.rest[i] ^ other.rest[i];
    return difference === 0;
  }
}

export function isHashCode(value: unknown): value is HashCode {
  return Boolean((value as Record<symbol, unknown> | null | undefined)?.[IS_HASH_CODE]);
}

function tooShort(method: string, needed: number, bits: number): RangeError {
  return new RangeError(
    `${method}() needs ${needed} bits and this code has ${bits}: use padToLong()`,
  );
}

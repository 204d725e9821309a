import { checkInteger, checkType } from "../../base/checks.js";
import { wrongType } from "../../base/errors.js";
import { encodeInto, encodeUnits, resolveCharset } from "../../base/text/charset.js";
import { borrowBuffer, returnBuffer, type WriteBuffer } from "../../base/write-buffer.js";
import { checkChar, checkedEnd, checkInt, checkLong } from "../arguments.js";
import { floatBits, highHalf, lowHalf, splitDouble, splitLong } from "../bits.js";
import type { HashCode } from "./hash-code.js";

/** How to hash a `T`: a function that puts its parts, or a serializer, whose bytes are hashed. */
export type Funnel<T> = ((value: T, hasher: Hasher) => void) | { encode(value: T): Uint8Array };

/**
 * Takes values one by one and hashes their bytes as one stream, with no separators or lengths.
 * Numbers are little-endian, and an integer may be given signed or unsigned.
 */
export interface Hasher {
  /** Puts one byte, from -128 to 255. */
  putByte(value: number): this;
  /** Puts a 16-bit integer. */
  putShort(value: number): this;
  /** Puts a UTF-16 code unit, given as a number or as a string of length 1. */
  putChar(value: string | number): this;
  /** Puts a 32-bit integer. */
  putInt(value: number): this;
  /** Puts a 64-bit integer. */
  putLong(value: bigint): this;
  /** Puts the 4 bytes of `value` rounded to a float. Every NaN is the same; -0 is not 0. */
  putFloat(value: number): this;
  /** Puts the 8 bytes of a double. Every NaN is the same; -0 is not 0. */
  putDouble(value: number): this;
  /** Puts the byte 1 or 0. */
  putBoolean(value: boolean): this;
  /** Puts `length` bytes from `offset`: by default, all of them. */
  putBytes(bytes: Uint8Array, offset?: number, length?: number): this;
  /** Puts `text` as Java encodes it, by default in UTF-8, where a lone surrogate becomes `?`. */
  putString(text: string, charset?: string): this;
  /** Puts each code unit as a char, lone surrogates unchanged. */
  putUnencodedChars(text: string): this;
  /** Puts whatever `funnel` makes of `value`. */
  putObject<T>(value: T, funnel: Funnel<T>): this;
  /** Ends the stream and returns its hash. Nothing may be put afterwards. */
  hash(): HashCode;
}

/**
 * A {@link Hasher} that turns every value into bytes. Implement `putByte`, which is handed numbers
 * from 0 to 255, and `hash`. Override `putBytes` to take arrays and text faster.
 */
export abstract class AbstractHasher implements Hasher {
  abstract putByte(value: number): this;

  abstract hash(): HashCode;

  putShort(value: number): this {
    return this.putLowBytes(checkInteger("A short", value, -0x8000, 0xffff), 2);
  }

  putChar(value: string | number): this {
    return this.putLowBytes(checkChar(value), 2);
  }

  putInt(value: number): this {
    return this.putLowBytes(checkInt("An int", value), 4);
  }

  putLong(value: bigint): this {
    splitLong(checkLong("A long", value));
    return this.#putHalves(lowHalf(), highHalf());
  }

  putFloat(value: number): this {
    checkType("A float", value, "number");
    return this.putLowBytes(floatBits(value), 4);
  }

  putDouble(value: number): this {
    checkType("A double", value, "number");
    splitDouble(value);
    return this.#putHalves(lowHalf(), highHalf());
  }

  putBoolean(value: boolean): this {
    checkType("The value", value, "boolean");
    return this.putLowBytes(value ? 1 : 0, 1);
  }

  putBytes(bytes: Uint8Array, offset = 0, length?: number): this {
    const end = checkedEnd(bytes, offset, length);
    for (let at = offset; at < end; at++) this.putByte(bytes[at]);
    return this;
  }

  putString(text: string, charset = "UTF-8"): this {
    checkType("The text", text, "string");
    let encoding = resolveCharset(charset);
    const scratch = borrowForText(Math.min(text.length, UNITS_PER_PIECE));
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = endOfPiece(text, start);
      this.putBytes(
        scratch.bytes,
        0,
        encodeInto(text.slice(start, end), encoding, scratch.bytes, 0),
      );
      // Only the first piece has a byte-order mark.
      if (encoding === "UTF-16") encoding = "UTF-16BE";
    }
    returnBuffer(scratch);
    return this;
  }

  putUnencodedChars(text: string): this {
    checkType("The text", text, "string");
    const scratch = borrowForText(Math.min(text.length, UNITS_PER_PIECE));
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = endOfPiece(text, start);
      this.putBytes(scratch.bytes, 0, encodeUnits(text.slice(start, end), scratch.bytes, 0));
    }
    returnBuffer(scratch);
    return this;
  }

  putObject<T>(value: T, funnel: Funnel<T>): this {
    if (typeof funnel === "function") {
      funnel(value, this);
    } else {
      const bytes = encodeWith(funnel, value);
      this.putBytes(bytes, 0, bytes.length);
    }
    return this;
  }

  /** Puts the `count` lowest bytes of an int32, lowest first. Every number passes through here. */
  protected putLowBytes(word: number, count: number): this {
    for (let i = 0; i < count; i++) this.putByte((word >>> (8 * i)) & 0xff);
    return this;
  }

  #putHalves(low: number, high: number): this {
    return this.putLowBytes(low, 4).putLowBytes(high, 4);
  }
}

/** The base of the built-in hashers: they check bytes, and refuse them once the hash is taken. */
export abstract class CheckedHasher extends AbstractHasher {
  #code: HashCode | undefined;

  putByte(value: number): this {
    return this.putLowBytes(checkInteger("A byte", value, -0x80, 0xff), 1);
  }

  hash(): HashCode {
    this.#code ??= this.endStream();
    return this.#code;
  }

  protected abstract override putLowBytes(word: number, count: number): this;

  /** Computes the hash. It is called once. */
  protected abstract endStream(): HashCode;

  /** Throws if the hash has been taken. */
  protected checkNotEnded(): void {
    if (this.#code !== undefined) throw new TypeError("A hasher takes no input after hash()");
  }
}

export function encodeWith<T>(serializer: { encode(value: T): Uint8Array }, value: T): Uint8Array {
  if (typeof serializer?.encode === "function") return serializer.encode(value);
  throw wrongType("A funnel must be a function (value, hasher) or a serializer", serializer);
}

/** How many code units are encoded at a time, so that a string of any length takes fixed memory. */
export const UNITS_PER_PIECE = 2048;

/** Borrows a buffer with room for `units` code units in any charset. */
export function borrowForText(units: number): WriteBuffer {
  const buffer = borrowBuffer();
  buffer.extend(3 * units + 2);
  return buffer;
}

/** Where to cut `text` next, never within a surrogate pair. */
function endOfPiece(text: string, start: number): number {
  const end = start + UNITS_PER_PIECE;
  if (end >= text.length) return text.length;
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}

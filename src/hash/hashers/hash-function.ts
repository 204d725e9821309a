import { checkInteger, checkType } from "../../base/checks.js";
import { encodeInto, encodeUnits, resolveCharset } from "../../base/text/charset.js";
import { borrowBuffer, returnBuffer, type WriteBuffer } from "../../base/write-buffer.js";
import { checkInt, checkLong } from "../arguments.js";
import { highHalf, lowHalf, splitLong } from "../bits.js";
import { writeWord } from "../functions/words.js";
import type { HashCode } from "./hash-code.js";
import { borrowForText, encodeWith, type Funnel, type Hasher, UNITS_PER_PIECE } from "./hasher.js";

/** A stateless function from bytes to a code. Each `hash…` method equals one `put…` on a hasher. */
export interface HashFunction {
  /** The size of its codes. */
  readonly bits: number;
  /** Starts a stream. `expectedSize`, in bytes, is a hint for functions that have to buffer. */
  newHasher(expectedSize?: number): Hasher;
  /** Hashes the 4 little-endian bytes of an integer. */
  hashInt(value: number): HashCode;
  /** Hashes the 8 little-endian bytes of an integer. */
  hashLong(value: bigint): HashCode;
  /** Hashes `length` bytes from `offset`: by default, all of them. */
  hashBytes(bytes: Uint8Array, offset?: number, length?: number): HashCode;
  /** Hashes `text` as Java encodes it, by default in UTF-8, where a lone surrogate becomes `?`. */
  hashString(text: string, charset?: string): HashCode;
  /** Hashes the little-endian code units of `text`, lone surrogates unchanged. */
  hashUnencodedChars(text: string): HashCode;
  /** Hashes whatever `funnel` makes of `value`. */
  hashObject<T>(value: T, funnel: Funnel<T>): HashCode;
}

/**
 * A {@link HashFunction} made from a hasher: implement `bits` and `newHasher`. Numbers and short
 * text go through `hashBytes`, so overriding that gives them all a path with no hasher.
 */
export abstract class AbstractHashFunction implements HashFunction {
  abstract readonly bits: number;

  abstract newHasher(expectedSize?: number): Hasher;

  hashBytes(bytes: Uint8Array, offset?: number, length?: number): HashCode {
    return this.newHasher().putBytes(bytes, offset, length).hash();
  }

  hashInt(value: number): HashCode {
    const word = checkInt("An int", value);
    const scratch = borrowBuffer();
    writeWord(word, scratch.bytes, 0);
    return this.#hashScratch(scratch, 4);
  }

  hashLong(value: bigint): HashCode {
    splitLong(checkLong("A long", value));
    const scratch = borrowBuffer();
    writeWord(lowHalf(), scratch.bytes, 0);
    writeWord(highHalf(), scratch.bytes, 4);
    return this.#hashScratch(scratch, 8);
  }

  hashString(text: string, charset = "UTF-8"): HashCode {
    checkType("The text", text, "string");
    if (text.length > UNITS_PER_PIECE) {
      return this.newHasher(text.length).putString(text, charset).hash();
    }
    const encoding = resolveCharset(charset);
    const scratch = borrowForText(text.length);
    return this.#hashScratch(scratch, encodeInto(text, encoding, scratch.bytes, 0));
  }

  hashUnencodedChars(text: string): HashCode {
    checkType("The text", text, "string");
    if (text.length > UNITS_PER_PIECE) {
      return this.newHasher(2 * text.length)
        .putUnencodedChars(text)
        .hash();
    }
    const scratch = borrowForText(text.length);
    return this.#hashScratch(scratch, encodeUnits(text, scratch.bytes, 0));
  }

  hashObject<T>(value: T, funnel: Funnel<T>): HashCode {
    if (typeof funnel === "function") return this.newHasher().putObject(value, funnel).hash();
    const bytes = encodeWith(funnel, value);
    return this.hashBytes(bytes, 0, bytes.length);
  }

  #hashScratch(scratch: WriteBuffer, length: number): HashCode {
    const code = this.hashBytes(scratch.bytes, 0, length);
    returnBuffer(scratch);
    return code;
  }
}

export function checkExpectedSize(expectedSize = 0): number {
  return checkInteger("The expected size", expectedSize, 0, Number.MAX_SAFE_INTEGER);
}

import { unexpectedArgument } from "../../base/unused-arguments.js";
import { checkedEnd } from "../arguments.js";
import { HashCode } from "../hashers/hash-code.js";
import {
  AbstractHashFunction,
  checkExpectedSize,
  type HashFunction,
} from "../hashers/hash-function.js";
import { CheckedHasher, type Hasher } from "../hashers/hasher.js";

/** Bob Jenkins' one-at-a-time hash, over unsigned bytes, as PHP's `joaat`. */
export function jenkinsOneAtATime(): HashFunction;
export function jenkinsOneAtATime(seed?: unknown): HashFunction {
  if (seed) throw unexpectedArgument(seed, "jenkinsOneAtATime takes no seed: use xxHash32(seed)");
  return new OneAtATime();
}

export function oneAtATime(bytes: Uint8Array, offset: number, length: number | undefined): number {
  return finaliseOneAtATime(absorbBytes(0, bytes, offset, checkedEnd(bytes, offset, length)));
}

class OneAtATime extends AbstractHashFunction {
  readonly bits = 32;

  override hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    return HashCode.fromWords(32, oneAtATime(bytes, offset, length));
  }

  newHasher(expectedSize?: number): Hasher {
    checkExpectedSize(expectedSize);
    return new OneAtATimeHasher();
  }
}

class OneAtATimeHasher extends CheckedHasher {
  #h = 0;

  override putBytes(bytes: Uint8Array, offset = 0, length?: number): this {
    this.checkNotEnded();
    this.#h = absorbBytes(this.#h, bytes, offset, checkedEnd(bytes, offset, length));
    return this;
  }

  protected override putLowBytes(word: number, count: number): this {
    this.checkNotEnded();
    for (let i = 0; i < count; i++) this.#h = absorbByte(this.#h, (word >>> (8 * i)) & 0xff);
    return this;
  }

  protected endStream(): HashCode {
    return HashCode.fromWords(32, finaliseOneAtATime(this.#h));
  }
}

function absorbByte(h: number, byte: number): number {
  const sum = (h + byte) | 0;
  const product = (sum + (sum << 10)) | 0;
  return product ^ (product >>> 6);
}

function absorbBytes(initial: number, bytes: Uint8Array, start: number, end: number): number {
  let h = initial | 0;
  for (let at = start; at < end; at++) h = absorbByte(h, bytes[at]);
  return h;
}

function finaliseOneAtATime(h: number): number {
  const product = Math.imul(h, 9);
  return Math.imul(product ^ (product >>> 11), 32769);
}

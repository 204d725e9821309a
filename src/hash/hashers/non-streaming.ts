import { WriteBuffer } from "../../base/write-buffer.js";
import { checkedEnd } from "../arguments.js";
import type { HashCode } from "./hash-code.js";
import { AbstractHashFunction, checkExpectedSize, type HashFunction } from "./hash-function.js";
import { CheckedHasher, type Hasher } from "./hasher.js";

/** V8 keeps an array of up to this size on its heap, where it is far quicker to allocate. */
const SMALL_ARRAY = 64;
/** A hint is only a hint: beyond this, memory follows what is really put. */
const LARGEST_HINT = 2 ** 26;

/**
 * A hash function that needs its whole input at once: its hashers buffer what they are given.
 * Implement `bits` and `hashBytes`.
 */
export abstract class AbstractNonStreamingHashFunction extends AbstractHashFunction {
  /**
   * Hashes `length` bytes from `offset`. The other methods always pass all three arguments, and
   * `bytes` is often a larger buffer, which must be neither changed nor kept.
   */
  abstract override hashBytes(bytes: Uint8Array, offset?: number, length?: number): HashCode;

  newHasher(expectedSize?: number): Hasher {
    const hint = Math.min(checkExpectedSize(expectedSize), LARGEST_HINT);
    return new BufferingHasher(this, Math.max(hint, SMALL_ARRAY));
  }
}

class BufferingHasher extends CheckedHasher {
  readonly #function: HashFunction;
  readonly #buffer: WriteBuffer;

  constructor(hashFunction: HashFunction, capacity: number) {
    super();
    this.#function = hashFunction;
    this.#buffer = new WriteBuffer(capacity);
  }

  override putBytes(bytes: Uint8Array, offset = 0, length?: number): this {
    const end = checkedEnd(bytes, offset, length);
    this.checkNotEnded();
    this.#buffer.append(bytes, offset, end);
    return this;
  }

  protected override putLowBytes(word: number, count: number): this {
    this.checkNotEnded();
    const start = this.#buffer.extend(count);
    for (let i = 0; i < count; i++) this.#buffer.bytes[start + i] = word >>> (8 * i);
    return this;
  }

  protected endStream(): HashCode {
    return this.#function.hashBytes(this.#buffer.bytes, 0, this.#buffer.length);
  }
}

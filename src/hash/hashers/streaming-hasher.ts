import { checkInteger } from "../../base/checks.js";
import { checkedEnd } from "../arguments.js";
import type { HashCode } from "./hash-code.js";
import { CheckedHasher } from "./hasher.js";

/**
 * A hasher that cuts the stream into chunks of one size, in constant memory. Implement `process`
 * and `makeHash`, and `processRemaining` unless a short last chunk is to be padded with zeros.
 */
export abstract class AbstractStreamingHasher extends CheckedHasher {
  /** The start of a chunk that is not yet whole: its first `#pendingLength` bytes. */
  readonly #pending: Uint8Array;
  #pendingLength = 0;
  /** How many bytes have been processed. It is exact up to 2^53. */
  #processed = 0;

  constructor(chunkSize: number) {
    super();
    this.#pending = new Uint8Array(checkInteger("The chunk size", chunkSize, 1, 2 ** 30));
  }

  /** Takes in the chunk that starts at `offset`. `bytes` must be neither changed nor kept. */
  protected abstract process(bytes: Uint8Array, offset: number): void;

  /** The hash of the stream, all `length` bytes of which have been processed. It is called once. */
  protected abstract makeHash(length: number): HashCode;

  /** Takes in the whole chunks from `start` to `end`. Override it to keep state in locals. */
  protected processChunks(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at += this.#pending.length) this.process(bytes, at);
  }

  /** Takes in the bytes left over, if any: `chunk` holds `length` of them and then zeros. */
  protected processRemaining(chunk: Uint8Array, _length: number): void {
    this.process(chunk, 0);
  }

  override putBytes(bytes: Uint8Array, offset = 0, length?: number): this {
    const end = checkedEnd(bytes, offset, length);
    this.checkNotEnded();
    let at = offset;
    while (at < end && this.#pendingLength > 0) this.#append(bytes[at++]);
    const tail = end - ((end - at) % this.#pending.length);
    if (tail > at) this.#processWhole(bytes, at, tail);
    for (at = tail; at < end; at++) this.#append(bytes[at]);
    return this;
  }

  protected override putLowBytes(word: number, count: number): this {
    this.checkNotEnded();
    for (let i = 0; i < count; i++) this.#append(word >>> (8 * i));
    return this;
  }

  protected endStream(): HashCode {
    const chunk = this.#pending;
    const left = this.#pendingLength;
    if (left > 0) {
      for (let i = left; i < chunk.length; i++) chunk[i] = 0;
      this.processRemaining(chunk, left);
    }
    return this.makeHash(this.#processed + left);
  }

  #append(byte: number): void {
    const chunk = this.#pending;
    chunk[this.#pendingLength++] = byte;
    if (this.#pendingLength < chunk.length) return;
    this.#pendingLength = 0;
    this.#processWhole(chunk, 0, chunk.length);
  }

  #processWhole(bytes: Uint8Array, start: number, end: number): void {
    this.#processed += end - start;
    this.processChunks(bytes, start, end);
  }
}

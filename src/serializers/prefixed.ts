import { getInt16, getInt32, putInt16, putInt32 } from "../base/byte-order.js";
import { OrderedCodec } from "./codec.js";

/** A count, then that many items. */
export interface PrefixedFormat {
  readonly name: string;
  readonly id?: number;
  /** A count of 2 bytes is unsigned; one of 4 is signed, as Java's int is. */
  readonly prefixSize: 2 | 4;
  readonly itemSize: 1 | 2;
}

/** Handles the count, and leaves the items, the body, to a subclass. */
export abstract class PrefixedCodec<T> extends OrderedCodec<T> {
  readonly #prefixSize: number;
  readonly #itemSize: number;

  constructor(littleEndian: boolean, { name, id, prefixSize, itemSize }: PrefixedFormat) {
    super(littleEndian, name, undefined, id);
    this.#prefixSize = prefixSize;
    this.#itemSize = itemSize;
  }

  /** Checks the type of `value` and counts its items. */
  protected abstract countOf(value: T): number;
  /** Writes the items and returns their count. */
  protected abstract putBody(value: T, bytes: Uint8Array, start: number): number;
  protected abstract getBody(bytes: Uint8Array, start: number, end: number): T;

  sizeOf(value: T): number {
    const count = this.countOf(value);
    const most = this.#prefixSize === 2 ? 0xffff : 0x7fffffff;
    if (count > most) {
      throw new RangeError(`Too long: ${this.name} holds at most ${most} bytes, not ${count}`);
    }
    return this.#sizeFor(count);
  }

  put(value: T, bytes: Uint8Array, offset: number): number {
    // The body goes first: the value may be a view of the bytes that the prefix overwrites.
    const count = this.putBody(value, bytes, offset + this.#prefixSize);
    if (this.#prefixSize === 2) putInt16(count, bytes, offset, this.littleEndian);
    else putInt32(count, bytes, offset, this.littleEndian);
    return this.#sizeFor(count);
  }

  get(bytes: Uint8Array, offset: number): T {
    return this.getBody(bytes, offset + this.#prefixSize, offset + this.extentAt(bytes, offset));
  }

  override extentAt(bytes: Uint8Array, offset: number): number {
    if (bytes.length - offset < this.#prefixSize) return this.#prefixSize;
    const count =
      this.#prefixSize === 2
        ? getInt16(bytes, offset, this.littleEndian) & 0xffff
        : getInt32(bytes, offset, this.littleEndian);
    if (count < 0) {
      throw new RangeError(`Negative length prefix ${count} for ${this.name} at offset ${offset}`);
    }
    return this.#sizeFor(count);
  }

  #sizeFor(count: number): number {
    return this.#prefixSize + count * this.#itemSize;
  }
}

import { checkBytes } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";
import { copyBytes } from "../base/copy-bytes.js";
import { inContext } from "../base/errors.js";
import type { Codec } from "./codec.js";
import { checkOffset, checkRoom } from "./codec.js";
import { toCodec } from "./custom.js";
import type { Serializer } from "./serializer.js";

/** 32 cells of 16 bits make the largest typed array that V8 allocates quickly. */
const BLOCK_SIZE = 32;
const UNWRITTEN = -1;

/**
 * Pending writes over a page, as in OrientDB's write-ahead overlay. A read takes each byte from the
 * latest write that covers it, or else from the page, which only `applyTo` changes.
 */
export class PageChanges {
  readonly #page: Uint8Array;
  /** By the offset of its first cell, each block that a write touched. A cell is a byte or -1. */
  readonly #blocks = new Map<number, Int16Array>();
  /** Where the furthest write ends. */
  #end = 0;

  constructor(page: Uint8Array) {
    checkBytes(page);
    this.#page = page;
  }

  /** Whether any byte has been written. */
  get hasChanges(): boolean {
    return this.#blocks.size > 0;
  }

  /** Records a write of `value` at `offset` and returns the number of bytes written. */
  write<T>(serializer: Serializer<T>, value: NoInfer<T>, offset: number): number {
    return this.writeBytes(toCodec(serializer).encode(value), offset);
  }

  /** Records a write of `bytes`, with no prefix, at `offset` and returns their number. */
  writeBytes(bytes: Uint8Array, offset: number): number {
    checkBytes(bytes);
    this.#checkRange(offset, bytes.length);
    for (let i = 0; i < bytes.length; ) {
      let cell = (offset + i) % BLOCK_SIZE;
      const block = this.#blockAt(offset + i - cell);
      while (cell < BLOCK_SIZE && i < bytes.length) block[cell++] = bytes[i++];
      this.#end = Math.max(this.#end, offset + i);
    }
    return bytes.length;
  }

  /** Records a copy of `count` bytes from one offset to another. The ranges may overlap. */
  move(from: number, to: number, count: number): void {
    this.writeBytes(this.readBytes(from, count), to);
  }

  /** The value at `offset`, as it would read after `applyTo`. */
  read<T>(serializer: Serializer<T>, offset: number): T {
    return this.#inspect(toCodec(serializer), offset, (codec, bytes) => codec.read(bytes, 0));
  }

  /** The size of the value at `offset`, as it would be after `applyTo`. */
  sizeAt<T>(serializer: Serializer<T>, offset: number): number {
    return this.#inspect(toCodec(serializer), offset, (codec, bytes) => codec.sizeAt(bytes, 0));
  }

  /** A copy of `length` bytes at `offset`, as they would be after `applyTo`. */
  readBytes(offset: number, length: number): Uint8Array {
    this.#checkRange(offset, length);
    const bytes = copyBytes(this.#page, offset, offset + length);
    for (let start = offset - (offset % BLOCK_SIZE); start < offset + length; start += BLOCK_SIZE) {
      const block = this.#blocks.get(start);
      if (block) overlay(block, bytes, start - offset);
    }
    return bytes;
  }

  /** Commits the writes to the page, or to a replica. They stay recorded until `clear`. */
  applyTo(page: Uint8Array = this.#page): void {
    checkBytes(page);
    checkRoom("applyTo", this.#end, page, 0);
    for (const [start, block] of this.#blocks) overlay(block, page, start);
  }

  /** Forgets every write. */
  clear(): void {
    this.#blocks.clear();
    this.#end = 0;
  }

  #checkRange(offset: number, length: number): void {
    checkOffset(this.#page, offset);
    checkCount("The length", length);
    checkRoom("the range", length, this.#page, offset);
  }

  #blockAt(start: number): Int16Array {
    let block = this.#blocks.get(start);
    if (!block) {
      block = new Int16Array(BLOCK_SIZE).fill(UNWRITTEN);
      this.#blocks.set(start, block);
    }
    return block;
  }

  /** Calls `use` on a copy of the bytes from `offset` on, widened until it holds the value. */
  #inspect<T, R>(
    codec: Codec<T>,
    offset: number,
    use: (codec: Codec<T>, bytes: Uint8Array) => R,
  ): R {
    checkOffset(this.#page, offset);
    const left = this.#page.length - offset;
    let bytes = this.readBytes(offset, Math.min(codec.fixedSize ?? BLOCK_SIZE, left));
    try {
      for (let needed = codec.extentAt(bytes, 0); needed > bytes.length && bytes.length < left; ) {
        if (needed > left) {
          throw new RangeError(`Too few bytes: ${codec.name} needs ${needed}, with ${left} left`);
        }
        bytes = this.readBytes(offset, Math.min(Math.max(needed, 2 * bytes.length), left));
        needed = codec.extentAt(bytes, 0);
      }
      return use(codec, bytes);
    } catch (cause) {
      throw inContext(`Counting from offset ${offset} of the page`, cause);
    }
  }
}

/** Copies the written cells of `block` to `shift` onwards in `target`, as far as they fall in it. */
function overlay(block: Int16Array, target: Uint8Array, shift: number): void {
  const end = Math.min(BLOCK_SIZE, target.length - shift);
  for (let cell = Math.max(0, -shift); cell < end; cell++) {
    if (block[cell] !== UNWRITTEN) target[shift + cell] = block[cell];
  }
}

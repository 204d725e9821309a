// Scratch memory for the serializers and the hash functions.
import { copyInto } from "./copy-bytes.js";

/** The longest array that every supported engine has. */
const LONGEST_DOUBLING = 2 ** 32;

/** Bytes that grow at their end. */
export class WriteBuffer {
  /** Past `length` it holds leftovers, so only our own code writes to it. */
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Adds `size` bytes and returns their offset. It may replace `bytes`. */
  extend(size: number): number {
    const start = this.length;
    if (start + size > this.bytes.length) this.#grow(start + size);
    this.length = start + size;
    return start;
  }

  #grow(length: number): void {
    const doubled = Math.min(2 * this.bytes.length, LONGEST_DOUBLING);
    const bytes = new Uint8Array(Math.max(length, doubled));
    bytes.set(this.bytes);
    this.bytes = bytes;
  }

  append(source: Uint8Array, start = 0, end: number = source.length): void {
    const offset = this.extend(end - start);
    copyInto(source, start, end, this.bytes, offset);
  }
}

const FIRST_CAPACITY = 256;
const LARGEST_POOLED = 1 << 20;
const MOST_POOLED = 4;
const pool: WriteBuffer[] = [];

/**
 * An empty buffer, which is the caller's alone until `returnBuffer`. A user's getter, serializer or
 * subclass may run meanwhile, and its own calls get another. One that is not returned is collected.
 */
export function borrowBuffer(): WriteBuffer {
  return pool.pop() ?? new WriteBuffer(FIRST_CAPACITY);
}

export function returnBuffer(buffer: WriteBuffer): void {
  const capacity = buffer.bytes.length;
  buffer.length = 0;
  // The capacity is 0 if a user's hash function was given the bytes and transferred them.
  if (capacity > 0 && capacity <= LARGEST_POOLED && pool.length < MOST_POOLED) pool.push(buffer);
}

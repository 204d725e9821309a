import { checkOffset } from "./codec.js";
import { toCodec } from "./custom.js";
import type { Serializer } from "./serializer.js";

/** A position over bytes, to read or write values in turn. A call that throws does not move it. */
export class ByteCursor {
  /** The bytes themselves, not a copy. They never grow. */
  readonly bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }

  /** The offset of the next read or write, from 0 to `bytes.length`. */
  get position(): number {
    return this.#position;
  }

  set position(offset: number) {
    checkOffset(this.bytes, offset);
    this.#position = offset;
  }

  /** How many bytes lie after the position. */
  get remaining(): number {
    return this.bytes.length - this.#position;
  }

  /** Reads the value at the position and moves past it. */
  read<T>(serializer: Serializer<T>): T {
    const codec = toCodec(serializer);
    const size = codec.sizeAt(this.bytes, this.#position);
    const value = codec.get(this.bytes, this.#position);
    this.#position += size;
    return value;
  }

  /** Reads the value at `offset`, without moving. */
  readAt<T>(serializer: Serializer<T>, offset: number): T {
    return toCodec(serializer).read(this.bytes, offset);
  }

  /** Writes `value` at the position, moves past it and returns the number of bytes written. */
  write<T>(serializer: Serializer<T>, value: NoInfer<T>): number {
    const size = toCodec(serializer).write(value, this.bytes, this.#position);
    this.#position += size;
    return size;
  }
}

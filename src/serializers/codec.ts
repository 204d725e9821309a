import { HOST_IS_LITTLE_ENDIAN } from "../base/byte-order.js";
import { checkBytes } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";
import { copyBytes, copyInto } from "../base/copy-bytes.js";
import { borrowBuffer, returnBuffer, type WriteBuffer } from "../base/write-buffer.js";
import { Appender } from "./append.js";
import type { Serializer } from "./serializer.js";

/**
 * The base of every serializer here. Each operation checks and then acts, so a value is checked
 * whole before its first byte is written. `sizeAt` checks a range for `get`.
 *
 * Settings are not kept in #private fields, so that deep equality tells two formats apart.
 */
export abstract class Codec<T> extends Appender<T> implements Serializer<T> {
  /** What error messages call it. */
  readonly name: string;
  readonly fixedSize: number | undefined;
  readonly id: number | undefined;
  #native: Codec<T> | undefined;

  constructor(name: string, fixedSize: number | undefined, id?: number) {
    super();
    this.name = name;
    this.fixedSize = fixedSize;
    this.id = id;
  }

  abstract sizeOf(value: T): number;

  abstract encode(value: T): Uint8Array;

  abstract write(value: T, bytes: Uint8Array, offset: number): number;

  /** Reads a value from a range that `sizeAt` accepted. */
  abstract get(bytes: Uint8Array, offset: number): T;

  /**
   * `sizeAt` for input that is still arriving. If the value is all there, this is its size. If not,
   * it is more than what is there and no more than the size: how much to fetch before asking again.
   */
  extentAt(_bytes: Uint8Array, _offset: number): number {
    return this.fixedSize as number;
  }

  /** Makes the twin. A format with no byte order is its own twin. */
  protected toNative(): Codec<T> {
    return this;
  }

  get native(): Codec<T> {
    this.#native ??= this.toNative();
    return this.#native;
  }

  get nullable(): boolean {
    return false;
  }

  decode(bytes: Uint8Array): T {
    const size = this.sizeAt(bytes, 0);
    if (size !== bytes.length) {
      throw new RangeError(`Too many bytes: ${this.name} takes ${size} of ${bytes.length}`);
    }
    return this.get(bytes, 0);
  }

  read(bytes: Uint8Array, offset: number): T {
    this.sizeAt(bytes, offset);
    return this.get(bytes, offset);
  }

  sizeAt(bytes: Uint8Array, offset: number): number {
    checkOffset(bytes, offset);
    const size = this.fixedSize ?? this.extentAt(bytes, offset);
    checkRoom(this.name, size, bytes, offset);
    return size;
  }

  preprocess(value: T): T {
    return this.get(this.encode(value), 0);
  }
}

/** A format of values that cannot change while they are written: `sizeOf` checks one for `put`. */
export abstract class DirectCodec<T> extends Codec<T> {
  /** Writes a value that `sizeOf` accepted, where there is room, and returns its size. */
  abstract put(value: T, bytes: Uint8Array, offset: number): number;

  encode(value: T): Uint8Array {
    const bytes = new Uint8Array(this.sizeOf(value));
    this.put(value, bytes, 0);
    return bytes;
  }

  write(value: T, bytes: Uint8Array, offset: number): number {
    const size = this.sizeOf(value);
    checkOffset(bytes, offset);
    checkRoom(this.name, size, bytes, offset);
    this.put(value, bytes, offset);
    return size;
  }

  append(value: T, buffer: WriteBuffer): void {
    const offset = buffer.extend(this.sizeOf(value));
    this.put(value, buffer.bytes, offset);
  }
}

/**
 * A format whose writing runs user code: a getter, a proxy or a custom serializer. Each part is read
 * once, checked and appended to a buffer, and only a whole value is copied to where it belongs.
 */
export abstract class BufferedCodec<T> extends Codec<T> {
  sizeOf(value: T): number {
    const buffer = this.#bufferOf(value);
    const { length } = buffer;
    returnBuffer(buffer);
    return length;
  }

  encode(value: T): Uint8Array {
    const buffer = this.#bufferOf(value);
    const bytes = copyBytes(buffer.bytes, 0, buffer.length);
    returnBuffer(buffer);
    return bytes;
  }

  write(value: T, bytes: Uint8Array, offset: number): number {
    const buffer = this.#bufferOf(value);
    const { length } = buffer;
    checkOffset(bytes, offset);
    checkRoom(this.name, length, bytes, offset);
    copyInto(buffer.bytes, 0, length, bytes, offset);
    returnBuffer(buffer);
    return length;
  }

  #bufferOf(value: T): WriteBuffer {
    const buffer = borrowBuffer();
    this.append(value, buffer);
    return buffer;
  }
}

/** A format with a byte order. A subclass's constructor takes that order and nothing else. */
export abstract class OrderedCodec<T> extends DirectCodec<T> {
  readonly littleEndian: boolean;

  constructor(littleEndian: boolean, name: string, fixedSize: number | undefined, id?: number) {
    super(name, fixedSize, id);
    this.littleEndian = littleEndian;
  }

  protected override toNative(): Codec<T> {
    if (this.littleEndian === HOST_IS_LITTLE_ENDIAN) return this;
    return new (this.constructor as new (littleEndian: boolean) => Codec<T>)(HOST_IS_LITTLE_ENDIAN);
  }
}

// These checks build their errors in other functions, to stay small enough to inline.

/** Throws unless `offset` lies in `bytes` or at their end. */
export function checkOffset(bytes: Uint8Array, offset: number): void {
  checkBytes(bytes);
  checkCount("The offset", offset);
  if (offset > bytes.length) throw pastTheEnd(bytes, offset);
}

/** Throws unless `bytes` has `size` bytes at `offset`, which is already checked. */
export function checkRoom(name: string, size: number, bytes: Uint8Array, offset: number): void {
  if (size > bytes.length - offset) throw tooFewBytes(name, size, bytes, offset);
}

function pastTheEnd(bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(`The offset ${offset} is past the end of ${bytes.length} bytes`);
}

function tooFewBytes(name: string, size: number, bytes: Uint8Array, offset: number): RangeError {
  return new RangeError(
    `Too few bytes: ${name} needs ${size} at offset ${offset}, with ${bytes.length - offset} left`,
  );
}

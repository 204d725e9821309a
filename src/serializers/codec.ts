import { HOST_IS_LITTLE_ENDIAN } from "../base/byte-order.js";
import { copyBytes, copyInto } from "../base/copy-bytes.js";
import { Appender } from "./append.js";
import { checkOffset, checkRoom } from "./bounds.js";
import { borrowDraft, type Draft, returnDraft } from "./draft.js";
import type { Serializer } from "./serializer.js";

/**
 * The base of every serializer here. Each operation checks and then acts, so a value is checked
 * whole before its first byte is written. `sizeAt` vets a range for `get`.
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

/** A format of values that cannot change while they are written: `sizeOf` vets one for `put`. */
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

  append(value: T, draft: Draft): void {
    const offset = draft.extend(this.sizeOf(value));
    this.put(value, draft.bytes, offset);
  }
}

/** A format of values that may differ each time they are read, and so go through a draft. */
export abstract class DraftedCodec<T> extends Codec<T> {
  sizeOf(value: T): number {
    const draft = this.#draftOf(value);
    const { length } = draft;
    returnDraft(draft);
    return length;
  }

  encode(value: T): Uint8Array {
    const draft = this.#draftOf(value);
    const bytes = copyBytes(draft.bytes, 0, draft.length);
    returnDraft(draft);
    return bytes;
  }

  write(value: T, bytes: Uint8Array, offset: number): number {
    const draft = this.#draftOf(value);
    const { length } = draft;
    checkOffset(bytes, offset);
    checkRoom(this.name, length, bytes, offset);
    copyInto(draft.bytes, 0, length, bytes, offset);
    returnDraft(draft);
    return length;
  }

  #draftOf(value: T): Draft {
    const draft = borrowDraft();
    this.append(value, draft);
    return draft;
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

import { isBytes } from "../base/bytes.js";
import { checkCount } from "../base/checks.js";
import { copyBytes } from "../base/copy-bytes.js";
import { wrongType } from "../base/errors.js";
import { DirectCodec } from "./codec.js";
import { PrefixedCodec } from "./prefixed.js";
import type { Serializer } from "./serializer.js";

class BinaryCodec extends PrefixedCodec<Uint8Array> {
  constructor(littleEndian: boolean) {
    super(littleEndian, { name: "binary", id: 17, prefixSize: 4, itemSize: 1 });
  }

  protected countOf(value: Uint8Array): number {
    if (!isBytes(value)) throw wrongType("binary takes a Uint8Array", value);
    return value.length;
  }

  protected putBody(value: Uint8Array, bytes: Uint8Array, start: number): number {
    bytes.set(value, start);
    return value.length;
  }

  protected getBody(bytes: Uint8Array, start: number, end: number): Uint8Array {
    return copyBytes(bytes, start, end);
  }
}

class FixedBytesCodec extends DirectCodec<Uint8Array> {
  declare readonly fixedSize: number;

  sizeOf(value: Uint8Array): number {
    if (!isBytes(value)) throw wrongType("fixedBytes takes a Uint8Array", value);
    if (value.length === this.fixedSize) return this.fixedSize;
    throw new RangeError(`fixedBytes takes exactly ${this.fixedSize} bytes, not ${value.length}`);
  }

  put(value: Uint8Array, bytes: Uint8Array, offset: number): number {
    bytes.set(value, offset);
    return this.fixedSize;
  }

  get(bytes: Uint8Array, offset: number): Uint8Array {
    return copyBytes(bytes, offset, offset + this.fixedSize);
  }
}

/** A 4-byte count, then up to 2^31 - 1 bytes. */
export const binary: Serializer<Uint8Array> = /* @__PURE__ */ new BinaryCodec(false);

/** Exactly `length` bytes, with no prefix: a UUID or a digest. */
export function fixedBytes(length: number): Serializer<Uint8Array> {
  checkCount("The length", length);
  return new FixedBytesCodec("fixedBytes", length);
}

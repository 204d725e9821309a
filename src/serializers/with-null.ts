import { describe, inContext } from "../base/errors.js";
import type { WriteBuffer } from "../base/write-buffer.js";
import { BufferedCodec, type Codec } from "./codec.js";
import { toCodec } from "./custom.js";
import type { Serializer } from "./serializer.js";

function defaultStandIn(serializerName: string): unknown {
  switch (serializerName) {
    case "byte":
      return -0x80;
    case "short":
      return -0x8000;
    case "int":
      return -0x80000000;
    case "long":
      return -0x8000000000000000n;
    case "char":
      return "\0";
    case "string":
    case "utf8":
    case "modifiedUtf8":
    case "fixedString":
      return "[null]";
    default:
      throw new TypeError(`withNull needs a stand-in for ${serializerName}: it has no default`);
  }
}

// Values are compared with the stand-in by their bytes. That serves every type, and catches a value
// that only becomes the stand-in once it is cut or rounded.
class NullableCodec<T> extends BufferedCodec<T | null> {
  private readonly inner: Codec<T>;
  private readonly nullBytes: Uint8Array;

  constructor(inner: Codec<T>, standIn: T) {
    super(inner.name, inner.fixedSize);
    this.inner = inner;
    try {
      this.nullBytes = inner.encode(standIn);
    } catch (cause) {
      throw inContext("Bad stand-in for null", cause);
    }
  }

  override get nullable(): boolean {
    return true;
  }

  protected override toNative(): Codec<T | null> {
    const inner = this.inner;
    if (inner.native === inner) return this;
    return new NullableCodec(inner.native, inner.get(this.nullBytes, 0));
  }

  append(value: T | null, buffer: WriteBuffer): void {
    if (value === null) {
      buffer.append(this.nullBytes);
      return;
    }
    const start = buffer.length;
    this.inner.append(value, buffer);
    if (buffer.length - start === this.nullBytes.length && this.#isNullAt(buffer.bytes, start)) {
      throw new RangeError(
        `${describe(value)} is the stand-in for null and would read back as null`,
      );
    }
  }

  get(bytes: Uint8Array, offset: number): T | null {
    return this.#isNullAt(bytes, offset) ? null : this.inner.get(bytes, offset);
  }

  override sizeAt(bytes: Uint8Array, offset: number): number {
    return this.inner.sizeAt(bytes, offset);
  }

  override extentAt(bytes: Uint8Array, offset: number): number {
    return this.inner.extentAt(bytes, offset);
  }

  // No value's bytes begin with another's, so a shorter value differs before it ends.
  #isNullAt(bytes: Uint8Array, offset: number): boolean {
    const nullBytes = this.nullBytes;
    for (let i = 0; i < nullBytes.length; i++) {
      if (bytes[offset + i] !== nullBytes[i]) return false;
    }
    return true;
  }
}

/**
 * Adds `null`, written as `standIn`; writing the stand-in itself then throws. The default is the
 * minimum for integers, U+0000 for `char` and "[null]" for strings. Other serializers need one.
 */
export function withNull<T>(serializer: Serializer<T>, standIn?: NoInfer<T>): Serializer<T | null> {
  const inner = toCodec(serializer);
  if (inner.nullable) throw new TypeError("withNull takes a serializer that is not yet nullable");
  return new NullableCodec(inner, standIn ?? (defaultStandIn(inner.name) as T));
}

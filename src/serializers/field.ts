import type { Codec } from "./codec.js";
import { DoubleCodec, IntCodec, LongCodec } from "./numbers.js";

/**
 * One field of a record. A call that has met more than four classes is no longer inlined, so the
 * usual number types each get a call of their own. That about halves the time to write a record of
 * numbers in a program that uses many serializers.
 */
export class Field {
  declare readonly codec: Codec<unknown>;
  declare readonly fixedSize: number | undefined;
  declare private readonly int: IntCodec | undefined;
  declare private readonly long: LongCodec | undefined;
  declare private readonly double: DoubleCodec | undefined;

  constructor(codec: Codec<unknown>) {
    this.codec = codec;
    this.fixedSize = codec.fixedSize;
    this.int = codec instanceof IntCodec ? codec : undefined;
    this.long = codec instanceof LongCodec ? codec : undefined;
    this.double = codec instanceof DoubleCodec ? codec : undefined;
  }

  sizeOf(value: unknown): number {
    if (this.int !== undefined) return this.int.sizeOf(value as number);
    if (this.double !== undefined) return this.double.sizeOf(value as number);
    if (this.long !== undefined) return this.long.sizeOf(value as bigint);
    return this.codec.sizeOf(value);
  }

  put(value: unknown, bytes: Uint8Array, offset: number): number {
    if (this.int !== undefined) return this.int.put(value as number, bytes, offset);
    if (this.double !== undefined) return this.double.put(value as number, bytes, offset);
    if (this.long !== undefined) return this.long.put(value as bigint, bytes, offset);
    return this.codec.put(value, bytes, offset);
  }

  get(bytes: Uint8Array, offset: number): unknown {
    if (this.int !== undefined) return this.int.get(bytes, offset);
    if (this.double !== undefined) return this.double.get(bytes, offset);
    if (this.long !== undefined) return this.long.get(bytes, offset);
    return this.codec.get(bytes, offset);
  }

  extentAt(bytes: Uint8Array, offset: number): number {
    return this.fixedSize ?? this.codec.extentAt(bytes, offset);
  }
}

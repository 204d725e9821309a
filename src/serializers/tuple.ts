import { getInt32, putInt32 } from "../base/byte-order.js";
import { inContext, wrongType } from "../base/errors.js";
import type { WriteBuffer } from "../base/write-buffer.js";
import type { Codec } from "./codec.js";
import { checkOffset, checkRoom } from "./codec.js";
import { toCodec } from "./custom.js";
import { badInteger, IntCodec, isInt32 } from "./numbers.js";
import { type Codecs, RecordCodec } from "./record.js";
import type { Serializer } from "./serializer.js";

// Elements are read with `at`: an indexed read that has met arrays of several kinds converts each
// array of doubles to boxed numbers, which takes longer than writing it.
class TupleCodec extends RecordCodec<unknown[]> {
  protected withCodecs(codecs: Codecs): TupleCodec {
    return tupleOf(codecs);
  }

  protected checkShape(values: unknown[]): void {
    if (!Array.isArray(values)) throw wrongType("tuple takes an array", values);
    if (values.length !== this.fields.length) {
      throw new RangeError(`tuple takes ${this.fields.length} elements, not ${values.length}`);
    }
  }

  override sizeOf(values: unknown[]): number {
    const { fields } = this;
    this.checkShape(values);
    let size = 0;
    let i = 0;
    try {
      for (; i < fields.length; i++) size += fields[i].sizeOf(values.at(i));
    } catch (cause) {
      throw inContext(`Element ${i}`, cause);
    }
    return size;
  }

  append(values: unknown[], buffer: WriteBuffer): void {
    const { fields } = this;
    this.checkShape(values);
    let i = 0;
    try {
      for (; i < fields.length; i++) fields[i].append(values.at(i), buffer);
    } catch (cause) {
      throw inContext(`Element ${i}`, cause);
    }
  }

  get(bytes: Uint8Array, offset: number): unknown[] {
    const { fields } = this;
    const values = new Array<unknown>(fields.length);
    for (let i = 0, at = offset; i < fields.length; i++) {
      values[i] = fields[i].get(bytes, at);
      at += fields[i].extentAt(bytes, at);
    }
    return values;
  }
}

function checkedInt(value: unknown, index: number): number {
  if (isInt32(value)) return value as number;
  throw inContext(`Element ${index}`, badInteger("int", 32, value));
}

/** The commonest composite key. With no call per element, a write and a read are twice as fast. */
class IntTupleCodec extends TupleCodec {
  declare readonly fixedSize: number;
  readonly littleEndian: boolean;

  constructor(codecs: Codecs, littleEndian: boolean) {
    super("tuple", codecs);
    this.littleEndian = littleEndian;
  }

  override append(values: unknown[], buffer: WriteBuffer): void {
    this.checkShape(values);
    const offset = buffer.extend(this.fixedSize);
    const { bytes } = buffer;
    for (let i = 0, count = this.fixedSize >> 2; i < count; i++) {
      putInt32(checkedInt(values[i], i), bytes, offset + 4 * i, this.littleEndian);
    }
  }

  override read(bytes: Uint8Array, offset: number): number[] {
    checkOffset(bytes, offset);
    checkRoom(this.name, this.fixedSize, bytes, offset);
    const values = new Array<number>(this.fixedSize >> 2);
    for (let i = 0; i < values.length; i++) {
      values[i] = getInt32(bytes, offset + 4 * i, this.littleEndian);
    }
    return values;
  }
}

function tupleOf(codecs: Codecs): TupleCodec {
  const [first] = codecs;
  return first instanceof IntCodec && codecs.every((codec) => codec === first)
    ? new IntTupleCodec(codecs, first.littleEndian)
    : new TupleCodec("tuple", codecs);
}

/** An array with one element for each serializer: `tuple(int, utf8)` takes `[number, string]`. */
export function tuple<T extends unknown[]>(
  ...serializers: { [K in keyof T]: Serializer<T[K]> }
): Serializer<T> {
  return tupleOf(serializers.map(toCodec)) as Codec<unknown> as Codec<T>;
}

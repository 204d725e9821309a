import { getInt32, putInt32 } from "../base/byte-order.js";
import { inContext, wrongType } from "../base/errors.js";
import { checkOffset, checkRoom } from "./bounds.js";
import type { Codec } from "./codec.js";
import { toCodec } from "./custom.js";
import { IntCodec, isInt32 } from "./numbers.js";
import { type Codecs, RecordCodec } from "./record.js";
import type { Serializer } from "./serializer.js";

// Elements are read with `at`: an indexed read that has met arrays of several kinds converts each
// array of doubles to boxed numbers, which takes longer than writing it.
class TupleCodec extends RecordCodec<unknown[]> {
  protected withCodecs(codecs: Codecs): TupleCodec {
    return tupleOf(codecs);
  }

  sizeOf(values: unknown[]): number {
    const { fields } = this;
    if (!Array.isArray(values)) throw wrongType("tuple takes an array", values);
    if (values.length !== fields.length) {
      throw new RangeError(`tuple takes ${fields.length} elements, not ${values.length}`);
    }
    let size = 0;
    let i = 0;
    try {
      for (; i < fields.length; i++) size += fields[i].sizeOf(values.at(i));
    } catch (cause) {
      throw inContext(`Element ${i}`, cause);
    }
    return size;
  }

  put(values: unknown[], bytes: Uint8Array, offset: number): number {
    const { fields } = this;
    let at = offset;
    for (let i = 0; i < fields.length; i++) at += fields[i].put(values.at(i), bytes, at);
    return at - offset;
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

/** The commonest composite key, with no call per element. `TupleCodec` reports its errors. */
class IntTupleCodec extends TupleCodec {
  declare readonly fixedSize: number;
  declare readonly littleEndian: boolean;

  constructor(codecs: Codecs, littleEndian: boolean) {
    super("tuple", codecs);
    this.littleEndian = littleEndian;
  }

  override sizeOf(values: unknown[]): number {
    const count = this.fixedSize >> 2;
    let isValid = Array.isArray(values) && values.length === count;
    for (let i = 0; isValid && i < count; i++) isValid = isInt32(values[i]);
    return isValid ? this.fixedSize : super.sizeOf(values);
  }

  override write(values: unknown[], bytes: Uint8Array, offset: number): number {
    const size = this.sizeOf(values);
    checkOffset(bytes, offset);
    checkRoom(this.name, size, bytes, offset);
    for (let i = 0; i < values.length; i++) {
      putInt32(values[i] as number, bytes, offset + 4 * i, this.littleEndian);
    }
    return size;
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

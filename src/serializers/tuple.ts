import { getInt32, putInt32 } from "../base/byte-order.js";
import { inContext, wrongType } from "../base/errors.js";
import { checkOffset, checkRoom } from "./bounds.js";
import type { Codec } from "./codec.js";
import { toCodec } from "./custom.js";
import type { Draft } from "./draft.js";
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

  append(values: unknown[], draft: Draft): void {
    const { fields } = this;
    this.checkShape(values);
    let i = 0;
    try {
      for (; i < fields.length; i++) fields[i].append(values.at(i), draft);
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

const DEEPEST_RECURSION = 16;

function checkedInt(value: unknown, index: number): number {
  if (isInt32(value)) return value as number;
  throw inContext(`Element ${index}`, badInteger("int", 32, value));
}

/** The commonest composite key, with no call per element. */
class IntTupleCodec extends TupleCodec {
  declare readonly fixedSize: number;
  readonly littleEndian: boolean;

  constructor(codecs: Codecs, littleEndian: boolean) {
    super("tuple", codecs);
    this.littleEndian = littleEndian;
  }

  override append(values: unknown[], draft: Draft): void {
    this.checkShape(values);
    const offset = draft.extend(this.fixedSize);
    const { bytes } = draft;
    for (let i = 0, count = this.fixedSize >> 2; i < count; i++) {
      putInt32(checkedInt(values[i], i), bytes, offset + 4 * i, this.littleEndian);
    }
  }

  override write(values: unknown[], bytes: Uint8Array, offset: number): number {
    if (this.fixedSize > 4 * DEEPEST_RECURSION) return super.write(values, bytes, offset);
    this.checkShape(values);
    this.writeFrom(0, values, bytes, offset);
    return this.fixedSize;
  }

  /** Reads on the way down and writes on the way back: the stack is a draft at half the cost. */
  private writeFrom(index: number, values: unknown[], bytes: Uint8Array, offset: number): void {
    const value = checkedInt(values[index], index);
    if (4 * index + 4 < this.fixedSize) this.writeFrom(index + 1, values, bytes, offset);
    else {
      checkOffset(bytes, offset);
      checkRoom(this.name, this.fixedSize, bytes, offset);
    }
    putInt32(value, bytes, offset + 4 * index, this.littleEndian);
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

import { inContext, wrongType } from "../base/errors.js";
import type { WriteBuffer } from "../base/write-buffer.js";
import type { Codec } from "./codec.js";
import { toCodec } from "./custom.js";
import { type Codecs, RecordCodec } from "./record.js";
import type { Serializer } from "./serializer.js";

type Struct = Record<string, unknown>;

function checkStruct(value: Struct): void {
  if (typeof value !== "object" || value === null) throw wrongType("struct takes an object", value);
}

class StructCodec extends RecordCodec<Struct> {
  private readonly keys: readonly string[];

  constructor(keys: readonly string[], codecs: Codecs) {
    super("struct", codecs);
    this.keys = keys;
  }

  protected withCodecs(codecs: Codecs): StructCodec {
    return new StructCodec(this.keys, codecs);
  }

  // It writes nothing, so that measuring a large value does not copy it.
  override sizeOf(value: Struct): number {
    const { fields } = this;
    checkStruct(value);
    let size = 0;
    let i = 0;
    try {
      for (; i < fields.length; i++) size += fields[i].sizeOf(value[this.keys[i]]);
    } catch (cause) {
      throw this.#inField(i, cause);
    }
    return size;
  }

  append(value: Struct, buffer: WriteBuffer): void {
    const { fields } = this;
    checkStruct(value);
    let i = 0;
    try {
      for (; i < fields.length; i++) fields[i].append(value[this.keys[i]], buffer);
    } catch (cause) {
      throw this.#inField(i, cause);
    }
  }

  #inField(index: number, cause: unknown): unknown {
    return inContext(`Field "${this.keys[index]}"`, cause);
  }

  get(bytes: Uint8Array, offset: number): Struct {
    const { fields } = this;
    const value: Struct = {};
    for (let i = 0, at = offset; i < fields.length; i++) {
      value[this.keys[i]] = fields[i].get(bytes, at);
      at += fields[i].extentAt(bytes, at);
    }
    return value;
  }
}

/** An object with these fields, written in the order of `Object.keys(fields)`, without names. */
export function struct<T extends object>(
  fields: { readonly [K in keyof T]: Serializer<T[K]> },
): Serializer<T> {
  if (typeof fields !== "object" || fields === null || Array.isArray(fields)) {
    throw wrongType("struct takes { name: serializer }", fields);
  }
  const keys = Object.keys(fields);
  // Reading such a field would set the value's prototype.
  if (keys.includes("__proto__")) throw new RangeError("A field cannot be named __proto__");
  const codecs = Object.values<Serializer<unknown>>(fields).map(toCodec);
  return new StructCodec(keys, codecs) as Codec<unknown> as Codec<T>;
}

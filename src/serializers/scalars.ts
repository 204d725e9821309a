import { getInt16, putInt16 } from "../base/byte-order.js";
import { describe, wrongType } from "../base/errors.js";
import { DirectCodec, OrderedCodec } from "./codec.js";
import type { Serializer } from "./serializer.js";

class BooleanCodec extends DirectCodec<boolean> {
  constructor() {
    super("boolean", 1, 1);
  }

  sizeOf(value: boolean): number {
    if (typeof value !== "boolean") throw wrongType("boolean takes true or false", value);
    return 1;
  }

  put(value: boolean, bytes: Uint8Array, offset: number): number {
    bytes[offset] = value ? 1 : 0;
    return 1;
  }

  get(bytes: Uint8Array, offset: number): boolean {
    return bytes[offset] === 1;
  }
}

class CharCodec extends OrderedCodec<string> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "char", 2, 3);
  }

  sizeOf(value: string): number {
    if (typeof value !== "string") throw wrongType("char takes a string", value);
    if (value.length === 1) return 2;
    throw new RangeError(`char takes one UTF-16 code unit; ${describe(value)} has ${value.length}`);
  }

  put(value: string, bytes: Uint8Array, offset: number): number {
    putInt16(value.charCodeAt(0), bytes, offset, this.littleEndian);
    return 2;
  }

  get(bytes: Uint8Array, offset: number): string {
    return String.fromCharCode(getInt16(bytes, offset, this.littleEndian));
  }
}

class NothingCodec extends DirectCodec<null> {
  constructor() {
    super("nothing", 0, 11);
  }

  override get nullable(): boolean {
    return true;
  }

  sizeOf(): number {
    return 0;
  }

  put(): number {
    return 0;
  }

  get(): null {
    return null;
  }
}

/** `true` or `false`, as the byte 1 or 0. Any other byte reads as `false`, as in OrientDB. */
export const boolean: Serializer<boolean> = /* @__PURE__ */ new BooleanCodec();
/** A string of one UTF-16 code unit, in 2 bytes. */
export const char: Serializer<string> = /* @__PURE__ */ new CharCodec(false);
/** A placeholder: writes no bytes, whatever the value, and reads as `null`. */
export const nothing: Serializer<null> = /* @__PURE__ */ new NothingCodec();

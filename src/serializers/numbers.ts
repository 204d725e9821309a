import {
  getInt16,
  getInt32,
  HOST_IS_LITTLE_ENDIAN,
  putInt16,
  putInt32,
} from "../base/byte-order.js";
import { describe, wrongType } from "../base/errors.js";
import { DirectCodec, OrderedCodec } from "./codec.js";
import type { Serializer } from "./serializer.js";

// One scratch word, seen as each type, gives a number's bits without bigint arithmetic.
// It is valid within one `put` or `get`, where no user code runs.
const words = /* @__PURE__ */ new Int32Array(2);
const longs = /* @__PURE__ */ (() => new BigInt64Array(words.buffer))();
const unsignedLongs = /* @__PURE__ */ (() => new BigUint64Array(words.buffer))();
const floats = /* @__PURE__ */ (() => new Float32Array(words.buffer))();
const doubles = /* @__PURE__ */ (() => new Float64Array(words.buffer))();
const HIGH_WORD = HOST_IS_LITTLE_ENDIAN ? 1 : 0;
const LOW_WORD = HOST_IS_LITTLE_ENDIAN ? 0 : 1;

// Java's NaNs. The engine's vary in sign and payload, and equal values must have equal bytes.
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN_HIGH = 0x7ff80000;

function putWords(bytes: Uint8Array, offset: number, littleEndian: boolean): number {
  putInt32(words[littleEndian ? LOW_WORD : HIGH_WORD], bytes, offset, littleEndian);
  putInt32(words[littleEndian ? HIGH_WORD : LOW_WORD], bytes, offset + 4, littleEndian);
  return 8;
}

function getWords(bytes: Uint8Array, offset: number, littleEndian: boolean): void {
  words[littleEndian ? LOW_WORD : HIGH_WORD] = getInt32(bytes, offset, littleEndian);
  words[littleEndian ? HIGH_WORD : LOW_WORD] = getInt32(bytes, offset + 4, littleEndian);
}

export function isInt32(value: unknown): boolean {
  return typeof value === "number" && (value | 0) === value;
}

export function badInteger(name: string, bits: number, value: unknown, isSigned = true): Error {
  const type = bits === 64 ? "bigint" : "number";
  if (typeof value !== type) return wrongType(`${name} takes a ${type}`, value);
  const count = 1n << BigInt(bits);
  const least = isSigned ? -count / 2n : 0n;
  return new RangeError(
    `${describe(value)} is out of range: ${name} takes whole numbers from ${least} to ${least + count - 1n}`,
  );
}

class ByteCodec extends DirectCodec<number> {
  constructor() {
    super("byte", 1, 2);
  }

  sizeOf(value: number): number {
    if (typeof value === "number" && (value << 24) >> 24 === value) return 1;
    throw badInteger("byte", 8, value);
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    bytes[offset] = value;
    return 1;
  }

  get(bytes: Uint8Array, offset: number): number {
    return (bytes[offset] << 24) >> 24;
  }
}

class ShortCodec extends OrderedCodec<number> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "short", 2, 12);
  }

  sizeOf(value: number): number {
    if (typeof value === "number" && (value << 16) >> 16 === value) return 2;
    throw badInteger("short", 16, value);
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    putInt16(value, bytes, offset, this.littleEndian);
    return 2;
  }

  get(bytes: Uint8Array, offset: number): number {
    return getInt16(bytes, offset, this.littleEndian);
  }
}

export class IntCodec extends OrderedCodec<number> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "int", 4, 8);
  }

  sizeOf(value: number): number {
    if (isInt32(value)) return 4;
    throw badInteger("int", 32, value);
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    putInt32(value, bytes, offset, this.littleEndian);
    return 4;
  }

  get(bytes: Uint8Array, offset: number): number {
    return getInt32(bytes, offset, this.littleEndian);
  }
}

export class LongCodec extends OrderedCodec<bigint> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "long", 8, 10);
  }

  sizeOf(value: bigint): number {
    if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return 8;
    throw badInteger("long", 64, value);
  }

  put(value: bigint, bytes: Uint8Array, offset: number): number {
    longs[0] = value;
    return putWords(bytes, offset, this.littleEndian);
  }

  get(bytes: Uint8Array, offset: number): bigint {
    getWords(bytes, offset, this.littleEndian);
    return longs[0];
  }
}

class Uint32Codec extends OrderedCodec<number> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "uint32", 4);
  }

  sizeOf(value: number): number {
    if (typeof value === "number" && value >>> 0 === value) return 4;
    throw badInteger("uint32", 32, value, false);
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    putInt32(value | 0, bytes, offset, this.littleEndian);
    return 4;
  }

  get(bytes: Uint8Array, offset: number): number {
    return getInt32(bytes, offset, this.littleEndian) >>> 0;
  }
}

class Uint64Codec extends OrderedCodec<bigint> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "uint64", 8);
  }

  sizeOf(value: bigint): number {
    if (typeof value === "bigint" && BigInt.asUintN(64, value) === value) return 8;
    throw badInteger("uint64", 64, value, false);
  }

  put(value: bigint, bytes: Uint8Array, offset: number): number {
    unsignedLongs[0] = value;
    return putWords(bytes, offset, this.littleEndian);
  }

  get(bytes: Uint8Array, offset: number): bigint {
    getWords(bytes, offset, this.littleEndian);
    return unsignedLongs[0];
  }
}

class FloatCodec extends OrderedCodec<number> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "float", 4, 7);
  }

  sizeOf(value: number): number {
    if (typeof value !== "number") throw wrongType("float takes a number", value);
    if (Number.isFinite(Math.fround(value)) || !Number.isFinite(value)) return 4;
    throw new RangeError(`${value} is out of range: float would make it infinite; use double`);
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    floats[0] = value;
    putInt32(Number.isNaN(value) ? FLOAT_NAN : words[0], bytes, offset, this.littleEndian);
    return 4;
  }

  get(bytes: Uint8Array, offset: number): number {
    words[0] = getInt32(bytes, offset, this.littleEndian);
    return floats[0];
  }
}

export class DoubleCodec extends OrderedCodec<number> {
  constructor(littleEndian: boolean) {
    super(littleEndian, "double", 8, 6);
  }

  sizeOf(value: number): number {
    if (typeof value !== "number") throw wrongType("double takes a number", value);
    return 8;
  }

  put(value: number, bytes: Uint8Array, offset: number): number {
    doubles[0] = value;
    if (Number.isNaN(value)) {
      words[HIGH_WORD] = DOUBLE_NAN_HIGH;
      words[LOW_WORD] = 0;
    }
    return putWords(bytes, offset, this.littleEndian);
  }

  get(bytes: Uint8Array, offset: number): number {
    getWords(bytes, offset, this.littleEndian);
    return doubles[0];
  }
}

/** A whole number from -128 to 127, in 1 byte. */
export const byte: Serializer<number> = /* @__PURE__ */ new ByteCodec();
/** A whole number from -32768 to 32767, in 2 bytes. */
export const short: Serializer<number> = /* @__PURE__ */ new ShortCodec(false);
/** A signed 32-bit integer, in 4 bytes. */
export const int: Serializer<number> = /* @__PURE__ */ new IntCodec(false);
/** A signed 64-bit bigint, in 8 bytes. */
export const long: Serializer<bigint> = /* @__PURE__ */ new LongCodec(false);
/** A whole number from 0 to 2^32 - 1, in 4 bytes. */
export const uint32: Serializer<number> = /* @__PURE__ */ new Uint32Codec(false);
/** A bigint from 0 to 2^64 - 1, in 8 bytes. */
export const uint64: Serializer<bigint> = /* @__PURE__ */ new Uint64Codec(false);
/** A number rounded as by `Math.fround`, in 4 bytes. One that would overflow throws. */
export const float: Serializer<number> = /* @__PURE__ */ new FloatCodec(false);
/** Any number, in 8 bytes. */
export const double: Serializer<number> = /* @__PURE__ */ new DoubleCodec(false);

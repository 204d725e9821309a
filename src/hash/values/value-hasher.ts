import { checkBytes } from "../../base/bytes.js";
import { checkInteger, checkType } from "../../base/checks.js";
import { outOfRange, wrongType } from "../../base/errors.js";
import { resolveCharset } from "../../base/text/charset.js";
import { checkOptionNames } from "../../base/unused-arguments.js";
import type { HashFunction } from "../hashers/hash-function.js";

/** Maps values to hashes of a fixed length that can be stored, as in HeliDB. */
export interface ValueHasher<V, H> {
  /** How many bytes a hash takes. */
  readonly hashLength: number;
  /** Whether the hash is the value itself, so that no two values collide. */
  readonly preservesValues: boolean;
  /** The hash of a value. */
  hash(value: V): H;
  /** The `hashLength` bytes of a hash. */
  toBytes(hash: H): Uint8Array;
  /** The inverse of `toBytes`. Throws on any other length. */
  fromBytes(bytes: Uint8Array): H;
}

/** What a value-preserving hasher needs of a serializer. */
interface FixedSizeSerializer<T> {
  readonly fixedSize?: number | undefined;
  encode(value: T): Uint8Array;
  decode(bytes: Uint8Array): T;
}

/** How a string becomes a bigint. */
export interface StringHasherOptions {
  /** How many of the hash code's first bytes to keep: by default, all of them. */
  readonly length?: number;
  /** How the text is encoded: by default, UTF-8. */
  readonly charset?: string;
  /** How many low bits of the top byte to keep, from 0 to 8 (the default). Under 8, no hash is negative. */
  readonly topByteBits?: number;
}

/** Makes {@link ValueHasher}s. */
export const ValueHasher = {
  /** A hasher whose hash is the value itself, stored by a serializer of fixed size. */
  preserving<T>(serializer: FixedSizeSerializer<T>): ValueHasher<T, T> {
    if (typeof serializer?.encode !== "function" || typeof serializer.decode !== "function") {
      throw wrongType("The argument must be a serializer", serializer);
    }
    const hashLength = serializer.fixedSize;
    if (hashLength === undefined) {
      throw new TypeError("A value-preserving hasher needs a serializer with a fixedSize");
    }
    return {
      hashLength,
      preservesValues: true,
      hash: (value) => value,
      toBytes: (hash) => serializer.encode(hash),
      fromBytes: (bytes) => serializer.decode(checkHashLength(bytes, hashLength)),
    };
  },

  /** Hashes a string to the first bytes of its hash code, read as a signed big-endian integer. */
  stringToBigInt(
    hashFunction: HashFunction,
    options: StringHasherOptions = {},
  ): ValueHasher<string, bigint> {
    if (typeof hashFunction?.hashString !== "function") {
      throw wrongType(
        "The first argument must be a HashFunction, such as murmur3_128()",
        hashFunction,
      );
    }
    const available = hashFunction.bits / 8;
    const { length = available, charset = "UTF-8", topByteBits = 8 } = checkHasherOptions(options);
    checkInteger(`The length of a hash cut from ${hashFunction.bits} bits`, length, 1, available);
    const mask = (1 << checkInteger("topByteBits", topByteBits, 0, 8)) - 1;
    const encoding = resolveCharset(charset);
    return {
      hashLength: length,
      preservesValues: false,
      hash(text) {
        const bytes = hashFunction.hashString(text, encoding).asBytes();
        bytes[0] &= mask;
        return readSigned(bytes, length);
      },
      toBytes: (hash) => signedBytes(hash, length),
      fromBytes: (bytes) => readSigned(checkHashLength(bytes, length), length),
    };
  },

  /** `stringToBigInt` with a length of 8: every hash is a key for a `LongMap`. */
  stringToLong(
    hashFunction: HashFunction,
    options: Omit<StringHasherOptions, "length"> = {},
  ): ValueHasher<string, bigint> {
    const { length = 8 } = checkHasherOptions(options);
    if (length !== 8)
      throw new TypeError("stringToLong keeps 8 bytes: for another length, use stringToBigInt");
    return ValueHasher.stringToBigInt(hashFunction, { ...options, length });
  },
};

function checkHasherOptions(options: StringHasherOptions): StringHasherOptions {
  if (typeof options !== "object" || options === null)
    throw wrongType("The options must be an object", options);
  checkOptionNames(
    options,
    ["length", "charset", "topByteBits"],
    "a string hasher takes { length, charset, topByteBits }",
  );
  return options;
}

function checkHashLength(bytes: Uint8Array, length: number): Uint8Array {
  if (checkBytes(bytes).length === length) return bytes;
  throw outOfRange(`The length of a hash's bytes must be ${length}`, bytes.length);
}

function readSigned(bytes: Uint8Array, length: number): bigint {
  let value = 0n;
  for (let i = 0; i < length; i++) value = (value << 8n) | BigInt(bytes[i]);
  return BigInt.asIntN(8 * length, value);
}

function signedBytes(hash: bigint, length: number): Uint8Array {
  checkType("A hash", hash, "bigint");
  if (BigInt.asIntN(8 * length, hash) !== hash) {
    throw outOfRange(`A hash must be a signed integer of ${8 * length} bits`, hash);
  }
  const bytes = new Uint8Array(length);
  for (let i = length - 1, rest = hash; i >= 0; i--, rest >>= 8n) bytes[i] = Number(rest & 0xffn);
  return bytes;
}

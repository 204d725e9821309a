// The hashes by which Microsoft Orleans' ADO.NET storage indexes a grain's row: one of the grain
// type's name and one of its key.
import { checkBytes } from "../../base/bytes.js";
import { checkInteger, checkType } from "../../base/checks.js";
import { outOfRange, wrongType } from "../../base/errors.js";
import { encodeText } from "../../base/text/charset.js";
import { checkLong } from "../arguments.js";
import { jenkinsLookup2 } from "../functions/jenkins-lookup2.js";
import { xxHash32 } from "../functions/xx-hash32.js";
import { HashCode } from "../hashers/hash-code.js";

/** The three kinds of grain key. */
export type KeyKind = "long" | "guid" | "string";

/** Hashes key bytes, or the UTF-8 of a grain type's name, to the int32 that storage holds. */
export type StorageHasher = (bytes: Uint8Array) => number;

/** Chooses the hasher for a grain. It serves for both the grain's key and its type name. */
export interface HashPicker {
  /** The hashers that it chooses among. */
  readonly hashProviders: readonly StorageHasher[];
  /** `keyText` is the key as it stands in a `GrainId`: see {@link keyKind}. */
  pickHasher(grainType: string, keyText: string): StorageHasher;
}

const LOOKUP2 = /* @__PURE__ */ jenkinsLookup2();
const XX_HASH = /* @__PURE__ */ xxHash32();

/** Unlike Java, .NET writes U+FFFD for a lone surrogate. */
function dotNetUtf8(text: string): Uint8Array {
  return encodeText(text.replace(/\p{Surrogate}/gu, "\ufffd"), "UTF-8");
}

/** The default hash of Orleans 3: Jenkins' lookup2. */
export function v3Hash(bytes: Uint8Array): number {
  return LOOKUP2.hashBytes(bytes).asInt();
}

/** The default hash from Orleans 7 on: xxHash32 with its four bytes reversed. */
export function v7Hash(bytes: Uint8Array): number {
  const x = XX_HASH.hashBytes(bytes).asInt();
  return (x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24);
}

/**
 * What Orleans 3 gave a string key: {@link v3Hash} with eight zero bytes appended. Nothing is
 * appended to bytes that spell `grainType`, so that the same hasher serves for the type name.
 */
export function v3StringKeyHash(grainType: string, bytes: Uint8Array): number {
  checkType("The grain type", grainType, "string");
  const { length } = checkBytes(bytes);
  const name = dotNetUtf8(grainType);
  if (name.length === length && name.every((byte, i) => byte === bytes[i])) return v3Hash(bytes);
  return LOOKUP2.newHasher().putBytes(bytes).putLong(0n).hash().asInt();
}

/**
 * The bytes that storage hashes for a key. A long is a bigint, a safe integer or decimal text; a
 * guid is its text, with or without dashes. Only those two kinds can have an extension.
 */
export function grainKeyBytes(
  kind: KeyKind,
  key: bigint | number | string,
  extension?: string | null,
): Uint8Array {
  const head = keyBytes(kind, key);
  if (extension === undefined || extension === null) return head.reverse();
  checkType("The extension", extension, "string");
  if (kind === "string") throw new TypeError("A string key has no extension");
  const tail = dotNetUtf8(extension);
  const bytes = new Uint8Array(head.length + tail.length);
  bytes.set(head);
  bytes.set(tail, head.length);
  return bytes.reverse();
}

function keyBytes(kind: KeyKind, key: bigint | number | string): Uint8Array {
  if (kind === "long") return HashCode.fromLong(checkLong("A long key", asLong(key))).asBytes();
  if (kind !== "guid" && kind !== "string") {
    throw outOfRange('The kind of key must be "long", "guid" or "string"', kind);
  }
  if (typeof key !== "string") throw wrongType(`A ${kind} key must be a string`, key);
  return kind === "guid" ? guidBytes(key) : dotNetUtf8(key);
}

function asLong(key: bigint | number | string): bigint {
  if (typeof key === "bigint") return key;
  if (typeof key !== "string") {
    const { MIN_SAFE_INTEGER: min, MAX_SAFE_INTEGER: max } = Number;
    return BigInt(checkInteger("A long key that is not a bigint", key, min, max));
  }
  if (/^-?\d{1,20}$/.test(key)) return BigInt(key);
  throw outOfRange("The text of a long key must be a decimal integer", key);
}

function guidBytes(text: string): Uint8Array {
  if (!/^[0-9a-f]{8}(-?)(?:[0-9a-f]{4}\1){3}[0-9a-f]{12}$/i.test(text)) {
    throw outOfRange("A guid key must be 32 hex digits, with or without dashes", text);
  }
  const bytes = HashCode.fromString(text.replaceAll("-", "")).asBytes();
  // .NET stores the first three groups little-endian.
  bytes.subarray(0, 4).reverse();
  bytes.subarray(4, 6).reverse();
  bytes.subarray(6, 8).reverse();
  return bytes;
}

/**
 * The kind that Orleans infers from a key's text, in which a long is hex and `+` starts an
 * extension. A string key such as `cafe` or `123` therefore counts as a long.
 */
export function keyKind(keyText: string): KeyKind {
  checkType("The key's text", keyText, "string");
  if (/^[0-9a-f]{32}(?:\+|$)/i.test(keyText)) return "guid";
  return /^0*[0-9a-f]{1,16}(?:\+|$)/i.test(keyText) ? "long" : "string";
}

/** Orleans' default picker: always the first of its hashers, by default {@link v7Hash}. */
export class StorageHasherPicker implements HashPicker {
  readonly hashProviders: readonly StorageHasher[];

  constructor(hashProviders: Iterable<StorageHasher> = [v7Hash]) {
    this.hashProviders = [...hashProviders];
    if (this.hashProviders.length === 0) throw new RangeError("A picker needs at least one hasher");
    for (const hasher of this.hashProviders) {
      if (typeof hasher !== "function") throw wrongType("A hasher must be a function", hasher);
    }
  }

  pickHasher(_grainType?: string, _keyText?: string): StorageHasher {
    return this.hashProviders[0];
  }
}

/** The picker with which later versions find Orleans 3's rows: string keys get their own hash. */
export class Orleans3CompatibleStorageHashPicker implements HashPicker {
  readonly hashProviders: readonly StorageHasher[] = [v3Hash];

  pickHasher(grainType: string, keyText: string): StorageHasher {
    checkType("The grain type", grainType, "string");
    return keyKind(keyText) === "string" ? (bytes) => v3StringKeyHash(grainType, bytes) : v3Hash;
  }
}

// Bob Jenkins' hashes by type, after Pervasive DataRush's HashUtil. That library is closed, so
// these agree with Jenkins' functions and make no claim to agree with it.

import { isBytes } from "../../base/bytes.js";
import { checkInteger, checkType } from "../../base/checks.js";
import { isDate } from "../../base/date.js";
import { wrongType } from "../../base/errors.js";
import { checkChar, checkInt, checkLong } from "../arguments.js";
import { highHalf, lowHalf, splitDouble, splitLong } from "../bits.js";
import { jenkinsOneAtATime, oneAtATime } from "../functions/jenkins-one-at-a-time.js";
import { rotateLeft } from "../functions/words.js";
import { float2int } from "../hash-common.js";

/** The hash of `null` and `undefined`. */
export const NULL_HASH_CODE: number = 0x9e3779b9 | 0;

/** Added to every word that goes into `finalMix`, which would map zeros to zero. */
const OFFSET = 0xdeadbeef | 0;

/** The `final` step of Jenkins' lookup3, which mixes three words into one. Nothing is checked. */
export function finalMix(first: number, second: number, third: number): number {
  let a = first | 0;
  let b = second | 0;
  let c = third | 0;
  c = ((c ^ b) - rotateLeft(b, 14)) | 0;
  a = ((a ^ c) - rotateLeft(c, 11)) | 0;
  b = ((b ^ a) - rotateLeft(a, 25)) | 0;
  c = ((c ^ b) - rotateLeft(b, 16)) | 0;
  a = ((a ^ c) - rotateLeft(c, 4)) | 0;
  b = ((b ^ a) - rotateLeft(a, 14)) | 0;
  return ((c ^ b) - rotateLeft(b, 24)) | 0;
}

/** Jenkins' one-at-a-time hash of `length` bytes from `offset`: by default, all of them. */
export function binaryHashCode(bytes: Uint8Array, offset = 0, length?: number): number {
  return oneAtATime(bytes, offset, length);
}

/** Jenkins' six-shift hash of a 32-bit integer. */
export function intHashCode(value: number): number {
  let x = checkInt("An int", value);
  x = (x + 0x7ed55d16 + (x << 12)) | 0;
  x = x ^ 0xc761c23c ^ (x >>> 19);
  x = (x + 0x165667b1 + (x << 5)) | 0;
  x = (x + (0xd3a2646c | 0)) ^ (x << 9);
  x = (x + (0xfd7046c5 | 0) + (x << 3)) | 0;
  return x ^ 0xb55a4f09 ^ (x >>> 16);
}

/** {@link intHashCode} of a UTF-16 code unit, given as a number or as a string of length 1. */
export function charHashCode(value: string | number): number {
  return intHashCode(checkChar(value));
}

/** {@link intHashCode} of 1 or 0. */
export function booleanHashCode(value: boolean): number {
  checkType("The value", value, "boolean");
  return intHashCode(value ? 1 : 0);
}

/** {@link intHashCode} of the bits of `value` rounded to a float. -0 differs from 0. */
export function floatHashCode(value: number): number {
  return intHashCode(float2int(value));
}

/** {@link finalMix} of both halves of a 64-bit integer. */
export function longHashCode(value: bigint): number {
  splitLong(checkLong("A long", value));
  return mixHalves(0);
}

/** {@link longHashCode} of the bits of a double. -0 differs from 0. */
export function doubleHashCode(value: number): number {
  checkType("A double", value, "number");
  splitDouble(value);
  return mixHalves(0);
}

/** {@link finalMix} of an instant: whole seconds since 1970, and 0 to 999,999,999 nanoseconds. */
export function timestampHashCode(epochSeconds: number | bigint, nanos = 0): number {
  const { MIN_SAFE_INTEGER: min, MAX_SAFE_INTEGER: max } = Number;
  splitLong(
    typeof epochSeconds === "bigint"
      ? checkLong("epochSeconds", epochSeconds)
      : BigInt(checkInteger("epochSeconds", epochSeconds, min, max)),
  );
  return mixHalves(checkInteger("nanos", nanos, 0, 999_999_999));
}

/** Mixes the 64-bit value that was split last with one more word. */
function mixHalves(extra: number): number {
  return finalMix(lowHalf() + OFFSET, highHalf() + OFFSET, extra + OFFSET);
}

/**
 * Hashes `null`, any primitive, a `Date`, a `Uint8Array` or an object with a `hashCode()` method.
 * Primitives that a `Map` takes for one key, such as 0 and -0, have one hash.
 */
export function objectHashCode(value: unknown): number {
  if (value === null || value === undefined) return NULL_HASH_CODE;
  switch (typeof value) {
    case "boolean":
      return booleanHashCode(value);
    case "number":
      return (value | 0) === value ? intHashCode(value) : doubleHashCode(value);
    case "bigint":
      return BigInt.asIntN(64, value) === value
        ? longHashCode(value)
        : textHashCode(value.toString(16));
    case "string":
    case "symbol":
      return textHashCode(String(value));
    default:
      return instanceHashCode(value);
  }
}

function textHashCode(text: string): number {
  return jenkinsOneAtATime().hashUnencodedChars(text).asInt();
}

function instanceHashCode(value: { hashCode?: unknown }): number {
  if (typeof value.hashCode === "function") {
    const code: unknown = value.hashCode();
    // Hand-written codes tend to be weak in their low bits, so they are mixed.
    if (typeof code === "number" || typeof code === "bigint") return objectHashCode(code);
    throw wrongType("The result of hashCode() must be a number or a bigint", code);
  }
  if (isBytes(value)) return binaryHashCode(value);
  if (isDate(value)) return dateHashCode(value.getTime());
  throw wrongType(
    "The value must be a primitive, a Date, bytes or an object with hashCode()",
    value,
  );
}

function dateHashCode(millis: number): number {
  if (Number.isNaN(millis)) return doubleHashCode(millis);
  const seconds = Math.floor(millis / 1000);
  return timestampHashCode(seconds, (millis - 1000 * seconds) * 1e6);
}

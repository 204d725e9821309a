import { outOfRange, wrongType } from "../base/errors.js";
import { DirectCodec } from "./codec.js";
import type { Serializer } from "./serializer.js";

const UUID_TEXT = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Where the two digits of each byte stand in the text. */
const DIGITS_AT = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
/** The code units of the text that `get` is building. The hyphens are never overwritten. */
const uuidUnits = /* @__PURE__ */ Array.from({ length: 36 }, () => 0x2d);

/** Letters of either case have bit 6 set, and count from 1 in their low bits. */
const valueOfDigit = (unit: number): number => (unit & 15) + 9 * (unit >> 6);
const digitFor = (value: number): number => value + (value < 10 ? 0x30 : 0x57);

class UuidCodec extends DirectCodec<string> {
  sizeOf(text: string): number {
    if (typeof text !== "string") throw wrongType("uuid takes a string", text);
    if (UUID_TEXT.test(text)) return 16;
    throw outOfRange("uuid takes hex digits in groups of 8-4-4-4-12", text);
  }

  put(text: string, bytes: Uint8Array, offset: number): number {
    for (let i = 0; i < 16; i++) {
      const at = DIGITS_AT[i];
      bytes[offset + i] =
        (valueOfDigit(text.charCodeAt(at)) << 4) | valueOfDigit(text.charCodeAt(at + 1));
    }
    return 16;
  }

  get(bytes: Uint8Array, offset: number): string {
    for (let i = 0; i < 16; i++) {
      uuidUnits[DIGITS_AT[i]] = digitFor(bytes[offset + i] >> 4);
      uuidUnits[DIGITS_AT[i] + 1] = digitFor(bytes[offset + i] & 15);
    }
    return String.fromCharCode.apply(null, uuidUnits);
  }
}

/** A UUID of any version as text in either case, in 16 bytes. It reads back in lower case. */
export const uuid: Serializer<string> = /* @__PURE__ */ new UuidCodec("uuid", 16);

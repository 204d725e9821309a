// The platform's codecs, which are faster on long text. They are looked for at first use, and every
// caller can do without: Jest's jsdom has none, and some polyfills have only a part.
import { HOST_IS_LITTLE_ENDIAN } from "../byte-order.js";

/** From about this length, the platform's codec repays making a view of the bytes and calling it. */
export const LONG_TEXT = 64;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;
let unitDecoder: TextDecoder | undefined;
const STRICTLY = { fatal: true, ignoreBOM: true };

/** It writes U+FFFD for a lone surrogate. */
export function platformEncoder(): TextEncoder | undefined {
  if (encoder === undefined && globalThis.TextEncoder?.prototype.encodeInto !== undefined) {
    encoder = new TextEncoder();
  }
  return encoder;
}

/** The text, or `undefined` if the bytes are not valid UTF-8 or nothing here can decode them. */
export function decodeOnPlatform(
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  if (typeof TextDecoder !== "function") return undefined;
  try {
    decoder ??= new TextDecoder("utf-8", STRICTLY);
    const view = bytes.subarray(start, end);
    // Browsers refuse to decode shared memory.
    return decoder.decode(view.buffer instanceof ArrayBuffer ? view : new Uint8Array(view));
  } catch {
    return undefined;
  }
}

/** The text of these code units, or `undefined` if one is a lone surrogate or nothing here can. */
export function joinOnPlatform(units: Uint16Array): string | undefined {
  if (typeof TextDecoder !== "function") return undefined;
  try {
    unitDecoder ??= new TextDecoder(HOST_IS_LITTLE_ENDIAN ? "utf-16le" : "utf-16be", STRICTLY);
    return unitDecoder.decode(units);
  } catch {
    return undefined;
  }
}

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

/** What Node's `Buffer` has, and other platforms' may. */
interface BufferClass {
  from(buffer: ArrayBufferLike, offset: number, length: number): { toString(as: string): string };
}

/** `null` if there is none that keeps a lone surrogate. */
let unitBuffers: BufferClass | null | undefined;

const copyUnits = (Class: BufferClass, units: Uint16Array): string =>
  Class.from(units.buffer, units.byteOffset, units.byteLength).toString("utf16le");

function findUnitBuffers(): BufferClass | null {
  const Class = (globalThis as { Buffer?: BufferClass }).Buffer;
  return Class?.from && copyUnits(Class, Uint16Array.of(0xd800)) === "\ud800" ? Class : null;
}

/** The text of these code units, or `undefined` if nothing here can make it. */
export function joinOnPlatform(units: Uint16Array): string | undefined {
  if (unitBuffers === undefined) unitBuffers = findUnitBuffers();
  // A `Buffer` only copies them, four times as fast as a decoder, which refuses a lone surrogate.
  if (unitBuffers) return copyUnits(unitBuffers, units);
  if (typeof TextDecoder !== "function") return undefined;
  try {
    unitDecoder ??= new TextDecoder(HOST_IS_LITTLE_ENDIAN ? "utf-16le" : "utf-16be", STRICTLY);
    return unitDecoder.decode(units);
  } catch {
    return undefined;
  }
}

// The platform's UTF-8 codec, which is faster on long text. It is looked for at first use, and every
// caller can do without it: Jest's jsdom has none, and some polyfills have only a part.

/** From about this length, the platform's codec repays making a view of the bytes and calling it. */
export const LONG_TEXT = 64;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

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
    decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    const view = bytes.subarray(start, end);
    // Browsers refuse to decode shared memory.
    return decoder.decode(view.buffer instanceof ArrayBuffer ? view : new Uint8Array(view));
  } catch {
    return undefined;
  }
}

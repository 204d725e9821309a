import { wrongType } from "../base/errors.js";
import {
  decodeText,
  decodeUnits,
  encodedLength,
  encodeInto,
  encodeUnits,
} from "../base/text/charset.js";
import { PrefixedCodec } from "./prefixed.js";
import type { Serializer } from "./serializer.js";

class StringCodec extends PrefixedCodec<string> {
  constructor(littleEndian: boolean) {
    super(littleEndian, { name: "string", id: 13, prefixSize: 4, itemSize: 2 });
  }

  protected countOf(text: string): number {
    if (typeof text !== "string") throw wrongType("string takes a string", text);
    return text.length;
  }

  // OrientDB writes the units little-endian, whatever the order of the count.
  protected putBody(text: string, bytes: Uint8Array, start: number): number {
    encodeUnits(text, bytes, start);
    return text.length;
  }

  protected getBody(bytes: Uint8Array, start: number, end: number): string {
    return decodeUnits(bytes, start, end, true);
  }
}

class Utf8Codec extends PrefixedCodec<string> {
  constructor(littleEndian: boolean) {
    super(littleEndian, { name: "utf8", id: 25, prefixSize: 2, itemSize: 1 });
  }

  protected countOf(text: string): number {
    if (typeof text !== "string") throw wrongType("utf8 takes a string", text);
    return encodedLength(text, "UTF-8");
  }

  protected putBody(text: string, bytes: Uint8Array, start: number): number {
    return encodeInto(text, "UTF-8", bytes, start);
  }

  protected getBody(bytes: Uint8Array, start: number, end: number): string {
    return decodeText(bytes, start, end, "UTF-8");
  }
}

/**
 * Modified UTF-8 encodes each code unit on its own, and U+0000 in two bytes. A UTF-8 decoder must
 * refuse both, so this format cannot use the shared one.
 */
function modifiedWidth(unit: number): number {
  if (unit >= 0x800) return 3;
  return unit >= 0x80 || unit === 0 ? 2 : 1;
}

class ModifiedUtf8Codec extends PrefixedCodec<string> {
  constructor(littleEndian: boolean) {
    super(littleEndian, { name: "modifiedUtf8", prefixSize: 2, itemSize: 1 });
  }

  protected countOf(text: string): number {
    if (typeof text !== "string") throw wrongType("modifiedUtf8 takes a string", text);
    let count = 0;
    for (let i = 0; i < text.length; i++) count += modifiedWidth(text.charCodeAt(i));
    return count;
  }

  protected putBody(text: string, bytes: Uint8Array, start: number): number {
    let at = start;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      const width = modifiedWidth(unit);
      let shift = 6 * (width - 1);
      bytes[at++] = width === 1 ? unit : (width === 2 ? 0xc0 : 0xe0) | (unit >> shift);
      for (shift -= 6; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((unit >> shift) & 0x3f);
    }
    return at - start;
  }

  // Like DataInputStream.readUTF, this accepts a bare zero byte and overlong forms.
  protected getBody(bytes: Uint8Array, start: number, end: number): string {
    let text = "";
    for (let at = start; at < end; ) {
      let unit = bytes[at++];
      if (unit >= 0x80) {
        if (unit < 0xc0 || unit >= 0xf0) throw notModifiedUtf8(at - 1);
        const stop = at + (unit < 0xe0 ? 1 : 2);
        for (unit &= 0x1f; at < stop; at++) {
          if (at === end || (bytes[at] & 0xc0) !== 0x80) throw notModifiedUtf8(at);
          unit = (unit << 6) | (bytes[at] & 0x3f);
        }
      }
      text += String.fromCharCode(unit);
    }
    return text;
  }
}

function notModifiedUtf8(offset: number): RangeError {
  return new RangeError(`Malformed modified UTF-8 at offset ${offset}`);
}

/** Any string, exactly: a 4-byte count of UTF-16 code units, then the units, little-endian. */
export const string: Serializer<string> = /* @__PURE__ */ new StringCodec(false);
/** A 2-byte count, then up to 65,535 bytes of UTF-8. As in Java, a lone surrogate becomes "?". */
export const utf8: Serializer<string> = /* @__PURE__ */ new Utf8Codec(false);
/** Java's `writeUTF`: a 2-byte count, then up to 65,535 bytes. Lone surrogates are kept. */
export const modifiedUtf8: Serializer<string> = /* @__PURE__ */ new ModifiedUtf8Codec(false);

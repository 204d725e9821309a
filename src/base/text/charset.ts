// Text to bytes as Java's String.getBytes does it, and strictly back. Encoding never fails: what a
// charset cannot hold becomes "?", or U+FFFD in UTF-16. Decoding refuses malformed bytes.
import { describe } from "../errors.js";
import { decodeOnPlatform, LONG_TEXT, platformEncoder } from "./platform.js";
import { decodeWtf8, encodeWtf8, isWellFormed, UNITS_PER_CALL } from "./wtf8.js";

/** The six charsets that every Java platform has. */
export type Charset = "UTF-8" | "UTF-16" | "UTF-16BE" | "UTF-16LE" | "ISO-8859-1" | "US-ASCII";

const QUESTION_MARK = 0x3f;
const REPLACEMENT = 0xfffd;
const BYTE_ORDER_MARK = 0xfeff;
const SURROGATE = /[\ud800-\udfff]/;
const NOT_ASCII = /[\u0080-\uffff]/;

/** The charset with this name or alias, in any case, with or without its hyphens. */
export function resolveCharset(name: string): Charset {
  if (name === "UTF-8") return name;
  if (typeof name !== "string") {
    throw new TypeError(`A charset is named by a string, not by ${describe(name)}`);
  }
  switch (name.toLowerCase().replace(/[-_]/g, "")) {
    case "utf8":
      return "UTF-8";
    case "utf16":
      return "UTF-16";
    case "utf16be":
      return "UTF-16BE";
    case "utf16le":
      return "UTF-16LE";
    case "iso88591":
    case "latin1":
      return "ISO-8859-1";
    case "usascii":
    case "ascii":
      return "US-ASCII";
    default:
      throw new RangeError(
        `Unknown charset ${describe(name)}: use UTF-8, UTF-16, UTF-16BE, UTF-16LE, ISO-8859-1 or US-ASCII`,
      );
  }
}

/** How many bytes `encodeInto` writes. It is never above `3 * text.length + 2`. */
export function encodedLength(text: string, charset: Charset): number {
  if (charset === "UTF-8") return utf8Length(text);
  if (charset === "UTF-16") return text === "" ? 0 : 2 + 2 * text.length;
  if (charset === "UTF-16BE" || charset === "UTF-16LE") return 2 * text.length;
  let length = 0;
  for (let i = 0; i < text.length; i += startsPair(text, i) ? 2 : 1) length++;
  return length;
}

/** Writes `text` at `offset` and returns the bytes written. The caller guarantees the room. */
export function encodeInto(
  text: string,
  charset: Charset,
  bytes: Uint8Array,
  offset: number,
): number {
  if (charset === "UTF-8") return encodeUtf8(text, bytes, offset);
  if (charset === "US-ASCII") return encodeNarrow(text, 0x7f, bytes, offset);
  if (charset === "ISO-8859-1") return encodeNarrow(text, 0xff, bytes, offset);
  if (charset !== "UTF-16" || text === "") {
    return encodeUtf16(text, charset === "UTF-16LE", bytes, offset);
  }
  bytes[offset] = BYTE_ORDER_MARK >> 8;
  bytes[offset + 1] = BYTE_ORDER_MARK & 0xff;
  return 2 + encodeUtf16(text, false, bytes, offset + 2);
}

/** The bytes of `text`, in a new array. */
export function encodeText(text: string, charset: Charset): Uint8Array {
  const bytes = new Uint8Array(encodedLength(text, charset));
  encodeInto(text, charset, bytes, 0);
  return bytes;
}

/**
 * The text that the bytes from `start` to `end` encode; malformed bytes throw a `RangeError`. Only
 * "UTF-16" takes a leading U+FEFF for a byte-order mark. The caller guarantees the range.
 */
export function decodeText(
  bytes: Uint8Array,
  start: number,
  end: number,
  charset: Charset,
): string {
  if (charset === "UTF-8") return decodeUtf8(bytes, start, end);
  if (charset === "US-ASCII" || charset === "ISO-8859-1") {
    const text = decodeLatin1(bytes, start, end);
    const bad = charset === "US-ASCII" ? text.search(NOT_ASCII) : -1;
    if (bad >= 0) throw malformed(charset, start + bad);
    return text;
  }
  if ((end - start) % 2 !== 0) throw malformed(charset, end - 1);
  const mark = charset === "UTF-16" && start < end ? (bytes[start] << 8) | bytes[start + 1] : 0;
  const first = mark === BYTE_ORDER_MARK || mark === 0xfffe ? start + 2 : start;
  const text = decodeUnits(bytes, first, end, charset === "UTF-16LE" || mark === 0xfffe);
  const bad = indexOfUnencodable(text, charset);
  if (bad >= 0) throw malformed(charset, first + 2 * bad);
  return text;
}

/** Where the first code unit stands that `encodeInto` would replace, or -1. */
export function indexOfUnencodable(text: string, charset: Charset): number {
  const highest = charset === "US-ASCII" ? 0x7f : charset === "ISO-8859-1" ? 0xff : 0xffff;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > highest) return i;
    if (isSurrogate(unit) && !startsPair(text, i++)) return i - 1;
  }
  return -1;
}

/** Writes each code unit little-endian, lone surrogates included, and returns the bytes written. */
export function encodeUnits(text: string, bytes: Uint8Array, offset: number): number {
  for (let i = 0, at = offset; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    bytes[at++] = unit;
    bytes[at++] = unit >>> 8;
  }
  return 2 * text.length;
}

/** Two bytes to a code unit, lone surrogates included. */
export function decodeUnits(
  bytes: Uint8Array,
  start: number,
  end: number,
  littleEndian: boolean,
): string {
  const high = littleEndian ? 1 : 0;
  let text = "";
  for (let at = start; at < end; ) {
    const units = new Array<number>(Math.min((end - at) / 2, UNITS_PER_CALL));
    for (let i = 0; i < units.length; i++, at += 2) {
      units[i] = (bytes[at + high] << 8) | bytes[at + 1 - high];
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

function isSurrogate(unit: number): boolean {
  return (unit & 0xf800) === 0xd800;
}

function startsPair(text: string, i: number): boolean {
  return (
    (text.charCodeAt(i) & 0xfc00) === 0xd800 &&
    i + 1 < text.length &&
    (text.charCodeAt(i + 1) & 0xfc00) === 0xdc00
  );
}

function malformed(charset: Charset, offset: number): RangeError {
  return new RangeError(`Malformed ${charset} at offset ${offset}`);
}

function utf8Length(text: string): number {
  let length = text.length;
  if (length >= LONG_TEXT && !NOT_ASCII.test(text)) return length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    if (unit < 0x800) length += 1;
    // A pair adds its two bytes at its first half; any other surrogate counts as one byte.
    else if (!isSurrogate(unit) || startsPair(text, i)) length += 2;
  }
  return length;
}

function encodeUtf8(text: string, bytes: Uint8Array, offset: number): number {
  // TextEncoder differs from Java only on lone surrogates.
  const encoder = text.length >= LONG_TEXT ? platformEncoder() : undefined;
  if (encoder !== undefined && !SURROGATE.test(text)) {
    return encoder.encodeInto(text, bytes.subarray(offset, offset + 3 * text.length)).written;
  }
  return encodeWtf8(text, bytes, offset, QUESTION_MARK) - offset;
}

function encodeNarrow(text: string, highest: number, bytes: Uint8Array, offset: number): number {
  let at = offset;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    bytes[at++] = unit <= highest ? unit : QUESTION_MARK;
    if (unit > highest && startsPair(text, i)) i++;
  }
  return at - offset;
}

function encodeUtf16(
  text: string,
  littleEndian: boolean,
  bytes: Uint8Array,
  offset: number,
): number {
  const high = littleEndian ? 1 : 0;
  for (let i = 0, at = offset; i < text.length; i++, at += 2) {
    let unit = text.charCodeAt(i);
    if (isSurrogate(unit) && !startsPair(text, i) && !(i > 0 && startsPair(text, i - 1))) {
      unit = REPLACEMENT;
    }
    bytes[at + high] = unit >> 8;
    bytes[at + 1 - high] = unit;
  }
  return 2 * text.length;
}

function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; ) {
    const units = new Array<number>(Math.min(end - at, UNITS_PER_CALL));
    for (let i = 0; i < units.length; i++) units[i] = bytes[at++];
    text += String.fromCharCode(...units);
  }
  return text;
}

function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  const text = end - start < LONG_TEXT ? undefined : decodeOnPlatform(bytes, start, end);
  if (text !== undefined) return text;
  if (isWellFormed(bytes, start, end, false)) return decodeWtf8(bytes, start, end);
  throw new RangeError(`Malformed UTF-8 between offsets ${start} and ${end}`);
}

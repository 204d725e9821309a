// WTF-8 is UTF-8 that also encodes a lone surrogate, in three bytes. Every string has exactly one
// encoding, and valid UTF-8 is already that encoding. So the one encoder and decoder here serve both.
import { decodeOnPlatform, joinOnPlatform, LONG_TEXT } from "./platform.js";

/**
 * Writes `text` at `start` and returns the end. It takes at most three bytes for a code unit. With a
 * `replacement`, an ASCII code to write for each lone surrogate, the result is valid UTF-8.
 */
export function encodeWtf8(
  text: string,
  bytes: Uint8Array,
  start: number,
  replacement = 0,
): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    let point = text.charCodeAt(i);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if ((point & 0xf800) === 0xd800) {
      point = text.codePointAt(i) as number;
      if (point < 0x10000 && replacement !== 0) {
        bytes[at++] = replacement;
        continue;
      }
    }
    if (point < 0x800) {
      bytes[at++] = 0xc0 | (point >> 6);
    } else if (point < 0x10000) {
      bytes[at++] = 0xe0 | (point >> 12);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
    } else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      i++;
    }
    bytes[at++] = 0x80 | (point & 0x3f);
  }
  return at;
}

function sequenceLength(lead: number): number {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point of a sequence of 2 to 4 bytes, or -1 if one does not continue it. */
function pointAt(bytes: Uint8Array, at: number, length: number): number {
  let point = bytes[at] & (0xff >> length);
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return -1;
    point = (point << 6) | (bytes[at + i] & 0x3f);
  }
  return point;
}

const LEAST_POINT_BY_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** Whether the bytes are valid WTF-8 or, without `loneSurrogates`, valid UTF-8. */
export function isWellFormed(
  bytes: Uint8Array,
  start: number,
  end: number,
  loneSurrogates: boolean,
): boolean {
  let afterHighSurrogate = -1;
  for (let at = start; at < end; ) {
    if (bytes[at] < 0x80) {
      at++;
      continue;
    }
    const length = sequenceLength(bytes[at]);
    if (bytes[at] < 0xc0 || at + length > end) return false;
    const point = pointAt(bytes, at, length);
    if (point < LEAST_POINT_BY_LENGTH[length] || point > 0x10ffff) return false;
    if (point >= 0xd800 && point < 0xe000) {
      // A pair of surrogates has a four-byte encoding, so two of three bytes would be a second one.
      if (!loneSurrogates || (point >= 0xdc00 && at === afterHighSurrogate)) return false;
      if (point < 0xdc00) afterHighSurrogate = at + length;
    }
    at += length;
  }
  return true;
}

/** How many code units go to `fromCharCode` at once: few enough for any stack. */
export const UNITS_PER_CALL = 4096;

/** Decodes well-formed bytes. */
export function decodeWtf8(bytes: Uint8Array, start: number, end: number): string {
  // On text that is mostly not ASCII, Node 20's decoder takes three times as long as our loop.
  const suitsPlatform = end - start >= LONG_TEXT && bytes[start + ((end - start) >> 1)] < 0x80;
  const text = suitsPlatform ? decodeOnPlatform(bytes, start, end) : undefined;
  return text ?? decodePoints(bytes, start, end);
}

/** Scratch memory that is valid within one `decodePoints`, where no user code runs. */
let decodedUnits: Uint16Array | undefined;

function decodePoints(bytes: Uint8Array, start: number, end: number): string {
  decodedUnits ??= new Uint16Array(UNITS_PER_CALL + 1);
  const units = decodedUnits;
  let text = "";
  for (let at = start; at < end; ) {
    const stop = Math.min(end, at + UNITS_PER_CALL);
    let count = 0;
    while (at < stop) {
      const lead = bytes[at];
      if (lead < 0x80) {
        units[count++] = lead;
        at += 1;
      } else if (lead < 0xe0) {
        units[count++] = ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
        at += 2;
      } else if (lead < 0xf0) {
        units[count++] =
          ((lead & 0xf) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
        at += 3;
      } else {
        const point = pointAt(bytes, at, 4);
        units[count++] = 0xd7c0 + (point >> 10);
        units[count++] = 0xdc00 | (point & 0x3ff);
        at += 4;
      }
    }
    text += textOfUnits(units, count);
  }
  return text;
}

/** The text of the first `count` code units, at most `UNITS_PER_CALL` and one. */
function textOfUnits(units: Uint16Array, count: number): string {
  const text = count < LONG_TEXT ? undefined : joinOnPlatform(units.subarray(0, count));
  if (text !== undefined) return text;
  // `apply` takes a plain array three times as fast as a typed one.
  const plain = new Array<number>(count);
  for (let i = 0; i < count; i++) plain[i] = units[i];
  return String.fromCharCode.apply(null, plain);
}

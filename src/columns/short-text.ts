// Codes, tickers and the like fit a numeric key, and the numeric tables take under half the time
// that a table of strings does.
//
// A word holds up to four ASCII characters, the first in its low byte. Each has its top bit set,
// which tells "a" from "a\0" and leaves small numbers free for the two constants below.
import type { Keys, Width } from "./column.js";

export const WORD_CHARS = 4;

/** The first word of a missing row. */
export const MISSING = 1;

/** What the packing functions return for text that is not ASCII. */
export const NOT_ASCII = 2;

const TOP_BITS = 0x80808080 | 0;

/** The characters from `start` on, or the first four of them. */
export function packChars(text: string, start: number): number {
  let word = 0;
  let seen = 0;
  for (let at = Math.min(text.length, start + WORD_CHARS) - 1; at >= start; at--) {
    const unit = text.charCodeAt(at);
    seen |= unit;
    word = (word << 8) | unit | 0x80;
  }
  return seen < 0x80 ? word : NOT_ASCII;
}

/** The same for UTF-8 up to `end`, in one read, which must not start after `lastRead`. */
export function packBytes(bytes: DataView, lastRead: number, start: number, end: number): number {
  const from = Math.min(start, lastRead);
  const nibbleBits = 4 * Math.min(end - start, WORD_CHARS);
  // In two steps, because a shift by 32 does nothing.
  const mask = ((1 << nibbleBits) << nibbleBits) - 1;
  const word = (bytes.getInt32(from, true) >> (8 * (start - from))) & mask;
  return (word & TOP_BITS) === 0 ? word | (TOP_BITS & mask) : NOT_ASCII;
}

/** The narrowest keys that `fill` manages to pack a column into, if any. */
export function packColumn(
  rows: number,
  fill: (words: Int32Array, width: Width) => boolean,
): Keys | undefined {
  for (const width of [1, 2] as const) {
    const words = new Int32Array(width * rows);
    if (fill(words, width)) return { words, width };
  }
  return undefined;
}

/** 1 for each missing row. */
export function findMissing(words: Int32Array, width: Width): Uint8Array {
  const missing = new Uint8Array(words.length / width);
  for (let row = 0; row < missing.length; row++) missing[row] = +(words[width * row] === MISSING);
  return missing;
}

/** The same keys at a width that is no smaller. */
export function widen({ words, width }: Keys, to: Width): Keys {
  if (width === to) return { words, width };
  const wide = new Int32Array(2 * words.length);
  for (let row = 0; row < words.length; row++) wide[2 * row] = words[row];
  return { words: wide, width: to };
}

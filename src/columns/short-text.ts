// Codes, tickers and the like fit a numeric key, and the numeric tables take a third of the time
// that a table of strings does.
//
// A word packs up to four ASCII characters, seven bits each, after a leading 1 that tells "a" from
// "\0a". A wide key's second word is 0 if the first holds all. A missing row's key is 0.
import type { Keys, Width } from "./column.js";

export const WORD_CHARS = 4;

/** What the packing functions return for text that is not ASCII. */
export const NOT_ASCII = -1;

export function packChars(text: string, start: number, end: number): number {
  let word = 1;
  let seen = 0;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    seen |= unit;
    word = (word << 7) | unit;
  }
  return seen < 0x80 ? word : NOT_ASCII;
}

export function packBytes(bytes: Uint8Array, start: number, end: number): number {
  let word = 1;
  let seen = 0;
  for (let at = start; at < end; at++) {
    seen |= bytes[at];
    word = (word << 7) | bytes[at];
  }
  return seen < 0x80 ? word : NOT_ASCII;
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

/** The same keys at a width that is no smaller. */
export function widen({ words, width }: Keys, to: Width): Keys {
  if (width === to) return { words, width };
  const wide = new Int32Array(2 * words.length);
  for (let row = 0; row < words.length; row++) wide[2 * row] = words[row];
  return { words: wide, width: to };
}

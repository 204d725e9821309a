// Packs text of up to eight ASCII characters, such as airport codes and postcodes, into numeric
// keys. Grouping by them is then about 1.6 times as fast, from Arrow or from freshly parsed
// strings.
//
// A word holds up to four ASCII characters, the first in its low byte. Each has its top bit set,
// which tells "a" from "a\0" and leaves small numbers free for the two constants below.
import { viewOf } from "../../base/bytes.js";
import { markMissing } from "../codes.js";
import { type ByteChunk, type ByteRows, NO_CODE, type Strings } from "../column.js";
import { requireMissing } from "../read/row-types.js";
import type { KeyWidth, Matched, PackedKeys } from "./code-table.js";
import { matchKeys } from "./keys.js";

const WORD_CHARS = 4;

/** The first word of a missing row. */
const MISSING_WORD = 1;

/** What the packing functions return for text that is not ASCII. */
const UNPACKABLE = 2;

const TOP_BITS = 0x80808080 | 0;

/** Most columns that do not pack show it within this many rows, before their keys are allocated. */
const TRIAL_ROWS = 16;

/** The characters from `start` on, or the first four of them. */
function packChars(text: string, start: number): number {
  let word = 0;
  let seen = 0;
  for (let at = Math.min(text.length, start + WORD_CHARS) - 1; at >= start; at--) {
    const unit = text.charCodeAt(at);
    seen |= unit;
    word = (word << 8) | unit | 0x80;
  }
  return seen < 0x80 ? word : UNPACKABLE;
}

/** The same for UTF-8 up to `end`, in one read, which must not start after `lastRead`. */
function packBytes(bytes: DataView, lastRead: number, start: number, end: number): number {
  const from = Math.min(start, lastRead);
  const nibbleBits = 4 * Math.min(end - start, WORD_CHARS);
  // In two steps, because a shift by 32 does nothing.
  const mask = ((1 << nibbleBits) << nibbleBits) - 1;
  const word = (bytes.getInt32(from, true) >> (8 * (start - from))) & mask;
  return (word & TOP_BITS) === 0 ? word | (TOP_BITS & mask) : UNPACKABLE;
}

/** The narrowest keys, up to `widest`, that a column packs into, if any. */
export function packText(column: Strings | ByteRows, widest: KeyWidth): PackedKeys | undefined {
  const fill = (rows: number, width: KeyWidth) => {
    const words = new Int32Array(width * rows);
    const fits =
      column.form === "strings"
        ? packStrings(column.values, column.name, words, width)
        : column.chunks.every((chunk) => packChunk(chunk, column.missing, words, width));
    return fits ? words : undefined;
  };
  for (let width = 1 as KeyWidth; width <= widest; width++) {
    if (column.length > 8 * TRIAL_ROWS && !fill(TRIAL_ROWS, width)) continue;
    const words = fill(column.length, width);
    if (words) return { words, width };
  }
  return undefined;
}

/** Codes two columns alike, if both pack. */
export function matchPacked(
  left: Strings | ByteRows,
  right: Strings | ByteRows,
  widest: KeyWidth,
): Matched | undefined {
  const rightKeys = packText(right, widest);
  const leftKeys = rightKeys && packText(left, widest);
  if (!leftKeys) return undefined;
  const missing = findMissing(rightKeys.words, rightKeys.width);
  const common = rightKeys.width === 2 ? 2 : leftKeys.width;
  const matched = matchKeys(widen(leftKeys, common), widen(rightKeys, common));
  markMissing(matched.right, missing, NO_CODE);
  return matched;
}

/** Packs as many rows as `words` has room for. */
function packStrings(
  array: readonly unknown[],
  name: string,
  words: Int32Array,
  width: KeyWidth,
): boolean {
  const rows = (words.length / width) | 0;
  for (let row = 0; row < rows; row++) {
    const text = array[row];
    if (typeof text !== "string") {
      requireMissing(text, row, name, "strings");
      words[width * row] = MISSING_WORD;
      continue;
    }
    const { length } = text;
    if (length > width * WORD_CHARS) return false;
    const head = packChars(text, 0);
    const tail = length > WORD_CHARS ? packChars(text, WORD_CHARS) : 0;
    if (head === UNPACKABLE || tail === UNPACKABLE) return false;
    words[width * row] = head;
    if (tail !== 0) words[width * row + 1] = tail;
  }
  return true;
}

function packChunk(
  { first, bytes, view, offsets }: ByteChunk,
  missing: Uint8Array | undefined,
  words: Int32Array,
  width: KeyWidth,
): boolean {
  const padded = bytes.length < WORD_CHARS ? viewOf(Uint8Array.of(...bytes, 0, 0, 0, 0)) : view;
  const chunkWords = words.subarray(width * first, width * (first + offsets.length - 1));
  return packRows(padded, offsets, missing?.subarray(first), chunkWords, width);
}

function packRows(
  view: DataView,
  offsets: Int32Array,
  missing: Uint8Array | undefined,
  words: Int32Array,
  width: KeyWidth,
): boolean {
  const lastRead = view.byteLength - WORD_CHARS;
  const rows = (words.length / width) | 0;
  for (let row = 0; row < rows; row++) {
    if (missing?.[row]) {
      words[width * row] = MISSING_WORD;
      continue;
    }
    const start = offsets[row];
    const end = offsets[row + 1];
    if (end - start > width * WORD_CHARS) return false;
    const head = packBytes(view, lastRead, start, end);
    const tail = end - start > WORD_CHARS ? packBytes(view, lastRead, start + WORD_CHARS, end) : 0;
    if (head === UNPACKABLE || tail === UNPACKABLE) return false;
    words[width * row] = head;
    if (tail !== 0) words[width * row + 1] = tail;
  }
  return true;
}

/** 1 for each missing row. */
function findMissing(words: Int32Array, width: KeyWidth): Uint8Array {
  const missing = new Uint8Array(words.length / width);
  for (let row = 0; row < missing.length; row++)
    missing[row] = +(words[width * row] === MISSING_WORD);
  return missing;
}

/** The same keys at a width that is no smaller. */
function widen({ words, width }: PackedKeys, to: KeyWidth): PackedKeys {
  if (width === to) return { words, width };
  const wide = new Int32Array(2 * words.length);
  for (let row = 0; row < words.length; row++) wide[2 * row] = words[row];
  return { words: wide, width: to };
}

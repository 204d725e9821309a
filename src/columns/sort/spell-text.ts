// Spells strings and bytes as words that order as they do: 32 bits at a time, padded with zeros.
// Once every row at hand has ended, a last word of their lengths tells "a" from "a\0".

import { SIGN_BIT } from "../../sort/radix.js";
import { findRun } from "../byte-runs.js";
import type { ByteStrings } from "../column.js";
import type { Spelling } from "./spelling.js";

/** By UTF-16 code unit. No row that it is asked about may be missing. */
export function spellStrings(strings: readonly string[], flip: number): Spelling {
  return (rows, keys, start, end, depth) => {
    const from = 2 * depth;
    let goesOn = false;
    for (let at = start; at < end; at++) {
      const text = strings[rows[at]];
      const first = from < text.length ? text.charCodeAt(from) : 0;
      const second = from + 1 < text.length ? text.charCodeAt(from + 1) : 0;
      keys[at] = ((first << 16) | second) ^ SIGN_BIT ^ flip;
      goesOn ||= from < text.length;
    }
    for (let at = start; !goesOn && at < end; at++) keys[at] = strings[rows[at]].length ^ flip;
    return goesOn;
  };
}

/**
 * UTF-8 orders by code point, but in UTF-16 the points from U+E000 to U+FFFF come after all others.
 * So the two bytes that start those move past the bytes that start the others.
 */
const inUtf16Order = (byte: number): number => ((byte & 0xfe) === 0xee ? byte + 0x10 : byte);

/** Binary values by byte, and text as its strings would order. */
export function spellBytes({ kind, runs }: ByteStrings, flip: number): Spelling {
  const isText = kind === "utf8";
  return (rows, keys, start, end, depth) => {
    let goesOn = false;
    for (let at = start; at < end; at++) {
      const { first, bytes, offsets } = runs[findRun(runs, rows[at])];
      const from = offsets[rows[at] - first] + 4 * depth;
      const to = offsets[rows[at] - first + 1];
      let word = 0;
      for (let next = from; next < from + 4; next++) {
        const byte = next < to ? bytes[next] : 0;
        word = (word << 8) | (isText ? inUtf16Order(byte) : byte);
      }
      keys[at] = word ^ SIGN_BIT ^ flip;
      goesOn ||= from < to;
    }
    for (let at = start; !goesOn && at < end; at++) {
      const { first, offsets } = runs[findRun(runs, rows[at])];
      keys[at] = (offsets[rows[at] - first + 1] - offsets[rows[at] - first]) ^ flip;
    }
    return goesOn;
  };
}

/** Whether row `a` comes before row `b` in that order. */
export function bytesPrecede({ kind, runs }: ByteStrings, a: number, b: number): boolean {
  const aRun = runs[findRun(runs, a)];
  const bRun = runs[findRun(runs, b)];
  const aEnd = aRun.offsets[a - aRun.first + 1];
  const bEnd = bRun.offsets[b - bRun.first + 1];
  let aAt = aRun.offsets[a - aRun.first];
  let bAt = bRun.offsets[b - bRun.first];
  for (; aAt < aEnd && bAt < bEnd; aAt++, bAt++) {
    const aByte = aRun.bytes[aAt];
    const bByte = bRun.bytes[bAt];
    if (aByte === bByte) continue;
    return kind === "utf8" ? inUtf16Order(aByte) < inUtf16Order(bByte) : aByte < bByte;
  }
  return bAt < bEnd;
}

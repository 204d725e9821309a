// Radix keys for strings and bytes: 32 bits at a time, padded with zeros.
// Once every row at hand has ended, a last word of their lengths tells "a" from "a\0".

import { SIGN_BIT } from "../../sort/radix.js";
import { findChunk } from "../byte-chunks.js";
import type { ByteStrings } from "../column.js";
import type { RadixKey } from "./order-rows.js";

/** By UTF-16 code unit. No row that it is asked about may be missing. */
export function stringKey(strings: readonly string[], flip: number): RadixKey {
  return (rows, keys, start, end, depth) => {
    const from = 2 * depth;
    let hasMore = false;
    for (let at = start; at < end; at++) {
      const text = strings[rows[at]];
      const first = from < text.length ? text.charCodeAt(from) : 0;
      const second = from + 1 < text.length ? text.charCodeAt(from + 1) : 0;
      keys[at] = ((first << 16) | second) ^ SIGN_BIT ^ flip;
      hasMore ||= from < text.length;
    }
    for (let at = start; !hasMore && at < end; at++) keys[at] = strings[rows[at]].length ^ flip;
    return hasMore;
  };
}

/**
 * UTF-8 orders by code point, but in UTF-16 the points from U+E000 to U+FFFF come after all others.
 * So the two bytes that start those move past the bytes that start the others.
 */
const inUtf16Order = (byte: number): number => ((byte & 0xfe) === 0xee ? byte + 0x10 : byte);

/** Binary values by byte, and text as its strings would order. */
export function bytesKey({ form, chunks }: ByteStrings, flip: number): RadixKey {
  const isText = form === "utf8";
  return (rows, keys, start, end, depth) => {
    let hasMore = false;
    for (let at = start; at < end; at++) {
      const { first, bytes, offsets } = chunks[findChunk(chunks, rows[at])];
      const from = offsets[rows[at] - first] + 4 * depth;
      const to = offsets[rows[at] - first + 1];
      let word = 0;
      for (let next = from; next < from + 4; next++) {
        const byte = next < to ? bytes[next] : 0;
        word = (word << 8) | (isText ? inUtf16Order(byte) : byte);
      }
      keys[at] = word ^ SIGN_BIT ^ flip;
      hasMore ||= from < to;
    }
    for (let at = start; !hasMore && at < end; at++) {
      const { first, offsets } = chunks[findChunk(chunks, rows[at])];
      keys[at] = (offsets[rows[at] - first + 1] - offsets[rows[at] - first]) ^ flip;
    }
    return hasMore;
  };
}

/** Whether row `a` comes before row `b` in that order. */
export function bytesPrecede({ form, chunks }: ByteStrings, a: number, b: number): boolean {
  const aChunk = chunks[findChunk(chunks, a)];
  const bChunk = chunks[findChunk(chunks, b)];
  const aEnd = aChunk.offsets[a - aChunk.first + 1];
  const bEnd = bChunk.offsets[b - bChunk.first + 1];
  let aAt = aChunk.offsets[a - aChunk.first];
  let bAt = bChunk.offsets[b - bChunk.first];
  for (; aAt < aEnd && bAt < bEnd; aAt++, bAt++) {
    const aByte = aChunk.bytes[aAt];
    const bByte = bChunk.bytes[bAt];
    if (aByte === bByte) continue;
    return form === "utf8" ? inUtf16Order(aByte) < inUtf16Order(bByte) : aByte < bByte;
  }
  return bAt < bEnd;
}

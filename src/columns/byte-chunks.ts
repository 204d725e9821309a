// Builds and reads the chunks of a column of bytes.

import { viewOf } from "../base/bytes.js";
import { copyInto } from "../base/copy-bytes.js";
import { isWellFormed } from "../base/text/wtf8.js";
import type { ByteChunk } from "./column.js";

/** Offsets are int32s. */
export const MAX_CHUNK_BYTES: number = 2 ** 31 - 1;

/** A new chunk starts after about this many bytes, so that a copy needs no one huge buffer. */
const USUAL_CHUNK_BYTES = 2 ** 24;

export function byteChunk(first: number, bytes: Uint8Array, offsets: Int32Array): ByteChunk {
  return { first, bytes, view: viewOf(bytes), offsets };
}

/**
 * Copies `count` rows, the first of which is row `first` of the column `name`, into new chunks.
 * `write` puts a row, which takes at most `sizeOf` bytes, at `start` and returns its end.
 */
export function copyIntoChunks(
  name: string,
  first: number,
  count: number,
  sizeOf: (index: number) => number,
  write: (index: number, bytes: Uint8Array, start: number) => number,
): ByteChunk[] {
  const chunks: ByteChunk[] = [];
  for (let from = 0, to = 0; from < count; from = to) {
    let size = sizeOf(to++);
    if (size > MAX_CHUNK_BYTES)
      throw new RangeError(`Row ${first + from} of ${name} is over 2 GiB`);
    for (; to < count; to++) {
      const grown = size + sizeOf(to);
      if (grown > USUAL_CHUNK_BYTES) break;
      size = grown;
    }
    const bytes = new Uint8Array(size);
    const offsets = new Int32Array(to - from + 1);
    for (let at = 0; at < to - from; at++) offsets[at + 1] = write(from + at, bytes, offsets[at]);
    chunks.push(byteChunk(first + from, bytes, offsets));
  }
  return chunks;
}

/** The bytes of a typed array as rows of `rowBytes` each, with no copy. */
export function fixedWidthChunks(
  name: string,
  array: ArrayBufferView,
  rowBytes: number,
): ByteChunk[] {
  const rows = array.byteLength / rowBytes;
  if (rows === 0) return [];
  if (rowBytes > MAX_CHUNK_BYTES) throw new RangeError(`Row 0 of ${name} is over 2 GiB`);
  const chunkRows = Math.min(rows, Math.ceil(USUAL_CHUNK_BYTES / rowBytes));
  // All chunks have the same offsets.
  const offsets = new Int32Array(chunkRows + 1);
  for (let row = 0; row <= chunkRows; row++) offsets[row] = row * rowBytes;
  const chunks: ByteChunk[] = [];
  for (let first = 0; first < rows; first += chunkRows) {
    const count = Math.min(chunkRows, rows - first);
    const start = array.byteOffset + first * rowBytes;
    const bytes = new Uint8Array(array.buffer, start, count * rowBytes);
    chunks.push(byteChunk(first, bytes, offsets.subarray(0, count + 1)));
  }
  return chunks;
}

/** Copies `length` bytes, and returns where they end in `to`. Most rows are too short for `set`. */
export function copyRow(
  from: Uint8Array,
  start: number,
  length: number,
  to: Uint8Array,
  target: number,
): number {
  copyInto(from, start, start + length, to, target);
  return target + length;
}

/** Which of the chunks holds `row`. */
export function findChunk(chunks: readonly ByteChunk[], row: number): number {
  let found = 0;
  for (let left = chunks.length; left > 1; left -= left >> 1) {
    found += (left >> 1) & -+(chunks[found + (left >> 1)].first <= row);
  }
  return found;
}

/** Throws unless `row`, which lies in `chunk`, is UTF-8. */
export function checkUtf8(name: string, { first, bytes, view, offsets }: ByteChunk, row: number) {
  const end = offsets[row - first + 1];
  let at = offsets[row - first];
  while (at + 4 <= end && (view.getInt32(at) & 0x80808080) === 0) at += 4;
  if (isWellFormed(bytes, at, end, false)) return;
  throw new RangeError(`Row ${row} of ${name} is not valid UTF-8`);
}

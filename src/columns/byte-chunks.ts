// Builds and reads the chunks of a column of bytes.

import { viewOf } from "../base/bytes.js";
import { copyInto } from "../base/copy-bytes.js";
import { isWellFormed } from "../base/text/wtf8.js";
import type { ByteChunk } from "./column.js";

/** Offsets are int32s. */
export const MAX_CHUNK_BYTES: number = 2 ** 31 - 1;

/** A copy starts a new chunk after this many bytes, so that it needs no one huge buffer. */
const COPIED_CHUNK_BYTES = 2 ** 24;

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
      if (grown > COPIED_CHUNK_BYTES) break;
      size = grown;
    }
    const bytes = new Uint8Array(size);
    const offsets = new Int32Array(to - from + 1);
    for (let at = 0; at < to - from; at++) offsets[at + 1] = write(from + at, bytes, offsets[at]);
    chunks.push(byteChunk(first + from, bytes, offsets));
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

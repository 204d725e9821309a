// Builds and reads the runs of a column of bytes.

import { viewOf } from "../base/bytes.js";
import { copyInto } from "../base/copy-bytes.js";
import { isWellFormed } from "../base/text/wtf8.js";
import type { ByteRun } from "./column.js";
import { scratchBytes, scratchInts } from "./scratch.js";

/** Offsets are int32s. */
export const MAX_RUN_BYTES: number = 2 ** 31 - 1;

/** A copy starts a new run after this many bytes, so that it needs no one huge buffer. */
const COPIED_RUN_BYTES = 2 ** 24;

export function byteRun(first: number, bytes: Uint8Array, offsets: Int32Array): ByteRun {
  return { first, bytes, view: viewOf(bytes), offsets };
}

/**
 * Copies `count` rows, the first of which is row `first` of the column `name`, into new runs.
 * `write` puts a row, which takes at most `sizeOf` bytes, at `start` and returns its end.
 */
export function copyIntoRuns(
  name: string,
  first: number,
  count: number,
  sizeOf: (index: number) => number,
  write: (index: number, bytes: Uint8Array, start: number) => number,
): ByteRun[] {
  const runs: ByteRun[] = [];
  for (let from = 0, to = 0; from < count; from = to) {
    let size = sizeOf(to++);
    if (size > MAX_RUN_BYTES) throw new RangeError(`Row ${first + from} of ${name} is over 2 GiB`);
    for (; to < count; to++) {
      const grown = size + sizeOf(to);
      if (grown > COPIED_RUN_BYTES) break;
      size = grown;
    }
    const bytes = scratchBytes(size);
    const offsets = scratchInts(to - from + 1);
    for (let at = 0; at < to - from; at++) offsets[at + 1] = write(from + at, bytes, offsets[at]);
    runs.push(byteRun(first + from, bytes, offsets));
  }
  return runs;
}

/** Copies `length` bytes, and returns where they end in `to`. Most are too few to repay `set`. */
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

/** Which of the runs holds `row`. */
export function findRun(runs: readonly ByteRun[], row: number): number {
  let found = 0;
  for (let left = runs.length; left > 1; left -= left >> 1) {
    found += (left >> 1) & -+(runs[found + (left >> 1)].first <= row);
  }
  return found;
}

/** Throws unless `row`, which lies in `run`, is UTF-8. */
export function checkUtf8(name: string, { first, bytes, view, offsets }: ByteRun, row: number) {
  const end = offsets[row - first + 1];
  let at = offsets[row - first];
  while (at + 4 <= end && (view.getInt32(at) & 0x80808080) === 0) at += 4;
  if (isWellFormed(bytes, at, end, false)) return;
  throw new RangeError(`Row ${row} of ${name} is not valid UTF-8`);
}

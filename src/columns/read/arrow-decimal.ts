// Reads Arrow's decimals: integers of 32 to 256 bits, lowest word first, with a scale.
import { viewOf } from "../../base/bytes.js";
import { asWords, LOWER_HALF, UPPER_HALF } from "../../base/halves.js";
import { type BoxedNumbers, plainResult, plainTake, type TypedNumbers } from "../column.js";
import {
  type ArrowChunk,
  type ArrowType,
  countRows,
  forEachChunk,
  readMissing,
  valueBytes,
} from "./arrow-layout.js";

/** Nearly all fit an int64, whatever their width, and then make no bigints. */
export function readDecimals(
  { scale, bitWidth }: ArrowType,
  chunks: readonly ArrowChunk[],
  name: string,
): TypedNumbers | BoxedNumbers {
  const length = countRows(chunks);
  const missing = readMissing(chunks);
  const width = bitWidth / 8;
  const column = { name, length, missing, scale };

  const narrow = new BigInt64Array(length);
  let fits = true;
  forEachChunk(chunks, (chunk, first) => {
    fits &&= narrowDecimals(
      viewOf(valueBytes(chunk, width)),
      width,
      missing,
      asWords(narrow),
      first,
    );
  });
  if (fits) {
    const take = plainTake(name, missing, (row) => narrow[row]);
    return { ...column, form: "numbers", values: narrow, take };
  }

  const values = plainResult(name, length, () => 0n);
  forEachChunk(chunks, (chunk, first) => {
    const view = viewOf(valueBytes(chunk, width));
    for (let at = 0; at < view.byteLength; at += width) {
      values[first + at / width] = wideDecimal(view, at, width);
    }
  });
  return { ...column, form: "boxed", values, take: plainTake(name, missing, (row) => values[row]) };
}

/**
 * Writes the values as int64s from row `first` on, and says whether all but the missing ones fit.
 */
function narrowDecimals(
  view: DataView,
  width: number,
  missing: Uint8Array | undefined,
  words: Int32Array,
  first: number,
): boolean {
  const end = view.byteLength;
  for (let at = 0, row = first; at < end; at += width, row++) {
    const lower = view.getInt32(at, true);
    const upper = width === 4 ? lower >> 31 : view.getInt32(at + 4, true);
    const sign = upper >> 31;
    // The usual width of 16 is written out, which halves the time.
    let excess = 0;
    if (width >= 16)
      excess = (view.getInt32(at + 8, true) ^ sign) | (view.getInt32(at + 12, true) ^ sign);
    for (let rest = 16; rest < width; rest += 4) excess |= view.getInt32(at + rest, true) ^ sign;
    if (excess !== 0 && !missing?.[row]) return false;
    words[2 * row + LOWER_HALF] = lower;
    words[2 * row + UPPER_HALF] = upper;
  }
  return true;
}

function wideDecimal(view: DataView, start: number, width: number): bigint {
  let value = view.getBigInt64(start + width - 8, true);
  for (let at = start + width - 16; at >= start; at -= 8) {
    value = (value << 64n) | view.getBigUint64(at, true);
  }
  return value;
}

// Sums Arrow decimals block by block. Reading them into a column first takes twice as long, most of
// it on fresh pages.
import { viewOf } from "../../base/bytes.js";
import { plainResult } from "../column.js";
import { addToLimbs, blankLimbs, carryLimbs, joinLimbs } from "../int64.js";
import { narrowDecimals } from "../read/arrow-decimal.js";
import {
  checkChunkTypes,
  countRows,
  forEachChunk,
  readMissing,
  TypeId,
  valueBytes,
} from "../read/arrow-layout.js";
import { asVector } from "../read/read.js";
import { scratchInts } from "../scratch.js";
import { type Grouping, withSpareGroup } from "./grouping.js";

const ROWS_AT_ONCE = 2 ** 12;

/** The sums, if `input` has a decimal for each code, and all of them fit an int64. */
export function decimalSums(input: unknown, name: string, groups: Grouping): bigint[] | undefined {
  const vector = asVector(input);
  if (vector?.type.typeId !== TypeId.decimal) return undefined;
  if (countRows(vector.data) !== groups.codes.length) return undefined;
  checkChunkTypes(vector.type, vector.data, name);
  const width = vector.type.bitWidth / 8;
  const missing = readMissing(vector.data);
  const { codes, size } = withSpareGroup(groups, missing);
  const limbs = blankLimbs(size);
  const words = scratchInts(2 * Math.min(ROWS_AT_ONCE, codes.length));
  let fits = true;
  forEachChunk(vector.data, (chunk, first) => {
    const bytes = valueBytes(chunk, width);
    for (let start = 0; fits && start < bytes.length; start += width * ROWS_AT_ONCE) {
      const block = viewOf(bytes.subarray(start, start + width * ROWS_AT_ONCE));
      const row = first + start / width;
      fits = narrowDecimals(block, width, missing?.subarray(row), words, 0);
      addToLimbs(words, true, codes.subarray(row, row + block.byteLength / width), limbs);
    }
  });
  if (!fits) return undefined;
  carryLimbs(limbs);
  return plainResult(name, groups.size, (group) => joinLimbs(limbs, group));
}

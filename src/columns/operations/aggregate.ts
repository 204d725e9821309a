// One value for each group. The rows that a column is missing go to a spare group, numbered `size`
// and dropped at the end, so that no loop has to test for them.
import { countCodes, markMissing } from "../codes.js";
import type { BigIntArray, Numbers, Values } from "../column.js";
import { arrayLike, isBigInts, kernelsFor } from "../element-types.js";
import { sumBigInts, sumBigIntsAsNumbers } from "../int64.js";
import { inMillis } from "../read/convert.js";

/** The group of each row, from 0 to `size - 1`. */
interface Grouping {
  readonly codes: Int32Array;
  readonly size: number;
}

function codesFor({ missing }: Numbers, { codes, size }: Grouping): Int32Array {
  return missing ? markMissing(codes.slice(), missing, size) : codes;
}

export function count(column: Numbers, groups: Grouping): Int32Array {
  return countCodes(codesFor(column, groups), groups.size);
}

export function sum(column: Numbers, groups: Grouping): Float64Array | BigIntArray {
  const { name, values } = inMillis(column);
  const { size } = groups;
  const codes = codesFor(column, groups);
  if (isBigInts(values)) return sumBigInts(name, values, codes, size);
  const sums = kernelsFor(values).sum(values, codes, size + 1);
  return sums.slice(0, size);
}

export function mean(column: Numbers, groups: Grouping): Float64Array {
  const { values } = inMillis(column);
  const { size } = groups;
  const codes = codesFor(column, groups);
  const sums = isBigInts(values)
    ? sumBigIntsAsNumbers(values, codes, size + 1)
    : kernelsFor(values).sum(values, codes, size + 1);
  const counts = countCodes(codes, size);
  return new Float64Array(size).map((_, group) => sums[group] / counts[group]);
}

export function extreme(which: "min" | "max", column: Numbers, groups: Grouping): Values {
  const { values, missing, present } = column;
  const { size } = groups;
  if (size === 0) return present(arrayLike(values, 0));
  const codes = codesFor(column, groups);
  // Each group starts from one of its own values, which suits every type.
  const someRow = new Int32Array(size + 1);
  for (let row = 0; row < codes.length; row++) someRow[codes[row]] = row;
  const kernels = kernelsFor(values);
  const extremes = kernels.take(values, someRow);
  kernels[which](values, codes, extremes);
  const empty = missing && new Uint8Array(size).map((_, code) => +(codes[someRow[code]] !== code));
  return present(extremes.slice(0, size), empty);
}

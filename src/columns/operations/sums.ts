// The sum and the mean of each group.
import { countCodes, type Grouping, withMissingGroup } from "../codes.js";
import {
  type BoxedNumbers,
  type NumberArray,
  plainResult,
  type ResultColumn,
  type TypedNumbers,
} from "../column.js";
import { addErrors } from "../compensation.js";
import { isBigInts, isFloats, kernelsFor } from "../element-types.js";
import { sumBigInts, sumBigIntsAsNumbers, sumBigIntsUnbounded } from "../int64.js";
import { isTimestamps, withoutUnit } from "../read/time.js";

export function groupSums(column: TypedNumbers | BoxedNumbers, groups: Grouping): ResultColumn {
  const { name } = column;
  const { size } = groups;
  const all = withMissingGroup(groups, column.missing);
  if (column.plain !== "mixed") {
    if (column.form === "boxed") return sumBoxed(column, groups);
    const { values } = column;
    if (isBigInts(values) && !isTimestamps(column)) {
      if (column.scale === undefined) return sumBigInts(name, values, all.codes, size);
      return plainResult(name, size, sumBigIntsUnbounded(values, all.codes, all.size));
    }
  }
  const sums = sumAsDoubles(column, all);
  return all === groups ? sums : sums.slice(0, size);
}

export function groupMeans(column: TypedNumbers | BoxedNumbers, groups: Grouping): Float64Array {
  const all = withMissingGroup(groups, column.missing);
  const sums = sumAsDoubles(column, all);
  const counts = countCodes(all.codes, groups.size);
  const unit = 10 ** (column.scale ?? 0);
  const means = all === groups ? sums : sums.slice(0, groups.size);
  for (let group = 0; group < means.length; group++) means[group] /= counts[group] * unit;
  return means;
}

function sumAsDoubles(column: TypedNumbers | BoxedNumbers, groups: Grouping): Float64Array {
  if (column.form === "boxed") {
    const sums = Float64Array.from(sumBoxed(column, groups), Number);
    if (column.plain !== "mixed") return sums;
    const numbers = Float64Array.from(column.values, (value) =>
      typeof value === "number" ? value : 0,
    );
    return sumNumbers(numbers, groups).map((sum, group) => sum + sums[group]);
  }
  const { values } = withoutUnit(column);
  if (isBigInts(values)) return sumBigIntsAsNumbers(values, groups.codes, groups.size);
  return sumNumbers(values, groups);
}

/** Of the column's bigints alone. */
function sumBoxed({ name, values, missing }: BoxedNumbers, { codes, size }: Grouping): bigint[] {
  const sums = plainResult(name, size, () => 0n);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    if (typeof value === "bigint" && !missing?.[row]) sums[codes[row]] += value;
  }
  return sums;
}

function canRound(integers: NumberArray): boolean {
  const signBits = integers instanceof Int32Array ? 1 : 0;
  return integers.length * 2 ** (8 * integers.BYTES_PER_ELEMENT - signBits) > 2 ** 53;
}

/** Compensated, unless they are integers and too few for a sum to round. */
function sumNumbers(values: NumberArray, { codes, size }: Grouping): Float64Array {
  const kernels = kernelsFor(values);
  if (!isFloats(values) && !canRound(values)) return kernels.sum(values, codes, size);
  const sums = new Float64Array(size);
  const errors = new Float64Array(size);
  kernels.sumWithErrors(values, codes, sums, errors);
  return addErrors(sums, errors);
}

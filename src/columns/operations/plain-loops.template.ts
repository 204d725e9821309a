// The loops that aggregate a plain array. Each type of row has a copy, which is up to a quarter faster.
// A loop gives up at a row of another type.

import { NO_ROW } from "../column.js";
import { roundedAway } from "../compensation.js";
import { isMissing } from "../read/row-types.js";
import { isNumberRow, numberAsDouble } from "./plain-rows.js";

type Rows = readonly unknown[];

export function countRows(
  array: Rows,
  codes: Int32Array,
  counts: Int32Array,
): Int32Array | undefined {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isNumberRow(value)) counts[codes[row]]++;
    else if (!isMissing(value)) return undefined;
  }
  return counts;
}

/** Notes the first or the last row of each group that has a value. */
export function findEnds(
  array: Rows,
  codes: Int32Array,
  isLast: boolean,
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isNumberRow(value)) {
      if (isLast || rows[codes[row]] === NO_ROW) rows[codes[row]] = row;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

// #region as doubles
/** As the kernels' `sumWithErrors`. */
export function addRows(
  array: Rows,
  codes: Int32Array,
  sums: Float64Array,
  errors: Float64Array,
  counts: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isNumberRow(value)) {
      const code = codes[row];
      const before = sums[code];
      const number = numberAsDouble(value);
      sums[code] = before + number;
      errors[code] += roundedAway(before, number);
      counts[code]++;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

/** As the kernels' `min`, of the values times `sign`. `least` starts as NaN. */
export function findLeast(
  array: Rows,
  codes: Int32Array,
  sign: number,
  least: Float64Array,
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isNumberRow(value)) {
      const code = codes[row];
      const number = sign * numberAsDouble(value);
      // Nearly every row stops at this one test.
      if (number >= least[code]) continue;
      if (number < least[code] || rows[code] === NO_ROW || Number.isNaN(number)) {
        least[code] = number;
        rows[code] = row;
      }
    } else if (!isMissing(value)) return false;
  }
  return true;
}
// #endregion

// #region as they are
export function findExtremes(
  array: Rows,
  codes: Int32Array,
  isMin: boolean,
  extremes: (string | bigint | undefined)[],
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row] as string | bigint;
    if (isNumberRow(value)) {
      const code = codes[row];
      const extreme = extremes[code];
      if (extreme === undefined || (isMin ? value < extreme : value > extreme)) {
        extremes[code] = value;
        rows[code] = row;
      }
    } else if (!isMissing(value)) return false;
  }
  return true;
}
// #endregion

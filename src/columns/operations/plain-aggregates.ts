// Aggregates straight from a plain array, in one pass. Reading it into a column first takes 1.7 to
// 2.6 times as long. Rare types, and all errors, are left to that general way.
import type { Grouping } from "../codes.js";
import { blankResult, NO_ROW, type ResultColumn } from "../column.js";
import { addErrors, roundedAway } from "../compensation.js";
import { takeFromArray } from "../read/array.js";
import { isMissing, typeOfRows } from "../read/row-types.js";

type Rows = readonly unknown[];

// The loops know a type by its place in this list, since numbers compare faster than strings.
const ROW_TYPES = ["numbers", "Dates", "booleans", "strings", "bigints"];
const NUMBERS = 0;
const DATES = 1;
const BOOLEANS = 2;
const STRINGS = 3;

/** The dates of another realm fail this, and so take the general way. */
const hasType = (value: unknown, type: number): boolean => {
  if (type === NUMBERS) return typeof value === "number";
  if (type === DATES) return value instanceof Date;
  // `|`, not `||`: a branch between true and false would often be mispredicted.
  if (type === BOOLEANS) return (+(value === true) | +(value === false)) === 1;
  return type === STRINGS ? typeof value === "string" : typeof value === "bigint";
};

const asDouble = (value: unknown, type: number): number => {
  if (type === NUMBERS) return value as number;
  return type === DATES ? (value as Date).getTime() : +(value === true);
};

/** The result of `aggregate` if the array has a row for each code and one pass can give it. */
export function plainAggregate(
  aggregate: string,
  array: Rows,
  name: string,
  { codes, size }: Grouping,
): ResultColumn | undefined {
  if (array.length !== codes.length) return undefined;
  const type = ROW_TYPES.indexOf(typeOfRows(array));
  const fitsDoubles = type <= BOOLEANS;
  if (type < 0 || aggregate === "countDistinct") return undefined;
  if (aggregate === "count") return countRows(array, type, codes, new Int32Array(size));
  if (aggregate === "sum" || aggregate === "mean") {
    if (!fitsDoubles) return undefined;
    const sums = new Float64Array(size);
    const errors = new Float64Array(size);
    const counts = new Int32Array(size);
    if (!addRows(array, type, codes, sums, errors, counts)) return undefined;
    addErrors(sums, errors);
    return aggregate === "sum" ? sums : divide(sums, counts);
  }
  const rows = new Int32Array(size).fill(NO_ROW);
  const isMin = aggregate === "min";
  let isDone: boolean;
  if (aggregate === "first" || aggregate === "last") {
    isDone = findEnds(array, type, codes, aggregate === "last", rows);
  } else if (fitsDoubles) {
    const least = new Float64Array(size).fill(Number.NaN);
    isDone = findLeast(array, type, codes, isMin ? 1 : -1, least, rows);
  } else isDone = findExtremes(array, type, codes, isMin, blankResult(name, size), rows);
  return isDone ? takeFromArray(array, name)(rows) : undefined;
}

function divide(sums: Float64Array, counts: Int32Array): Float64Array {
  for (let group = 0; group < sums.length; group++) sums[group] /= counts[group];
  return sums;
}

// Each of these loops gives up, with `false` or `undefined`, at a row of another type.

function countRows(
  array: Rows,
  type: number,
  codes: Int32Array,
  counts: Int32Array,
): Int32Array | undefined {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (hasType(value, type)) counts[codes[row]]++;
    else if (!isMissing(value)) return undefined;
  }
  return counts;
}

/** Notes the first or the last row of each group that has a value. */
function findEnds(
  array: Rows,
  type: number,
  codes: Int32Array,
  isLast: boolean,
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (hasType(value, type)) {
      if (isLast || rows[codes[row]] === NO_ROW) rows[codes[row]] = row;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

/** Adds each value to its group's sum, and what that rounds away to its error. */
function addRows(
  array: Rows,
  type: number,
  codes: Int32Array,
  sums: Float64Array,
  errors: Float64Array,
  counts: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (hasType(value, type)) {
      const code = codes[row];
      const before = sums[code];
      const number = asDouble(value, type);
      sums[code] = before + number;
      errors[code] += roundedAway(before, number);
      counts[code]++;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

/** Notes the row of each group's least value times `sign`. `least` starts as NaN. */
function findLeast(
  array: Rows,
  type: number,
  codes: Int32Array,
  sign: number,
  least: Float64Array,
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (hasType(value, type)) {
      const code = codes[row];
      const number = sign * asDouble(value, type);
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

/** The same for strings and bigints, which no double holds. */
function findExtremes(
  array: Rows,
  type: number,
  codes: Int32Array,
  isMin: boolean,
  extremes: (string | bigint | undefined)[],
  rows: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row] as string | bigint;
    if (hasType(value, type)) {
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

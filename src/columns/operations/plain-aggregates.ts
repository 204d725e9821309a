// Aggregates straight from a plain array, in one pass. Reading it into a column first takes two or
// three times as long. Each loop gives up at a row of another type, which leaves rare types, and all
// errors, to the general way.
import { blankResult, NO_ROW, type ResultColumn } from "../column.js";
import { addErrors, roundedAway } from "../compensation.js";
import { takeFromArray } from "../read/array.js";
import { isMissing, typeOfRows } from "../read/row-types.js";
import { scratchDoubles, scratchInts } from "../scratch.js";
import type { Grouping } from "./grouping.js";

type Rows = readonly unknown[];

/** Loops know a type by its place here. */
const TYPES = ["numbers", "strings", "Dates", "bigints", "booleans"];
const NUMBERS = 0;
const STRINGS = 1;
const DATES = 2;
const BIGINTS = 3;

const isOfType = (value: unknown, type: number): boolean => {
  if (type === NUMBERS) return typeof value === "number";
  if (type === STRINGS) return typeof value === "string";
  if (type === DATES) return value instanceof Date;
  if (type === BIGINTS) return typeof value === "bigint";
  // One branch for both, since true and false come at random.
  return (+(value === true) | +(value === false)) === 1;
};

const asNumber = (value: unknown, type: number): number => {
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
  const type = TYPES.indexOf(typeOfRows(array));
  if (type < 0 || aggregate === "countDistinct") return undefined;
  if (aggregate === "count") return countRows(array, type, codes, new Int32Array(size));
  const fitsDoubles = type !== STRINGS && type !== BIGINTS;
  if (aggregate === "sum" || aggregate === "mean") {
    if (!fitsDoubles) return undefined;
    const sums = new Float64Array(size);
    const errors = scratchDoubles(size);
    const counts = scratchInts(size);
    if (!addRows(array, type, codes, sums, errors, counts)) return undefined;
    addErrors(sums, errors);
    return aggregate === "sum" ? sums : divide(sums, counts);
  }
  const rows = scratchInts(size).fill(NO_ROW);
  const isMin = aggregate === "min";
  let isDone: boolean;
  if (aggregate === "first" || aggregate === "last") {
    isDone = findEnds(array, type, codes, aggregate === "last", rows);
  } else if (fitsDoubles) {
    const least = scratchDoubles(size).fill(Number.NaN);
    isDone = findLeast(array, type, codes, isMin ? 1 : -1, least, rows);
  } else isDone = findExtremes(array, type, codes, isMin, blankResult(name, size), rows);
  return isDone ? takeFromArray(array, name)(rows) : undefined;
}

function countRows(array: Rows, type: number, codes: Int32Array, counts: Int32Array) {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isOfType(value, type)) counts[codes[row]]++;
    else if (!isMissing(value)) return undefined;
  }
  return counts;
}

/** As the kernels' `sumWithErrors`. */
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
    if (isOfType(value, type)) {
      const code = codes[row];
      const before = sums[code];
      const number = asNumber(value, type);
      sums[code] = before + number;
      errors[code] += roundedAway(before, number);
      counts[code]++;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

function divide(sums: Float64Array, counts: Int32Array): Float64Array {
  for (let group = 0; group < sums.length; group++) sums[group] /= counts[group];
  return sums;
}

/** Notes the first or the last row of each group that has a value. */
function findEnds(array: Rows, type: number, codes: Int32Array, isLast: boolean, rows: Int32Array) {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (isOfType(value, type)) {
      if (isLast || rows[codes[row]] === NO_ROW) rows[codes[row]] = row;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

/** As the kernels' `min`, of the values times `sign`. `least` starts as NaN. */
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
    if (isOfType(value, type)) {
      const code = codes[row];
      const number = sign * asNumber(value, type);
      // One test settles nearly every row.
      if (number >= least[code]) continue;
      if (number < least[code] || rows[code] === NO_ROW || Number.isNaN(number)) {
        least[code] = number;
        rows[code] = row;
      }
    } else if (!isMissing(value)) return false;
  }
  return true;
}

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
    if (isOfType(value, type)) {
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

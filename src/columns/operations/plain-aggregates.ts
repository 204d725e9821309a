// Aggregates straight from a plain array, in one pass. Reading it into a column first takes 1.7 to
// 2.6 times as long. Rare types, and all errors, are left to that general way.
import * as bigints from "../../generated/plain-loops-bigint.js";
import * as booleans from "../../generated/plain-loops-boolean.js";
import * as Dates from "../../generated/plain-loops-date.js";
import * as numbers from "../../generated/plain-loops-number.js";
import * as strings from "../../generated/plain-loops-string.js";
import type { Grouping } from "../codes.js";
import { blankResult, NO_ROW, type ResultColumn } from "../column.js";
import { addErrors } from "../compensation.js";
import { takeFromArray } from "../read/array.js";
import { typeOfRows } from "../read/row-types.js";

/** By what `typeOfRows` calls them. */
const LOOPS: Partial<Record<string, typeof numbers | typeof strings>> = {
  numbers,
  strings,
  Dates,
  bigints,
  booleans,
};

/** The result of `aggregate` if the array has a row for each code and one pass can give it. */
export function plainAggregate(
  aggregate: string,
  array: readonly unknown[],
  name: string,
  { codes, size }: Grouping,
): ResultColumn | undefined {
  if (array.length !== codes.length) return undefined;
  const loops = LOOPS[typeOfRows(array)];
  if (!loops || aggregate === "countDistinct") return undefined;
  if (aggregate === "count") return loops.countRows(array, codes, new Int32Array(size));
  if (aggregate === "sum" || aggregate === "mean") {
    if (!("addRows" in loops)) return undefined;
    const sums = new Float64Array(size);
    const errors = new Float64Array(size);
    const counts = new Int32Array(size);
    if (!loops.addRows(array, codes, sums, errors, counts)) return undefined;
    addErrors(sums, errors);
    return aggregate === "sum" ? sums : divide(sums, counts);
  }
  const rows = new Int32Array(size).fill(NO_ROW);
  const isMin = aggregate === "min";
  let isDone: boolean;
  if (aggregate === "first" || aggregate === "last") {
    isDone = loops.findEnds(array, codes, aggregate === "last", rows);
  } else if ("findLeast" in loops) {
    const least = new Float64Array(size).fill(Number.NaN);
    isDone = loops.findLeast(array, codes, isMin ? 1 : -1, least, rows);
  } else isDone = loops.findExtremes(array, codes, isMin, blankResult(name, size), rows);
  return isDone ? takeFromArray(array, name)(rows) : undefined;
}

function divide(sums: Float64Array, counts: Int32Array): Float64Array {
  for (let group = 0; group < sums.length; group++) sums[group] /= counts[group];
  return sums;
}

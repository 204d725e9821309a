// Counts, sums and means straight from a plain array of numbers, the commonest column from a parser.
// Reading it into a typed array first takes three times as long.
import { addErrors, roundedAway } from "../compensation.js";
import { isMissing } from "../read/row-types.js";
import { asResult, scratchDoubles, scratchInts } from "../scratch.js";
import type { Grouping } from "./grouping.js";

/** The result of `aggregate`, if it is one of those and `input` is such an array, of the right length. */
export function plainTotals(
  aggregate: string,
  input: unknown,
  { codes, size }: Grouping,
): Float64Array | Int32Array | undefined {
  if (aggregate !== "count" && aggregate !== "sum" && aggregate !== "mean") return undefined;
  if (!Array.isArray(input) || input.length !== codes.length) return undefined;
  const sums = new Float64Array(size);
  const errors = scratchDoubles(size);
  const counts = scratchInts(size);
  if (!addRows(input, codes, sums, errors, counts)) return undefined;
  if (aggregate === "count") return asResult(counts);
  addErrors(sums, errors);
  for (let group = 0; aggregate === "mean" && group < size; group++) sums[group] /= counts[group];
  return sums;
}

/** As the kernels' `sumWithErrors`. Gives up at a row that is neither a number nor missing. */
function addRows(
  array: readonly unknown[],
  codes: Int32Array,
  sums: Float64Array,
  errors: Float64Array,
  counts: Int32Array,
): boolean {
  for (let row = 0; row < codes.length; row++) {
    const value = array[row];
    if (typeof value === "number") {
      const code = codes[row];
      const before = sums[code];
      sums[code] = before + value;
      errors[code] += roundedAway(before, value);
      counts[code]++;
    } else if (!isMissing(value)) return false;
  }
  return true;
}

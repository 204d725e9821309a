// A compensated sum keeps, beside itself, the sum of what each addition rounded away.

/** Exactly what `sum + value` loses, with no branch (Knuth's TwoSum). */
export const roundedAway = (sum: number, value: number): number => {
  const rounded = sum + value;
  const added = rounded - sum;
  return sum - (rounded - added) + (value - added);
};

/** An infinite sum has NaN for its error, and is right without it. */
export function addErrors(sums: Float64Array, errors: Float64Array): Float64Array {
  for (let group = 0; group < sums.length; group++) {
    if (Number.isFinite(errors[group])) sums[group] += errors[group];
  }
  return sums;
}

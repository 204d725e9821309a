/** V8 ends the process, with no exception, when a plain array grows much past this. */
const LONGEST = 100_000_000;

/** An array of `length` results, which may be long. `what` names it in the error if it is too long. */
export function plainArray<T>(
  length: number,
  valueAt: (index: number) => T,
  what = "An array",
): T[] {
  if (length > LONGEST) {
    const [wanted, limit] = [length, LONGEST].map((count) => count.toLocaleString("en-US"));
    throw new RangeError(`${what} has ${wanted} values; the limit for a plain array is ${limit}`);
  }
  // Pushing keeps the array dense: past 2^25, `new Array(length)` makes a dictionary.
  const array: T[] = [];
  for (let index = 0; index < length; index++) array.push(valueAt(index));
  return array;
}

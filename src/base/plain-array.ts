/** V8 ends the process, with no exception, when a plain array grows much past this. */
const LONGEST_PLAIN_ARRAY = 100_000_000;

/** `what` names the array in the error. */
export function checkPlainLength(length: number, what = "An array"): void {
  if (length > LONGEST_PLAIN_ARRAY) {
    const [wanted, limit] = [length, LONGEST_PLAIN_ARRAY].map((count) =>
      count.toLocaleString("en-US"),
    );
    throw new RangeError(`${what} has ${wanted} values; the limit for a plain array is ${limit}`);
  }
}

/** An array of `length` results, which may be long. */
export function plainArray<T>(length: number, valueAt: (index: number) => T, what?: string): T[] {
  checkPlainLength(length, what);
  // Pushing keeps the array dense: past 2^25, `new Array(length)` makes a dictionary.
  const array: T[] = [];
  for (let index = 0; index < length; index++) array.push(valueAt(index));
  return array;
}

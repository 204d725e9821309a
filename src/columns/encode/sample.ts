// Estimates how many distinct values a column has, from how often a sample repeats itself.
import { murmurHash3 } from "../../hash/hash-common.js";

/** Rows from `start` to `end`, drawn with replacement: enough that 32 repeat by that alone. */
export function sampleRows(start: number, end: number): Int32Array {
  const rows = new Int32Array(Math.ceil(8 * Math.sqrt(end - start)));
  return rows.map((_, draw) => start + ((murmurHash3(draw) >>> 0) % (end - start)));
}

/** Whether such a sample, with `distinct` values, shows that most rows have a value of their own. */
export function isMostlyDistinct(sample: Int32Array, distinct: number): boolean {
  return sample.length - distinct < 56;
}

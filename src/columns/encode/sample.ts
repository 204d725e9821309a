import { murmurHash3 } from "../../hash/hash-common.js";

/** Rows below `length`, drawn with replacement, and the same ones every time. */
export function sampleRows(count: number, length: number): Int32Array {
  const rows = new Int32Array(length > 0 ? Math.ceil(count) : 0);
  for (let draw = 0; draw < rows.length; draw++) rows[draw] = (murmurHash3(draw) >>> 0) % length;
  return rows;
}

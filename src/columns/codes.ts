// Passes over arrays of codes.
import { NONE } from "./column.js";

/** Overwrites the codes of missing rows with `code`. */
export function markMissing(
  codes: Int32Array,
  missing: Uint8Array | undefined,
  code: number,
): Int32Array {
  if (!missing) return codes;
  // No branch: missing rows come at random.
  for (let row = 0; row < codes.length; row++) codes[row] ^= (codes[row] ^ code) & -missing[row];
  return codes;
}

/**
 * Renumbers codes below `size` in place, in first-seen order and without gaps. NONE becomes a
 * code like any other. Returns the row in which each code first stands.
 */
export function renumber(codes: Int32Array, size: number): Int32Array {
  const renumbered = new Int32Array(size + 1).fill(NONE);
  const firstRows = new Int32Array(size + 1);
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const at = codes[row] + 1;
    if (renumbered[at] === NONE) {
      firstRows[next] = row;
      renumbered[at] = next++;
    }
    codes[row] = renumbered[at];
  }
  return firstRows.subarray(0, next);
}

/** Fills `rows` with 0, 1, 2 and so on. */
export function numberRows(rows: Int32Array): Int32Array {
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  return rows;
}

/** How often each code below `size` occurs. */
export function countCodes(codes: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0 && code < size) counts[code]++;
  }
  return counts;
}

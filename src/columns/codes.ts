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
 * code like any other. Returns how many there are.
 */
export function renumber(codes: Int32Array, size: number): number {
  const renumbered = new Int32Array(size + 1).fill(NONE);
  let next = 0;
  for (let row = 0; row < codes.length; row++) {
    const at = codes[row] + 1;
    if (renumbered[at] === NONE) renumbered[at] = next++;
    codes[row] = renumbered[at];
  }
  return next;
}

/** The row in which each code first stands. The codes must be in first-seen order. */
export function firstRows(codes: Int32Array, size: number): Int32Array {
  const rows = new Int32Array(size);
  for (let row = 0, next = 0; next < size; row++) {
    rows[next] = row;
    next += +(codes[row] === next);
  }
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

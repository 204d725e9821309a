/** An array smaller than this is likely in the CPU's cache, so that batching gains nothing. */
export const CACHED_BYTES = 1 << 18;

/** Takes the results of reads that only fetch memory, or the compiler would drop them. */
export const sink: Int32Array = /* @__PURE__ */ new Int32Array(1);

/**
 * Brings `words[(at[i] << shift) & mask]` into the CPU's cache for each `i` below `count`. The CPU
 * looks only so many instructions ahead: unrolled, it has more reads under way, and takes a third less.
 */
export function prefetch(
  words: Int32Array,
  at: Int32Array,
  count: number,
  shift: number,
  mask = -1,
): void {
  let sum = 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    sum ^= words[(at[i] << shift) & mask] ^ words[(at[i + 1] << shift) & mask];
    sum ^= words[(at[i + 2] << shift) & mask] ^ words[(at[i + 3] << shift) & mask];
  }
  for (; i < count; i++) sum ^= words[(at[i] << shift) & mask];
  sink[0] = sum;
}

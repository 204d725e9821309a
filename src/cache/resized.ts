/** Copies the first `used` elements of `old` into `fresh`, and returns that. */
export function resized<A extends Float64Array | Int32Array | Uint8Array>(
  old: A,
  fresh: A,
  used: number,
): A {
  if (used > 0) fresh.set(used < old.length ? old.subarray(0, used) : old);
  return fresh;
}

/** Up to this length a loop beats `subarray` and `set`. */
const SHORT_COPY = 64;

/** A copy as a plain `Uint8Array`. The `slice` of a `Buffer` would be a view. */
export function copyBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (end - start > SHORT_COPY) return new Uint8Array(bytes.subarray(start, end));
  const copy = new Uint8Array(end - start);
  for (let i = 0; i < copy.length; i++) copy[i] = bytes[start + i];
  return copy;
}

export function copyInto(
  source: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  offset: number,
): void {
  if (end - start > SHORT_COPY) target.set(source.subarray(start, end), offset);
  else for (let from = start, to = offset; from < end; from++) target[to++] = source[from];
}

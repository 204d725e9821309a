// Zeroed arrays for work in progress. A typed array with a buffer of its own costs a microsecond,
// more than the work on a hundred rows, so short ones are cut from a shared slab. No part of a slab
// is handed out twice.

const SLAB_BYTES = 2 ** 16;
const MAX_CUT_BYTES = 2 ** 12;

let slab: ArrayBuffer;
let slabUsed = SLAB_BYTES;

/** Reserves `bytes` of the slab, which it may replace, and returns where they start. */
function cutSlab(bytes: number): number {
  if (slabUsed + bytes >= SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const start = slabUsed;
  slabUsed += (bytes + 7) & ~7;
  return start;
}

export function scratchBytes(length: number): Uint8Array {
  if (length > MAX_CUT_BYTES) return new Uint8Array(length);
  const start = cutSlab(length);
  return new Uint8Array(slab, start, length);
}

export function scratchInts(length: number): Int32Array {
  if (4 * length > MAX_CUT_BYTES) return new Int32Array(length);
  const start = cutSlab(4 * length);
  return new Int32Array(slab, start, length);
}

export function scratchDoubles(length: number): Float64Array {
  if (8 * length > MAX_CUT_BYTES) return new Float64Array(length);
  const start = cutSlab(8 * length);
  return new Float64Array(slab, start, length);
}

/** A scratch array as a result, which has its buffer to itself: callers may transfer that. */
export function asResult(ints: Int32Array): Int32Array {
  if (4 * ints.length > MAX_CUT_BYTES) return ints;
  // In half the time of `slice`.
  const result = new Int32Array(ints.length);
  result.set(ints);
  return result;
}

// 64-bit elements seen as pairs of int32s, which makes no bigints.
import { HOST_IS_LITTLE_ENDIAN } from "./byte-order.js";

/** Where an element's halves lie in this machine's byte order. */
export const UPPER_HALF: number = HOST_IS_LITTLE_ENDIAN ? 1 : 0;
export const LOWER_HALF: number = HOST_IS_LITTLE_ENDIAN ? 0 : 1;

/** The same memory as int32s. */
export function asWords(values: ArrayBufferView): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

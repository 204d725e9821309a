// Arithmetic on 32-bit words, and their little-endian bytes.

export function rotateLeft(word: number, count: number): number {
  return (word << count) | (word >>> (32 - count));
}

export function readWord(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** Like `readWord`, taking every byte from `end` on as zero. */
export function readPaddedWord(bytes: Uint8Array, at: number, end: number): number {
  let word = 0;
  for (let i = Math.min(at + 4, end) - 1; i >= at; i--) word = (word << 8) | bytes[i];
  return word;
}

/** From about this many bytes, reading whole words through a `DataView` repays making one. */
export const LONG_RUN = 512;

export function viewOfRange(bytes: Uint8Array, start: number, end: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function writeWord(word: number, bytes: Uint8Array, at: number): void {
  bytes[at] = word;
  bytes[at + 1] = word >>> 8;
  bytes[at + 2] = word >>> 16;
  bytes[at + 3] = word >>> 24;
}

/** The carry out of `a + b`, whose low word is `sum`. A comparison would be an unpredictable branch. */
export function carry(a: number, b: number, sum: number): number {
  return ((a & b) | ((a | b) & ~sum)) >>> 31;
}

/** The high word of the 64-bit product of two unsigned words. */
export function multiplyHigh(a: number, b: number): number {
  // The double product is off by under 2^12, which rounding to a multiple of 2^32 removes.
  return (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) * 2 ** -32 + 0.5) | 0;
}

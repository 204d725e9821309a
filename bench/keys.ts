// The keys of the benchmarks. Every generator gives the same distinct keys in every process.
import { distinctInts } from "./random.js";

const EPOCH = Date.UTC(2026, 0, 1);

export function randomInts(count: number): Int32Array {
  return new Int32Array(count).map(distinctInts(1));
}

export function randomLongs(count: number): BigInt64Array {
  return new BigInt64Array(randomInts(count * 2).buffer);
}

/** Milliseconds, a few apart. */
export function timestamps(count: number): Float64Array {
  const next = distinctInts(1);
  return new Float64Array(count).map((_, i) => EPOCH + i * 16 + (next() & 15));
}

/** 64-bit ids that start with a timestamp, 16 to a millisecond. */
export function timeOrderedIds(count: number): BigInt64Array {
  return new BigInt64Array(count).map((_, i) => (BigInt(EPOCH + (i >> 4)) << 22n) | BigInt(i & 15));
}

const hex = (x: number) => (x >>> 0).toString(16).padStart(8, "0");

/** A distinct key of 16 ASCII characters for each int. */
export const textOf16 = (x: number): string => hex(Math.imul(x, 0x2545f491)) + hex(x);

/** A distinct key of 8 to 24 ASCII characters for each int. */
export const textOf8To24 = (x: number): string => hex(x) + textOf16(x).slice((x >>> 0) % 17);

/** A distinct bigint of 64 bits for each int. */
export const longOf = (x: number): bigint =>
  (BigInt(x) << 32n) | BigInt(Math.imul(x, 0x2545f491) >>> 0);

/** A flat string, as parsing gives. A concatenation would also keep its parts alive in a `Set`. */
export const flat = (text: string): string => Buffer.from(text, "latin1").toString("latin1");

/** Gives new, flat string objects at each call, as reading input does. */
export function parser(ints: Int32Array, textOf: (x: number) => string): () => string[] {
  const json = JSON.stringify(Array.from(ints, textOf));
  return () => JSON.parse(json);
}

export const label = (count: number): string =>
  count >= 1e6 ? `${count / 1e6}M` : count >= 1e3 ? `${count / 1e3}k` : `${count}`;

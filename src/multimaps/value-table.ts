// A hash set of int32s that lies in one run: fastutil's table, with linear probing and no tombstones.
// It has `mask + 1` slots, from `start` in `page`. A free slot holds 0. So the value 0 has slot 0 to
// itself, and is there if that slot is not free. The other values probe the rest.
import { murmurHash3 } from "../records/mixer.js";

const homeOf = (value: number, mask: number, seed: number): number =>
  murmurHash3(value ^ seed) & mask || 1;

const after = (slot: number, mask: number): number => (slot + 1) & mask || 1;

/** The slot that has `value`, or else the free one where it would go. */
export const slotOf = (
  page: Int32Array,
  start: number,
  mask: number,
  seed: number,
  value: number,
): number => {
  if (value === 0) return 0;
  let slot = homeOf(value, mask, seed);
  while (page[start + slot] !== 0 && page[start + slot] !== value) slot = after(slot, mask);
  return slot;
};

/** What a slot holds for `value`. */
export const wordFor = (value: number): number => value || 1;

/** The value in a slot that is not free. */
export const valueIn = (slot: number, word: number): number => (slot === 0 ? 0 : word);

/** A bit for each of 32 slots that is not free. A branch for each slot would mispredict, and take twice as long. */
export function takenBits(page: Int32Array, start: number): number {
  let bits = 0;
  for (let i = 0; i < 32; i++) bits |= ((page[start + i] | (0 - page[start + i])) >>> 31) << i;
  return bits;
}

/** Frees a slot, and shifts back the values whose probes passed it. */
export function vacate(
  page: Int32Array,
  start: number,
  mask: number,
  seed: number,
  slot: number,
): void {
  let free = slot;
  for (let at = after(slot, mask); slot !== 0 && page[start + at] !== 0; at = after(at, mask)) {
    const value = page[start + at];
    if (((at - homeOf(value, mask, seed)) & mask) >= ((at - free) & mask)) {
      page[start + free] = value;
      free = at;
    }
  }
  page[start + free] = 0;
}

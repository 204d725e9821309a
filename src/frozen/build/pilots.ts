// Finds the pilots of a minimal perfect hash. The largest buckets go first, while most slots are
// free, and each takes the least pilot that sends all its keys to free slots. The result depends on
// the set of hashes alone, and not on their order.
import { reduce, scaleFor, slotOf } from "../hash.js";
import type { Hashes } from "./hashes.js";

// These two trade size for the time to build, and are no part of the format. The pilots and the
// remap then take a byte for each key.
const KEYS_PER_BUCKET = 2.5;
const LOAD_FACTOR = 0.95;

// The bounds on one search, which chance all but never reaches: it tries about 5 pilots for each key.
const LARGEST_BUCKET = 32;
const PILOTS = 1 << 16;
const TRIES_PER_KEY = 64;

export interface PerfectHash {
  readonly pilots: Uint16Array;
  readonly remap: Int32Array;
  /** The slot of each key, after the remap. */
  readonly slots: Int32Array;
}

export const bucketsFor = (count: number): number => Math.floor(count / KEYS_PER_BUCKET) + 1;
export const slotsFor = (count: number): number => Math.floor(count / LOAD_FACTOR) + 1;

/** Returns `undefined` if these hashes have none within the bounds, so that another seed is needed. */
export function findPerfectHash(hashes: Hashes): PerfectHash | undefined {
  const count = hashes.first.length;
  const starts = new Int32Array(bucketsFor(count) + 1);
  const grouped = groupByBucket(hashes, starts);
  const order = largestFirst(starts);
  const taken = new Int32Array((slotsFor(count) >> 5) + 1);
  const pilots = order && findPilots(grouped, starts, order, taken);
  if (!pilots) return undefined;
  const remap = remapOf(taken, count);
  return { pilots, remap, slots: slotsOf(hashes, pilots, remap) };
}

/** A counting sort. It leaves the start of each bucket in `starts`, and then the end of the last. */
function groupByBucket(hashes: Hashes, starts: Int32Array): Hashes {
  const { first, second } = hashes;
  const scale = scaleFor(starts.length - 1);
  const grouped = hashes.blank(first.length);
  for (let i = 0; i < first.length; i++) starts[reduce(first[i], scale)]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  for (let i = 0; i < first.length; i++) {
    const to = --starts[reduce(first[i], scale)];
    grouped.first[to] = first[i];
    grouped.second[to] = second[i];
  }
  return grouped;
}

/** The buckets by falling size, and then by number, or `undefined` if one is too large. */
function largestFirst(starts: Int32Array): Int32Array | undefined {
  const order = new Int32Array(starts.length - 1);
  const ends = new Int32Array(LARGEST_BUCKET + 1);
  for (let bucket = 0; bucket < order.length; bucket++) {
    const size = starts[bucket + 1] - starts[bucket];
    if (size > LARGEST_BUCKET) return undefined;
    ends[size]++;
  }
  for (let size = LARGEST_BUCKET - 1; size >= 0; size--) ends[size] += ends[size + 1];
  for (let bucket = order.length - 1; bucket >= 0; bucket--) {
    order[--ends[starts[bucket + 1] - starts[bucket]]] = bucket;
  }
  return order;
}

const isTaken = (taken: Int32Array, slot: number): boolean =>
  (taken[slot >> 5] & (1 << slot)) !== 0;

/** Sets the bit in `taken` of each slot that it gives out. */
function findPilots(
  { first, second }: Hashes,
  starts: Int32Array,
  order: Int32Array,
  taken: Int32Array,
): Uint16Array | undefined {
  const pilots = new Uint16Array(order.length);
  const scale = scaleFor(slotsFor(first.length));
  const claimed = new Int32Array(LARGEST_BUCKET);
  let triesLeft = PILOTS + TRIES_PER_KEY * first.length;
  for (let i = 0; i < order.length; i++) {
    const start = starts[order[i]];
    const size = starts[order[i] + 1] - start;
    let pilot = 0;
    for (let placed = 0; placed < size; ) {
      const slot = slotOf(first[start + placed], second[start + placed], pilot, scale);
      if (isTaken(taken, slot)) {
        for (; placed > 0; placed--) taken[claimed[placed - 1] >> 5] ^= 1 << claimed[placed - 1];
        if (++pilot === PILOTS) return undefined;
      } else {
        taken[slot >> 5] |= 1 << slot;
        claimed[placed++] = slot;
      }
    }
    pilots[order[i]] = pilot;
    triesLeft -= pilot;
    if (triesLeft < 0) return undefined;
  }
  return pilots;
}

/** Pairs the taken slots from `count` on with the free ones below it, of which there are as many. */
function remapOf(taken: Int32Array, count: number): Int32Array {
  const remap = new Int32Array(slotsFor(count) - count);
  let free = 0;
  for (let i = 0; i < remap.length; i++) {
    if (!isTaken(taken, count + i)) continue;
    while (isTaken(taken, free)) free++;
    remap[i] = free++;
  }
  return remap;
}

function slotsOf({ first, second }: Hashes, pilots: Uint16Array, remap: Int32Array): Int32Array {
  const count = first.length;
  const slots = new Int32Array(count);
  const bucketScale = scaleFor(pilots.length);
  const slotScale = scaleFor(count + remap.length);
  for (let i = 0; i < count; i++) {
    const slot = slotOf(first[i], second[i], pilots[reduce(first[i], bucketScale)], slotScale);
    slots[i] = slot < count ? slot : remap[slot - count];
  }
  return slots;
}

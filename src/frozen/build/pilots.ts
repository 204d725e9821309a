// Finds the pilots of a minimal perfect hash. The largest buckets go first, while most slots are
// free, and each takes the least pilot that sends all its keys to free slots. The result depends on
// the set of hashes alone, and not on their order.
import { lowestBit } from "../../base/bits.js";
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

const PILOTS_AT_ONCE = 4;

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
  // The grouped hashes have served, and their array takes the slots.
  return { pilots, remap, slots: fillSlots(grouped.first, hashes, pilots, remap) };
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

const flip = (taken: Int32Array, slot: number): void => {
  taken[slot >> 5] ^= 1 << slot;
};

/** Sets the bit in `taken` of each slot that it gives out. */
function findPilots(
  hashes: Hashes,
  starts: Int32Array,
  order: Int32Array,
  taken: Int32Array,
): Uint16Array | undefined {
  const pilots = new Uint16Array(order.length);
  const search = new PilotSearch(hashes, taken);
  let triesLeft = PILOTS + TRIES_PER_KEY * hashes.first.length;
  for (let i = 0; i < order.length; i++) {
    const bucket = order[i];
    const pilot = search.place(starts[bucket], starts[bucket + 1]);
    triesLeft -= pilot;
    if (pilot >= PILOTS || triesLeft < 0) return undefined;
    pilots[bucket] = pilot;
  }
  return pilots;
}

/** Each method works on one bucket: the keys from `start` up to `end`. */
class PilotSearch {
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly taken: Int32Array;
  private readonly scale: number;

  constructor({ first, second }: Hashes, taken: Int32Array) {
    this.first = first;
    this.second = second;
    this.taken = taken;
    this.scale = scaleFor(slotsFor(first.length));
  }

  /** Takes the slots of the least pilot that fits, and returns it. From `PILOTS` on, none did. */
  place(start: number, end: number): number {
    let pilot = 0;
    while (pilot < PILOTS) {
      const skipped = lowestBit(~this.blocked(start, end, pilot));
      pilot += skipped;
      if (skipped === PILOTS_AT_ONCE) continue;
      if (this.take(start, end, pilot)) break;
      pilot++;
    }
    return pilot;
  }

  /**
   * A bit for each of the next pilots that leads to a taken slot. With no branch to mispredict at
   * each pilot, the search takes little over half the time.
   */
  private blocked(start: number, end: number, pilot: number): number {
    const { first, second, taken, scale } = this;
    let bits = 0;
    for (let key = start; key < end; key++) {
      const one = first[key];
      const other = second[key];
      for (let n = 0; n < PILOTS_AT_ONCE; n++) {
        const slot = slotOf(one, other, pilot + n, scale);
        bits |= ((taken[slot >> 5] >>> slot) & 1) << n;
      }
    }
    return bits;
  }

  /** Takes the keys' slots, unless two of them have the same. */
  private take(start: number, end: number, pilot: number): boolean {
    const { first, second, taken, scale } = this;
    for (let key = start; key < end; key++) {
      const slot = slotOf(first[key], second[key], pilot, scale);
      if (isTaken(taken, slot)) {
        while (--key >= start) flip(taken, slotOf(first[key], second[key], pilot, scale));
        return false;
      }
      flip(taken, slot);
    }
    return true;
  }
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

function fillSlots(
  slots: Int32Array,
  { first, second }: Hashes,
  pilots: Uint16Array,
  remap: Int32Array,
): Int32Array {
  const count = first.length;
  const bucketScale = scaleFor(pilots.length);
  const slotScale = scaleFor(count + remap.length);
  for (let i = 0; i < count; i++) {
    const slot = slotOf(first[i], second[i], pilots[reduce(first[i], bucketScale)], slotScale);
    slots[i] = slot < count ? slot : remap[slot - count];
  }
  return slots;
}

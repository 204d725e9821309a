// How large a tree and its nodes are.
import { grownCapacity } from "../../lists/growth.js";
import { withSlack } from "../../table/sizing.js";

export const LEAF_BITS = 7;
/** The keys that a leaf has room for. At most 256, since `LeafValues` numbers them in a byte. */
export const LEAF: number = 1 << LEAF_BITS;

export const BRANCH_BITS = 6;
/** The links that a branch has room for. */
export const BRANCH: number = 1 << BRANCH_BITS;

/** A full leaf passes keys to a neighbour that has this much room, and otherwise splits. */
export const MIN_NEIGHBOUR_ROOM: number = LEAF >> 3;

/** Every entry is an int32. Leaves that are only added to are at least half full. */
const MAX_CAPACITY = 2 ** 31 - LEAF;

/** The least capacity that holds `size` keys: part of one leaf, or whole leaves. */
export function capacityFor(size: number): number {
  if (size > MAX_CAPACITY) {
    throw new RangeError(`Room for ${size} keys passes the limit of ${MAX_CAPACITY}`);
  }
  return size <= LEAF ? size : Math.ceil(size / LEAF) * LEAF;
}

/**
 * The first leaf grows as a list does. Then a tree grows by only a quarter: its leaves have unused
 * room of their own, and a fourfold step would leave it empty enough to be repacked.
 */
export function nextCapacity(capacity: number): number {
  if (capacity < LEAF) return grownCapacity(capacity, capacity + 1, LEAF);
  return capacityFor(Math.max(Math.min(withSlack(capacity), MAX_CAPACITY), capacity + 1));
}

/** Whether a tree should be repacked. Growth alone never leaves it under a third full. */
export function isMostlyEmpty(size: number, capacity: number): boolean {
  return size < capacity >> 2 && capacity > LEAF;
}

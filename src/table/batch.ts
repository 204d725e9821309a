import type { Hits } from "../kinds/storage.js";

/** How many keys are looked up together. Their cache lines and page addresses all stay near. */
export const BATCH = 256;

/**
 * Lists the positions below `length` whose `flags` have the sign bit set after `^ flip`, and returns
 * how many. It takes no branch: one that goes either way at random costs as much as a batched lookup.
 */
export function select(flags: Int32Array, length: number, flip: number, into: Int32Array): number {
  let count = 0;
  for (let i = 0; i < length; i++) {
    const isChosen = (flags[i] ^ flip) >>> 31;
    into[count] = i;
    count = (count + isChosen) | 0;
  }
  return count;
}

export function newHits(length: number): Hits {
  return { count: 0, positions: new Int32Array(length), entries: new Int32Array(length) };
}

/** Takes a hit off the list, and puts the last in its place. */
export function dropHit(hits: Hits, n: number): void {
  hits.count--;
  hits.positions[n] = hits.positions[hits.count];
  hits.entries[n] = hits.entries[hits.count];
}

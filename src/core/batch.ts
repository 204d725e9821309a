/** How many keys are looked up together. Their cache lines and page addresses all stay near. */
export const BATCH = 256;

/** An array smaller than this is likely in the CPU's cache, so that batching gains nothing. */
export const CACHED_BYTES = 1 << 18;

/** Takes the results of reads that only fetch memory, or the compiler would drop them. */
export const sink: Int32Array = /* @__PURE__ */ new Int32Array(1);

/**
 * Brings `words[(at[i] << shift) & mask]` into the CPU's cache for each `i` below `count`. The CPU
 * looks only so many instructions ahead: unrolled, it has more reads under way, and takes a third less.
 */
export function prefetch(
  words: Int32Array,
  at: Int32Array,
  count: number,
  shift: number,
  mask = -1,
): void {
  let sum = 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    sum ^= words[(at[i] << shift) & mask] ^ words[(at[i + 1] << shift) & mask];
    sum ^= words[(at[i + 2] << shift) & mask] ^ words[(at[i + 3] << shift) & mask];
  }
  for (; i < count; i++) sum ^= words[(at[i] << shift) & mask];
  sink[0] = sum;
}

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

/** The keys of a batch that were found. */
export class Hits {
  count = 0;
  /** Where each stands in its batch. */
  declare readonly positions: Int32Array;
  declare readonly entries: Int32Array;

  constructor(length: number) {
    this.positions = new Int32Array(length);
    this.entries = new Int32Array(length);
  }

  /** Takes a hit off the list, and puts the last in its place. */
  drop(n: number): void {
    this.count--;
    this.positions[n] = this.positions[this.count];
    this.entries[n] = this.entries[this.count];
  }
}

/** A seeded source of int32s that repeats none within 2^32 draws: a mixed counter. */
export function distinctInts(seed: number): () => number {
  let counter = seed;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    // Not the tables' mixer, so that keys and slots are unrelated.
    const a = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    const b = Math.imul(a ^ (a >>> 15), 0x735a2d97);
    return b ^ (b >>> 15);
  };
}

/** Shuffles in place, the same way in every process. */
export function shuffle<A extends { length: number; [index: number]: unknown }>(
  items: A,
  seed = 1,
): A {
  const next = distinctInts(seed);
  for (let i = items.length - 1; i > 0; i--) {
    const j = (next() >>> 0) % (i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}

/** Ranks below `limit`, each drawn about as often as Zipf's law says: in inverse proportion. */
export function skewedRanks(count: number, limit: number): Int32Array {
  const next = distinctInts(3);
  return new Int32Array(count).map(() => (limit + 1) ** ((next() >>> 0) / 2 ** 32) - 1);
}

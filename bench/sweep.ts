// Measuring a collection at every size up to a million, where its cost changes most.
import { bytesInUse } from "../examples/memory.js";
import { distinctInts } from "./random.js";
import { atSize, type Trial } from "./scenario.js";
import { MILLION } from "./workloads.js";

export type Class = new () => unknown;
export type KeyOf = (x: number) => unknown;
type Collection = Map<unknown, number> & Set<unknown> & { readonly byteLength: number };

function add(collection: Collection, key: unknown): void {
  if (collection.add) collection.add(key);
  else collection.set(key, 1);
}

/** The sizes at which one more key makes a table of ours grow by over a tenth. */
function fullSizes(Class: Class, keyOf: KeyOf): number[] {
  const collection = new Class() as Collection;
  const next = distinctInts(1);
  const sizes: number[] = [];
  for (let size = 0, bytes = 0; size < MILLION; size++) {
    add(collection, keyOf(next()));
    const { byteLength } = collection;
    if (size > 16 && byteLength > bytes * 1.1) sizes.push(size);
    bytes = byteLength;
  }
  return sizes;
}

/**
 * Every size up to 9, and those just before and after each growth, of our classes and of the
 * built-in. That one grows at powers of two, which is also where ours change their form.
 */
export function sizesToMeasure(ours: Class[], keyOf: KeyOf): number[] {
  const powers = Array.from({ length: 17 }, (_, i) => 8 << i);
  const full = [...powers, ...ours.flatMap((Class) => fullSizes(Class, keyOf))];
  const sizes = [0, 1, 2, 3, 4, 5, 6, 7, 1000, MILLION, ...full.flatMap((n) => [n, n + 1])];
  return [...new Set(sizes)].sort((a, b) => a - b);
}

/** Up to this size the caller keeps the keys, so they count for neither side. Above it nobody does. */
const KEPT_KEYS = 4096;
/** The sizes up to each of these are measured on one batch of collections, as it grows. */
const BATCH_LIMITS = [16, 256, KEPT_KEYS, 65_536, MILLION];
const BATCH_ENTRIES = 500_000;

/** The bytes of one collection at each of `sizes`, which ascend. */
function bytesOfBatch(Class: Class, keyOf: KeyOf, sizes: number[], limit: number): number[] {
  const next = distinctInts(1);
  const kept = limit <= KEPT_KEYS ? Array.from({ length: limit }, () => keyOf(next())) : undefined;
  const batch = new Array(Math.ceil(BATCH_ENTRIES / limit)).fill(null);
  const before = bytesInUse();
  const bytes = sizes.map((size) => {
    for (let i = 0; i < batch.length; i++) {
      batch[i] ??= new Class();
      for (let n = batch[i].size; n < size; n++) add(batch[i], kept ? kept[n] : keyOf(next()));
    }
    return (bytesInUse() - before) / batch.length;
  });
  // Optimised code can keep the array alive for a while, into the measuring of the next batch.
  batch.fill(null);
  return bytes;
}

/** The metric `bytes`, for a whole collection. */
export function bytesBySize(Class: Class, keyOf: KeyOf, sizes: number[]): Trial {
  // Compiles the code, which would otherwise be counted.
  bytesOfBatch(Class, keyOf, [0, 9], 256);
  const bytes = BATCH_LIMITS.flatMap((limit, i) => {
    const some = sizes.filter((size) => size <= limit && size > (BATCH_LIMITS[i - 1] ?? -1));
    return bytesOfBatch(Class, keyOf, some, limit);
  });
  const metrics = Object.fromEntries(sizes.map((size, i) => [atSize("bytes", size), bytes[i]]));
  return { metrics, checksum: sizes.join() };
}

// The memory of a collection at many sizes.
import { bytesInUse } from "../examples/memory.js";
import { distinctInts } from "./random.js";
import { atSize, type Trial } from "./scenario.js";
import { add, type Class, type KeyOf } from "./sweep.js";
import { MILLION } from "./workloads.js";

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
  // Some of what came before takes several collections to go.
  bytesInUse();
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

// The sizes up to a million at which a collection's cost changes most.
import { distinctInts } from "./random.js";
import { MILLION } from "./workloads.js";

export type Class = new () => unknown;
export type KeyOf = (x: number) => unknown;
type Collection = Map<unknown, number> & Set<unknown> & { readonly byteLength: number };

export function add(collection: Collection, key: unknown): void {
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

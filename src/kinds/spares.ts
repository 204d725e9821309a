// Arrays that small tables have outgrown, for the next table to grow through. Fresh memory costs more
// than filling it does.
import { sliceOfSlab, type TypedArrayClass } from "./slab.js";

const SHORTEST_SPARE = 16;
const LONGEST_SPARE = 5000;
const SPARES_ON_SHELF = 4;

type Spare = ArrayLike<unknown> & { fill(zero: number | bigint): unknown };

/** One for each power of two. */
const shelves: Spare[][] = [];

function shelfFor(length: number): Spare[] | undefined {
  if (length < SHORTEST_SPARE || length > LONGEST_SPARE) return undefined;
  shelves[Math.clz32(length)] ??= [];
  return shelves[Math.clz32(length)];
}

function takeSpare<A>(Class: TypedArrayClass<A>, length: number): A | undefined {
  const shelf = shelfFor(length);
  for (let at = 0; shelf && at < shelf.length; at++) {
    const spare = shelf[at];
    if (spare.length !== length || spare.constructor !== Class) continue;
    shelf[at] = shelf[shelf.length - 1];
    shelf.pop();
    return spare.fill(typeof spare[0] === "bigint" ? 0n : 0) as A;
  }
  return undefined;
}

/** An array of zeros for a table. Its buffer may not be its own. */
export function allocate<A>(Class: TypedArrayClass<A>, length: number): A {
  // Tested here too, so that a tiny table makes no call that V8 would spend its inlining on.
  const spare = length < SHORTEST_SPARE ? undefined : takeSpare(Class, length);
  return spare ?? sliceOfSlab(Class, length) ?? new Class(length);
}

/** Nothing may use the typed array afterwards. */
export function giveSpare(array: ArrayLike<unknown>): void {
  const shelf = shelfFor(array.length);
  if (shelf && shelf.push(array as Spare) > SPARES_ON_SHELF) shelf.shift();
}

// Arrays that small tables have outgrown, for the next table to grow through. An array off V8's heap
// costs as much to make as 50 inserts, so this takes a third off building a table of 1,000 keys.

const SHORTEST_SPARE = 32;
const LONGEST_SPARE = 2048;

/** A shelf for each power of two of each kind, with at most two arrays: one for keys, one for values. */
const shelves: ArrayBufferView[][] = [];

/** `kind` is the id of a column, or 0 for slots. */
function shelfFor(kind: number, length: number): ArrayBufferView[] | undefined {
  if (length < SHORTEST_SPARE || length > LONGEST_SPARE || length & (length - 1)) return undefined;
  const place = kind * 32 + Math.clz32(length);
  shelves[place] ??= [];
  return shelves[place];
}

/** An array of zeros, if there is one to spare. */
export function takeSpare<A>(kind: number, length: number): A | undefined {
  const array = shelfFor(kind, length)?.pop();
  if (array) new Uint8Array(array.buffer).fill(0);
  return array as A | undefined;
}

/** `array` must span its buffer, and nothing may use it afterwards. */
export function giveSpare(kind: number, array: ArrayBufferView & ArrayLike<unknown>): void {
  const shelf = shelfFor(kind, array.length);
  if (shelf && shelf.length < 2) shelf.push(array);
}

// Memory for the arrays of small tables. A buffer takes as long to make and to collect as a hundred
// inserts, and a view of one as long as two. A slab lives as long as any of its slices, so it is small.

const SMALLEST_SLAB = 2048;
const LARGEST_SLAB = 8192;
const LONGEST_SLICE = LARGEST_SLAB / 3;

interface Slab {
  readonly buffer: ArrayBuffer;
  free: number;
}

/** One for each power of two, so that slices which are outgrown together are collected together. */
const slabs: Slab[] = [];

export interface TypedArrayClass<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): A;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
}

/** An array of zeros, or `undefined` if it is not small. Its buffer is not its own. */
export function sliceOfSlab<A>(Class: TypedArrayClass<A>, length: number): A | undefined {
  if (length * Class.BYTES_PER_ELEMENT > LONGEST_SLICE) return undefined;
  // A multiple of 8, so that an array of any type can follow.
  const bytes = (length * Class.BYTES_PER_ELEMENT + 7) & ~7;
  const power = 32 - Math.clz32(bytes);
  let slab = slabs[power];
  if (slab === undefined || slab.free < bytes) {
    const free = Math.min(Math.max(bytes * 16, SMALLEST_SLAB), LARGEST_SLAB);
    slab = slabs[power] = { buffer: new ArrayBuffer(free), free };
  }
  slab.free -= bytes;
  return new Class(slab.buffer, slab.free, length);
}

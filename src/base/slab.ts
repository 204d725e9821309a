// Memory for the arrays of small tables. A buffer takes as long to make and to collect as a hundred
// inserts, and a view of one as long as two. A slab lives as long as any of its slices, so it is small.

const SLAB_BYTES = 8192;
const LONGEST_SLICE = 2700;

// A slab for each power of two, so that slices which are outgrown together are collected together.
const slabs: ArrayBuffer[] = [];
const freeBytes = /* @__PURE__ */ new Int32Array(32);

export interface TypedArrayClass<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): A;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): A;
}

/** An array of zeros, or `undefined` if it is not small. Its buffer is not its own. */
export function sliceOfSlab<A>(Class: TypedArrayClass<A>, length: number): A | undefined {
  if (length === 0 || length * Class.BYTES_PER_ELEMENT > LONGEST_SLICE) return undefined;
  // A multiple of 8, so that an array of any type can follow.
  const bytes = (length * Class.BYTES_PER_ELEMENT + 7) & ~7;
  const power = Math.clz32(bytes);
  if (freeBytes[power] < bytes) {
    slabs[power] = new ArrayBuffer(SLAB_BYTES);
    freeBytes[power] = SLAB_BYTES;
  }
  freeBytes[power] -= bytes;
  return new Class(slabs[power], freeBytes[power], length);
}

/** An array of zeros for a table. Its buffer may not be its own. */
export function allocate<A>(Class: TypedArrayClass<A>, length: number): A {
  return sliceOfSlab(Class, length) ?? new Class(length);
}

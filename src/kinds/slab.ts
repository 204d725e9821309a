// Memory for the arrays of tiny tables. With a buffer of its own, an array of 8 numbers takes 240
// bytes; as a view of a slab, 130. A slab lives as long as any of its arrays, so it is small.

const SLAB_BYTES = 2048;
const LONGEST_SLICE = 64;

let slab: ArrayBuffer;
let used = SLAB_BYTES;

export interface TypedArrayClass<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): A;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): A;
}

/** An array of zeros, or `undefined` if it is not tiny. Its buffer is not its own. */
export function sliceOfSlab<A>(Class: TypedArrayClass<A>, length: number): A | undefined {
  // A multiple of 8, so that an array of any type can follow.
  const bytes = Math.ceil((length * Class.BYTES_PER_ELEMENT) / 8) * 8;
  if (bytes > LONGEST_SLICE) return undefined;
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += bytes;
  return new Class(slab, used - bytes, length);
}

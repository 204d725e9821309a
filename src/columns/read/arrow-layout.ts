// What this package knows of apache-arrow's objects, which it recognises by shape.
import type { NumericArray } from "../column.js";

/** The `typeId`s of the Arrow format. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  utf8: 5,
  bool: 6,
  date: 8,
  time: 9,
  timestamp: 10,
  duration: 18,
  largeUtf8: 20,
  utf8View: 24,
} as const;

export interface ArrowType {
  readonly typeId: number;
  readonly ArrayType: new (length: number) => NumericArray;
  /** Of floats: 0 is half precision. */
  readonly precision?: number;
  /** Of dates and timestamps. */
  readonly unit: number;
  /** Of dictionaries: the types of the values and of the indices. */
  readonly dictionary: ArrowType;
  readonly indices: ArrowType;
}

/**
 * A run of rows. Slicing moves the start of `values` (of `valueOffsets`, for text), and either may
 * run past `length`. Bitmaps keep their start, and are read from bit `offset`.
 */
export interface Chunk {
  readonly length: number;
  readonly offset: number;
  /** How many elements of `values` make a row. */
  readonly stride: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly values: NumericArray;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly variadicBuffers: readonly Uint8Array[];
  readonly dictionary?: Vector;
}

export interface Vector {
  readonly length: number;
  readonly type: ArrowType;
  readonly data: readonly Chunk[];
}

export function isArrowVector(value: unknown): value is Vector {
  const { type, data, length } = (value ?? {}) as Partial<Vector>;
  // Other Arrow libraries have a `typeId` too, but no `ArrayType`, and lay their chunks out otherwise.
  return (
    typeof type?.typeId === "number" &&
    "ArrayType" in type &&
    Array.isArray(data) &&
    typeof length === "number"
  );
}

export function countRows(chunks: readonly Chunk[]): number {
  return chunks.reduce((rows, chunk) => rows + chunk.length, 0);
}

/** Calls `visit` with each chunk that has rows, and the number of its first row in the column. */
export function forEachChunk(
  chunks: readonly Chunk[],
  visit: (chunk: Chunk, start: number) => void,
): void {
  let start = 0;
  for (const chunk of chunks) {
    if (chunk.length > 0) visit(chunk, start);
    start += chunk.length;
  }
}

export function bitAt(bitmap: Uint8Array, position: number): number {
  return (bitmap[position >>> 3] >> (position & 7)) & 1;
}

/** 1 for each null row, if there is any. */
export function readMissing(chunks: readonly Chunk[]): Uint8Array | undefined {
  if (!chunks.some((chunk) => chunk.nullCount > 0)) return undefined;
  const missing = new Uint8Array(countRows(chunks));
  forEachChunk(chunks, ({ length, offset, nullCount, nullBitmap }, start) => {
    if (nullCount <= 0) return;
    for (let row = 0; row < length; row++) {
      missing[start + row] = bitAt(nullBitmap, offset + row) ^ 1;
    }
  });
  return missing;
}

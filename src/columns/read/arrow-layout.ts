// What this package knows of apache-arrow's objects, which it recognises by shape.
import type { NumericArray } from "../column.js";
import { elementType } from "../element-types.js";

/** The `typeId`s of the Arrow format. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  fixedSizeBinary: 15,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  binaryView: 23,
  utf8View: 24,
} as const;

interface ArrayClass {
  new (length: number): NumericArray;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

export interface ArrowType {
  readonly typeId: number;
  readonly ArrayType: ArrayClass;
  /** Of floats: 0 is half precision. */
  readonly precision?: number;
  /** Of integers. */
  readonly isSigned?: boolean;
  /** Of dates, timestamps, times and durations. */
  readonly unit: number;
  /** Of decimals. */
  readonly scale: number;
  readonly bitWidth: number;
  /** Of FixedSizeBinary. */
  readonly byteWidth: number;
  /** Of dictionaries: the types of the values and of the indices. */
  readonly dictionary: ArrowType;
  readonly indices: ArrowType;
}

/**
 * Consecutive rows. Slicing moves the start of `values` (of `valueOffsets`, for text), and either
 * may run past `length`. Bitmaps keep their start, and are read from bit `offset`.
 */
export interface ArrowChunk {
  readonly type?: ArrowType;
  readonly length: number;
  readonly offset: number;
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
  readonly data: readonly ArrowChunk[];
}

export function isArrowVector(value: unknown): value is Vector {
  const { type, data, length } = (value ?? {}) as Partial<Vector>;
  // Other Arrow libraries have a `typeId` too, but no `ArrayType`.
  return (
    typeof type?.typeId === "number" &&
    "ArrayType" in type &&
    Array.isArray(data) &&
    typeof length === "number"
  );
}

/** The properties of a type that say what number the bits of a row stand for. */
const NUMBER_FORMAT = ["unit", "scale", "bitWidth", "isSigned", "precision"] as const;

/**
 * apache-arrow's `concat` joins vectors of any types, and gives the whole the type of the first.
 */
export function checkChunkTypes(
  type: ArrowType,
  chunks: readonly ArrowChunk[],
  name: string,
): void {
  forEachChunk(chunks, ({ type: own, nullCount, length }, start) => {
    if (!own || nullCount === length) return;
    const measuresAlike = own.unit === undefined || own.typeId === type.typeId;
    if (measuresAlike && NUMBER_FORMAT.every((key) => own[key] === type[key])) return;
    throw new TypeError(
      `The Arrow type of ${name} is ${type}, but from row ${start} it is ${own}. ` +
        "Convert the parts to one type before joining them",
    );
  });
}

export function countRows(chunks: readonly ArrowChunk[]): number {
  return chunks.reduce((rows, chunk) => rows + chunk.length, 0);
}

/** Calls `visit` with each chunk that has rows, and the number of its first row in the column. */
export function forEachChunk(
  chunks: readonly ArrowChunk[],
  visit: (chunk: ArrowChunk, start: number) => void,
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
export function readMissing(chunks: readonly ArrowChunk[]): Uint8Array | undefined {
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

/**
 * The values of all chunks in one array of `Type`, whatever type the library gives their bytes.
 * For a single chunk of that type, it is no copy.
 */
export function joinValues(Type: ArrayClass, chunks: readonly ArrowChunk[]): NumericArray {
  const rows = countRows(chunks);
  const only = chunks.length === 1 && chunks[0].values;
  if (only && only.length >= rows && elementType(only) === Type.name) return only.subarray(0, rows);
  const joined = new Type(rows);
  const bytes = new Uint8Array(joined.buffer);
  const width = Type.BYTES_PER_ELEMENT;
  forEachChunk(chunks, (chunk, start) => bytes.set(valueBytes(chunk, width), width * start));
  return joined;
}

/** The bytes of a chunk's rows. Rows that are null may have none, at the end or at all. */
export function valueBytes({ values, length }: ArrowChunk, rowBytes: number): Uint8Array {
  if (!values) return new Uint8Array(0);
  const byteLength = Math.min(values.byteLength, rowBytes * length);
  return new Uint8Array(values.buffer, values.byteOffset, byteLength);
}

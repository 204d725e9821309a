// flechette has the same buffers as apache-arrow under other names. This translates the names.
import type { NumericArray } from "../column.js";
import type { ArrowChunk, ArrowType, Vector } from "./arrow-layout.js";

interface FlechetteType {
  readonly typeId: number;
  readonly values?: ArrowType["ArrayType"];
  /** The bytes in a FixedSizeBinary. */
  readonly stride?: number;
  readonly dictionary?: FlechetteType;
  readonly indices?: FlechetteType;
}

interface FlechetteBatch {
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Uint8Array;
  readonly values: NumericArray;
  readonly offsets: ArrowChunk["valueOffsets"];
  /** The buffers that views point into. */
  readonly data: readonly Uint8Array[];
  readonly dictionary?: FlechetteColumn;
}

interface FlechetteColumn {
  readonly length: number;
  readonly type: FlechetteType;
  readonly data: readonly FlechetteBatch[];
  /** The first row of each batch. */
  readonly offsets: Int32Array;
}

export function isFlechetteColumn(value: unknown): value is FlechetteColumn {
  const { type, data, offsets } = (value ?? {}) as Partial<FlechetteColumn>;
  return typeof type?.typeId === "number" && Array.isArray(data) && ArrayBuffer.isView(offsets);
}

export function fromFlechette(column: FlechetteColumn): Vector {
  // Batches share dictionaries, and dictionaries batches. Their translations must do so too.
  const vectors = new Map<FlechetteColumn, Vector>();
  const chunks = new Map<FlechetteBatch, ArrowChunk>();

  function toVector(source: FlechetteColumn): Vector {
    const { length, type, data } = source;
    const vector = vectors.get(source) ?? { length, type: toType(type), data: data.map(toChunk) };
    vectors.set(source, vector);
    return vector;
  }

  function toChunk(batch: FlechetteBatch): ArrowChunk {
    const chunk = chunks.get(batch) ?? {
      length: batch.length,
      offset: 0,
      nullCount: batch.validity ? batch.nullCount : 0,
      nullBitmap: batch.validity as Uint8Array,
      values: batch.values,
      valueOffsets: batch.offsets,
      variadicBuffers: batch.data,
      dictionary: batch.dictionary && toVector(batch.dictionary),
    };
    chunks.set(batch, chunk);
    return chunk;
  }

  return toVector(column);
}

function toType(type: FlechetteType): ArrowType {
  const { values, stride, dictionary, indices } = type;
  return {
    ...type,
    ArrayType: values,
    byteWidth: stride,
    dictionary: dictionary && toType(dictionary),
    indices: indices && toType(indices),
  } as unknown as ArrowType;
}

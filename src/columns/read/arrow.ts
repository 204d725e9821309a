// Reads Arrow vectors from their buffers.
import { type AnyColumn, type NumericArray, plainTake, type TypedNumbers } from "../column.js";
import { readArrowBytes } from "./arrow-bytes.js";
import { readDecimals } from "./arrow-decimal.js";
import { readDictionary } from "./arrow-dictionary.js";
import {
  type ArrowChunk,
  type ArrowType,
  bitAt,
  checkChunkTypes,
  countRows,
  forEachChunk,
  joinValues,
  readMissing,
  TypeId,
} from "./arrow-layout.js";
import { NANOS_PER_MILLI, toMillis } from "./time.js";

/** The nanoseconds in each of Arrow's `DateUnit`s, and in each of its `TimeUnit`s. */
const DATE_NANOS = [86_400e9, NANOS_PER_MILLI];
const TIME_NANOS = [1e9, NANOS_PER_MILLI, 1e3, 1];

/** By their `typeId`. */
const REFUSED_TYPES: Record<number, string> = {
  11: "Interval",
  12: "List",
  13: "Struct",
  14: "Union",
  16: "FixedSizeList",
  17: "Map",
  21: "LargeList",
  22: "RunEndEncoded",
  25: "ListView",
  26: "LargeListView",
};

export function readArrow(type: ArrowType, chunks: readonly ArrowChunk[], name: string): AnyColumn {
  checkChunkTypes(type, chunks, name);
  const length = countRows(chunks);
  const numbers = (values: NumericArray, valueAt = (row: number): unknown => values[row]) => {
    const missing =
      type.typeId === TypeId.null ? new Uint8Array(length).fill(1) : readMissing(chunks);
    const take = plainTake(name, missing, valueAt);
    return { form: "numbers", name, length, take, values, missing } satisfies TypedNumbers;
  };
  switch (type.typeId) {
    case TypeId.int:
      return numbers(joinValues(type.ArrayType, chunks));
    case TypeId.time:
    case TypeId.duration: {
      const measures = type.typeId === TypeId.time ? "times of day" : "durations";
      const unit = { measures, nanos: TIME_NANOS[type.unit] } as const;
      return { ...numbers(joinValues(type.ArrayType, chunks)), unit };
    }
    case TypeId.float: {
      const values = joinValues(type.ArrayType, chunks);
      return numbers(type.precision === 0 ? widenHalves(values as Uint16Array) : values);
    }
    case TypeId.date:
    case TypeId.timestamp: {
      const nanos = (type.typeId === TypeId.date ? DATE_NANOS : TIME_NANOS)[type.unit];
      // Not `ArrayType`: old releases of apache-arrow keep 64 bits as a pair of int32s.
      const counts = joinValues(nanos === DATE_NANOS[0] ? Int32Array : BigInt64Array, chunks);
      const unit = { measures: "timestamps", nanos } as const;
      return { ...numbers(counts, (row) => toMillis(counts[row], nanos)), unit };
    }
    case TypeId.bool: {
      const bits = unpackBits(chunks);
      return numbers(bits, (row) => bits[row] === 1);
    }
    case TypeId.null:
      return numbers(new Uint8Array(length));
    case TypeId.decimal:
      return readDecimals(type, chunks, name);
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
      return readArrowBytes("utf8", type, chunks, name);
    case TypeId.binary:
    case TypeId.largeBinary:
    case TypeId.binaryView:
    case TypeId.fixedSizeBinary:
      return readArrowBytes("binary", type, chunks, name);
    case TypeId.dictionary:
      return readDictionary(type, chunks, name, (valueChunks) =>
        readArrow(type.dictionary, valueChunks, `the dictionary of ${name}`),
      );
  }
  const typeName = REFUSED_TYPES[type.typeId] ?? `number ${type.typeId}`;
  throw new TypeError(`The Arrow type of ${name}, ${typeName}, is not supported`);
}

function widenHalves(halves: Uint16Array): Float32Array {
  const floats = new Float32Array(halves.length);
  for (let row = 0; row < halves.length; row++) {
    const exponent = (halves[row] >> 10) & 31;
    const fraction = halves[row] & 1023;
    let magnitude = exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
    if (exponent === 31) magnitude = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
    floats[row] = (halves[row] >> 15 ? -magnitude : magnitude) / 2 ** 24;
  }
  return floats;
}

function unpackBits(chunks: readonly ArrowChunk[]): Uint8Array {
  const bytes = new Uint8Array(countRows(chunks));
  forEachChunk(chunks, ({ values, offset, length }, start) => {
    for (let row = 0; row < length; row++) {
      bytes[start + row] = bitAt(values as Uint8Array, offset + row);
    }
  });
  return bytes;
}

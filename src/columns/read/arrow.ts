// Reads Arrow vectors from their buffers.

import { numberRows } from "../codes.js";
import {
  type AnyColumn,
  NONE,
  type Numbers,
  type NumericArray,
  plainResult,
  presentPlain,
} from "../column.js";
import { isBigInts, kernelsFor } from "../element-types.js";
import {
  type ArrowType,
  bitAt,
  type Chunk,
  countRows,
  forEachChunk,
  readMissing,
  TypeId,
} from "./arrow-layout.js";
import { readArrowText } from "./arrow-text.js";
import { NANOS_PER_MILLI, toMillis } from "./convert.js";

/** Nanoseconds in each `DateUnit` and each `TimeUnit`. */
const DATE_TICKS = [86_400e9, NANOS_PER_MILLI];
const TIMESTAMP_TICKS = [1e9, NANOS_PER_MILLI, 1e3, 1];

export function readArrow(type: ArrowType, chunks: readonly Chunk[], name: string): AnyColumn {
  const length = countRows(chunks);
  const numbers = (values: NumericArray, show?: (value: number | bigint) => unknown): Numbers => {
    const missing =
      type.typeId === TypeId.null ? new Uint8Array(length).fill(1) : readMissing(chunks);
    return { kind: "numbers", name, length, values, missing, present: presentPlain(name, show) };
  };
  switch (type.typeId) {
    case TypeId.int:
    case TypeId.time:
    case TypeId.duration:
      return numbers(joinValues(type, chunks));
    case TypeId.float: {
      const values = joinValues(type, chunks);
      return numbers(type.precision === 0 ? widenHalves(values as Uint16Array) : values);
    }
    case TypeId.date:
    case TypeId.timestamp: {
      // Old releases of apache-arrow keep these as pairs of int32s.
      if (chunks.some(({ stride }) => stride > 1)) break;
      const tick = (type.typeId === TypeId.date ? DATE_TICKS : TIMESTAMP_TICKS)[type.unit];
      return { ...numbers(joinValues(type, chunks), (ticks) => toMillis(ticks, tick)), tick };
    }
    case TypeId.bool:
      return numbers(unpackBits(chunks), Boolean);
    case TypeId.null:
      return numbers(new Uint8Array(length));
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
      return readArrowText(type, chunks, name);
    case TypeId.dictionary:
      return readDictionary(type, chunks, name);
  }
  throw new TypeError(`The Arrow type of ${name}, ${type}, is not supported`);
}

/** The values of all chunks in one array, which for a single chunk is no copy. */
function joinValues(type: ArrowType, chunks: readonly Chunk[]): NumericArray {
  const rows = countRows(chunks);
  if (chunks.length === 1 && chunks[0].values?.length >= rows) {
    return chunks[0].values.subarray(0, rows);
  }
  const joined = new type.ArrayType(rows);
  forEachChunk(chunks, ({ values, length }, start) => {
    // The chunks have the type of `joined`. One that is all null may have no values.
    if (values) joined.set(values.subarray(0, length) as never, start);
  });
  return joined;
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

function unpackBits(chunks: readonly Chunk[]): Uint8Array {
  const bytes = new Uint8Array(countRows(chunks));
  forEachChunk(chunks, ({ values, offset, length }, start) => {
    for (let row = 0; row < length; row++) {
      bytes[start + row] = bitAt(values as Uint8Array, offset + row);
    }
  });
  return bytes;
}

/** Numbers are looked up row by row. Text is hashed once for each value of the dictionary. */
function readDictionary(type: ArrowType, chunks: readonly Chunk[], name: string): AnyColumn {
  const { indices, valueChunks } = joinDictionaries(type, chunks, name);
  const { length } = indices;
  const dictionary = readArrow(type.dictionary, valueChunks, `the dictionary of ${name}`);
  if (dictionary.kind === "strings") {
    return {
      kind: "strings",
      name,
      length,
      entries: (table, adding) => lookUp(dictionary.entries(table, adding), indices),
      take(rows) {
        const texts = dictionary.take(numberRows(new Int32Array(dictionary.length)));
        return plainResult(name, rows.length, (index) => texts[indices[rows[index]]] ?? null);
      },
    };
  }
  const missing = new Uint8Array(length);
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    if (indices[row] === NONE || dictionary.missing?.[indices[row]]) missing[row] = 1;
    else rows[row] = indices[row];
  }
  const values =
    dictionary.length > 0
      ? kernelsFor(dictionary.values).take(dictionary.values, rows)
      : new type.dictionary.ArrayType(length);
  return { ...dictionary, name, length, values, missing };
}

function lookUp(entries: Int32Array, indices: Int32Array): Int32Array {
  const found = new Int32Array(indices.length);
  for (let row = 0; row < indices.length; row++) {
    const index = indices[row];
    found[row] = index === NONE ? NONE : entries[index];
  }
  return found;
}

/** Lays the chunks' dictionaries end to end, and gives each row its index in the whole, or NONE. */
function joinDictionaries(type: ArrowType, chunks: readonly Chunk[], name: string) {
  const raw = joinValues(type.indices, chunks);
  const indices = isBigInts(raw) ? Int32Array.from(raw, Number) : new Int32Array(raw);
  const missing = readMissing(chunks);
  const valueChunks: Chunk[] = [];
  let current: readonly Chunk[] = [];
  let base = 0;
  forEachChunk(chunks, ({ dictionary, length }, start) => {
    // Chunks mostly share a dictionary, or extend the one before with a delta.
    const pieces = dictionary?.data ?? [];
    if (!current.every((piece, at) => piece === pieces[at])) {
      base += countRows(current);
      current = [];
    }
    for (const piece of pieces.slice(current.length)) valueChunks.push(piece);
    current = pieces;
    const size = dictionary?.length ?? 0;
    const stray = rebase(indices, missing, start, start + length, base, size);
    if (stray !== NONE) {
      throw new RangeError(
        `Row ${stray} of ${name} has the index ${raw[stray]}, but its dictionary has ${size} values`,
      );
    }
  });
  return { indices, valueChunks };
}

/** Adds `base` to a run of indices. Returns the first row whose index is not below `size`, or NONE. */
function rebase(
  indices: Int32Array,
  missing: Uint8Array | undefined,
  start: number,
  end: number,
  base: number,
  size: number,
): number {
  for (let row = start; row < end; row++) {
    if (missing?.[row]) indices[row] = NONE;
    else if (indices[row] >>> 0 < size) indices[row] += base;
    else return row;
  }
  return NONE;
}

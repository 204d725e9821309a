// Reads Arrow's text and binary types, where it can with no copy.
import { viewOf } from "../../base/bytes.js";
import { byteChunk, copyIntoChunks, copyRow, findChunk, MAX_CHUNK_BYTES } from "../byte-chunks.js";
import { type ByteChunk, type ByteStrings, plainTake } from "../column.js";
import { isBigInts } from "../element-types.js";
import {
  type ArrowChunk,
  type ArrowType,
  countRows,
  forEachChunk,
  readMissing,
  TypeId,
  valueBytes,
} from "./arrow-layout.js";
import { decodeRows } from "./decode-rows.js";

const VIEW_BYTES = 16;
const MAX_INLINE_BYTES = 12;

export function readArrowBytes(
  form: ByteStrings["form"],
  type: ArrowType,
  chunks: readonly ArrowChunk[],
  name: string,
): ByteStrings {
  const missing = readMissing(chunks);
  const pieces: ByteChunk[] = [];
  forEachChunk(chunks, (chunk, first) => {
    for (const piece of byteChunksOf(type, chunk, first, missing, name)) pieces.push(piece);
  });
  const copyOf = (row: number) => {
    const { first, bytes, offsets } = pieces[findChunk(pieces, row)];
    return new Uint8Array(bytes.subarray(offsets[row - first], offsets[row - first + 1]));
  };
  const take: ByteStrings["take"] =
    form === "utf8"
      ? (rows) => decodeRows(name, pieces, missing, rows)
      : plainTake(name, missing, copyOf);
  return { form, name, length: countRows(chunks), take, chunks: pieces, missing };
}

function byteChunksOf(
  { typeId, byteWidth }: ArrowType,
  chunk: ArrowChunk,
  first: number,
  missing: Uint8Array | undefined,
  name: string,
): ByteChunk[] {
  const { length, valueOffsets } = chunk;
  if (typeId === TypeId.utf8View || typeId === TypeId.binaryView) {
    return copyViews(chunk, first, missing, name);
  }
  if (typeId === TypeId.fixedSizeBinary) {
    const bytes = valueBytes(chunk, byteWidth);
    return cutAt((row) => Math.min(row * byteWidth, bytes.length), bytes, first, length, name);
  }
  const bytes = (chunk.values ?? new Uint8Array(0)) as Uint8Array;
  // A chunk that was padded with nulls has no offsets for them.
  const last = Math.min(length, (valueOffsets?.length ?? 0) - 1);
  const offsetAt = (row: number) => (last < 0 ? 0 : Number(valueOffsets[Math.min(row, last)]));
  if (offsetAt(0) < 0 || offsetAt(length) > bytes.length) {
    throw new RangeError(`The offsets of ${name}, from row ${first} on, lie outside its bytes`);
  }
  if (last < length || isBigInts(valueOffsets)) return cutAt(offsetAt, bytes, first, length, name);
  return [byteChunk(first, bytes, valueOffsets.subarray(0, length + 1))];
}

/** Rows that lie in `bytes` from one offset to the next. */
function cutAt(
  offsetAt: (row: number) => number,
  bytes: Uint8Array,
  first: number,
  length: number,
  name: string,
): ByteChunk[] {
  if (offsetAt(length) > MAX_CHUNK_BYTES) {
    const sizeOf = (row: number) => offsetAt(row + 1) - offsetAt(row);
    return copyIntoChunks(name, first, length, sizeOf, (row, to, start) =>
      copyRow(bytes, offsetAt(row), sizeOf(row), to, start),
    );
  }
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row <= length; row++) offsets[row] = offsetAt(row);
  return [byteChunk(first, bytes, offsets)];
}

/** Each row is a length, then the bytes themselves or else a prefix, a buffer and an offset. */
function copyViews(
  chunk: ArrowChunk,
  first: number,
  missing: Uint8Array | undefined,
  name: string,
): ByteChunk[] {
  const views = valueBytes(chunk, VIEW_BYTES);
  const fields = viewOf(views);
  const sizeOf = (row: number) =>
    missing?.[first + row] ? 0 : fields.getInt32(VIEW_BYTES * row, true);
  return copyIntoChunks(name, first, chunk.length, sizeOf, (row, to, start) => {
    const size = sizeOf(row);
    const view = VIEW_BYTES * row;
    if (size <= MAX_INLINE_BYTES) return copyRow(views, view + 4, size, to, start);
    const buffer = chunk.variadicBuffers[fields.getInt32(view + 8, true)];
    return copyRow(buffer, fields.getInt32(view + 12, true), size, to, start);
  });
}

// Reads Arrow's text types as bytes: a string is made only for a result.
import { viewOf } from "../../base/bytes.js";
import { decodeWtf8 } from "../../base/text/wtf8.js";
import type { StringTable } from "../../generated/string-table.js";
import { NONE, plainResult, type Strings, type Width } from "../column.js";
import { isBigInts } from "../element-types.js";
import { MISSING, NOT_ASCII, packBytes, packColumn, WORD_CHARS } from "../short-text.js";
import {
  type ArrowType,
  type Chunk,
  countRows,
  forEachChunk,
  readMissing,
  TypeId,
} from "./arrow-layout.js";

const VIEW_BYTES = 16;
const MAX_INLINE_BYTES = 12;

/** A chunk whose rows each lie between two offsets. */
interface TextRun {
  /** The number of its first row in the column. */
  readonly first: number;
  readonly length: number;
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array | Float64Array;
  readonly missing: Uint8Array | undefined;
}

export function readArrowText(type: ArrowType, chunks: readonly Chunk[], name: string): Strings {
  const length = countRows(chunks);
  const read = type.typeId === TypeId.utf8View ? copyViews : readOffsets;
  const runs: TextRun[] = [];
  forEachChunk(chunks, (chunk, first) => {
    const missing = readMissing([chunk]);
    runs.push({ first, length: chunk.length, missing, ...read(chunk, missing) });
  });
  return {
    kind: "strings",
    name,
    length,
    packed: packColumn(length, (words, width) =>
      runs.every(({ first, length, bytes, offsets, missing }) =>
        pack(
          bytes,
          offsets,
          missing,
          words.subarray(width * first, width * (first + length)),
          width,
        ),
      ),
    ),
    entries(table, adding) {
      const entries = new Int32Array(length);
      for (const run of runs) findEntries(run, table, adding, entries, name);
      return entries;
    },
    take(rows) {
      let at = 0;
      return plainResult(name, rows.length, (index) => {
        while (rows[index] >= runs[at].first + runs[at].length) at++;
        const { first, bytes, offsets, missing } = runs[at];
        const row = rows[index] - first;
        return missing?.[row] ? null : decodeWtf8(bytes, offsets[row], offsets[row + 1]);
      });
    },
  };
}

/** Utf8 and LargeUtf8. */
function readOffsets({ values, valueOffsets, length }: Chunk) {
  const offsets = valueOffsets.subarray(0, length + 1);
  const bytes = values as Uint8Array;
  return { bytes, offsets: isBigInts(offsets) ? Float64Array.from(offsets, Number) : offsets };
}

/** Utf8View: each row is a length, then the text itself or else a prefix, a buffer and an offset. */
function copyViews({ values, variadicBuffers, length }: Chunk, missing: Uint8Array | undefined) {
  const views = values as Uint8Array;
  const fields = viewOf(views);
  const offsets = new Float64Array(length + 1);
  for (let row = 0; row < length; row++) {
    offsets[row + 1] =
      offsets[row] + (missing?.[row] ? 0 : fields.getInt32(VIEW_BYTES * row, true));
  }
  const bytes = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    const view = VIEW_BYTES * row;
    const inline = offsets[row + 1] - offsets[row] <= MAX_INLINE_BYTES;
    const source = inline ? views : variadicBuffers[fields.getInt32(view + 8, true)];
    let from = inline ? view + 4 : fields.getInt32(view + 12, true);
    for (let to = offsets[row]; to < offsets[row + 1]; to++) bytes[to] = source[from++];
  }
  return { bytes, offsets };
}

function pack(
  bytes: Uint8Array,
  offsets: TextRun["offsets"],
  missing: Uint8Array | undefined,
  words: Int32Array,
  width: Width,
): boolean {
  const padded = bytes.length < WORD_CHARS ? Uint8Array.of(...bytes, 0, 0, 0, 0) : bytes;
  const view = viewOf(padded);
  const lastRead = padded.length - WORD_CHARS;
  const rows = words.length / width;
  for (let row = 0; row < rows; row++) {
    if (missing?.[row]) {
      words[width * row] = MISSING;
      continue;
    }
    const start = offsets[row];
    const end = offsets[row + 1];
    if (end - start > width * WORD_CHARS) return false;
    const head = packBytes(view, lastRead, start, end);
    const tail = end - start > WORD_CHARS ? packBytes(view, lastRead, start + WORD_CHARS, end) : 0;
    if (head === NOT_ASCII || tail === NOT_ASCII) return false;
    words[width * row] = head;
    if (tail !== 0) words[width * row + 1] = tail;
  }
  return true;
}

function findEntries(
  { first, length, bytes, offsets, missing }: TextRun,
  table: StringTable,
  adding: boolean,
  entries: Int32Array,
  name: string,
): void {
  let row = 0;
  try {
    for (; row < length; row++) {
      if (missing?.[row]) entries[first + row] = NONE;
      else if (adding)
        entries[first + row] = table.insertRange(bytes, offsets[row], offsets[row + 1]);
      else entries[first + row] = table.indexOfRange(bytes, offsets[row], offsets[row + 1]);
    }
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new RangeError(`Row ${first + row} of ${name} cannot be a key. ${reason}`, { cause });
  }
}

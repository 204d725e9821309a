// A representative is the first row that had a fingerprint. Every later row with that fingerprint
// is compared with it, since different values can share one.
import { findChunk } from "../byte-chunks.js";
import { type ByteChunk, NO_CODE } from "../column.js";

const MAX_COPIED_DOUBLES = 2 ** 28;

/**
 * Where values repeat, the representatives are copied side by side as doubles, the only numbers
 * that can be compared eight bytes at a time. That makes grouping 1.4 to 2.5 times as fast.
 *
 * A copy is the length, then the bytes by eights, of which the last may overlap. Equal doubles have
 * the same bytes, except for 0 and -0, so a zero is kept as NaN, which equals nothing. A row that
 * fails against the copy is compared with the representative itself, byte for byte.
 */
export class Representatives {
  readonly #chunks: readonly ByteChunk[];
  readonly #rows: Int32Array;
  /** Where each copy starts. */
  readonly #starts: Int32Array | undefined;
  readonly #copies: Float64Array;

  /** `rows` are the representatives, and `uses` is how many rows will be compared with them. */
  constructor(chunks: readonly ByteChunk[], rows: Int32Array, uses: number) {
    this.#chunks = chunks;
    this.#rows = rows;
    this.#starts = uses >= 3 * rows.length ? placeCopies(chunks, rows) : undefined;
    this.#copies = new Float64Array(this.#starts?.[rows.length] ?? 0);
    if (this.#starts) writeCopies(chunks, rows, this.#starts, this.#copies);
  }

  /** Calls `visit` with each row of `chunk` that differs from the representative of its code. */
  forEachCollision(chunk: ByteChunk, codes: Int32Array, visit: (row: number) => void): void {
    const { first, view, offsets } = chunk;
    const end = first + offsets.length - 1;
    const starts = this.#starts;
    for (let row = first; row < end; row++) {
      if (starts) row = nextMismatch(view, offsets, first, codes, row, end, starts, this.#copies);
      if (row === end || codes[row] === NO_CODE) continue;
      if (!this.#areEqual(chunk, row, this.#rows[codes[row]])) visit(row);
    }
  }

  #areEqual(chunk: ByteChunk, row: number, otherRow: number): boolean {
    const other = this.#chunks[findChunk(this.#chunks, otherRow)];
    if (other === chunk && otherRow === row) return true;
    const start = chunk.offsets[row - chunk.first];
    const length = chunk.offsets[row - chunk.first + 1] - start;
    const otherStart = other.offsets[otherRow - other.first];
    if (other.offsets[otherRow - other.first + 1] - otherStart !== length) return false;
    return areSameBytes(chunk.view, start, other.view, otherStart, length);
  }
}

function areSameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number) {
  let difference = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    difference |= a.getInt32(aStart + at, true) ^ b.getInt32(bStart + at, true);
  }
  for (; at < length; at++) difference |= a.getUint8(aStart + at) ^ b.getUint8(bStart + at);
  return difference === 0;
}

// A row of under eight bytes is copied as two integers instead: its first and last four, if it can.
const shortHead = (view: DataView, start: number, end: number): number => {
  if (end - start >= 4) return view.getInt32(start, true);
  let word = 0;
  for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at);
  return word;
};
const shortTail = (view: DataView, start: number, end: number): number =>
  end - start > 4 ? view.getInt32(end - 4, true) : 0;

/** Where each copy starts, and last where they end; nothing, if they would be too large. */
function placeCopies(chunks: readonly ByteChunk[], rows: Int32Array): Int32Array | undefined {
  const starts = new Int32Array(rows.length + 1);
  for (let code = 0; code < rows.length; code++) {
    const { first, offsets } = chunks[findChunk(chunks, rows[code])];
    const length = offsets[rows[code] - first + 1] - offsets[rows[code] - first];
    const end = starts[code] + 1 + (length < 8 ? 2 : Math.ceil(length / 8));
    if (end > MAX_COPIED_DOUBLES) return undefined;
    starts[code + 1] = end;
  }
  return starts;
}

function writeCopies(
  chunks: readonly ByteChunk[],
  rows: Int32Array,
  starts: Int32Array,
  copies: Float64Array,
): void {
  for (let code = 0; code < rows.length; code++) {
    const { first, view, offsets } = chunks[findChunk(chunks, rows[code])];
    const start = offsets[rows[code] - first];
    const end = offsets[rows[code] - first + 1];
    let to = starts[code];
    copies[to++] = end - start;
    if (end - start < 8) {
      copies[to] = shortHead(view, start, end);
      copies[to + 1] = shortTail(view, start, end);
    } else {
      for (let at = start; at < end; at += 8) {
        copies[to++] = view.getFloat64(Math.min(at, end - 8), true) || Number.NaN;
      }
    }
  }
}

/** The first row from `from` on that fails against its representative's copy, or else `end`. */
function nextMismatch(
  view: DataView,
  offsets: Int32Array,
  first: number,
  codes: Int32Array,
  from: number,
  end: number,
  starts: Int32Array,
  copies: Float64Array,
): number {
  for (let row = from; row < end; row++) {
    if (codes[row] === NO_CODE) continue;
    let copy = starts[codes[row]];
    const start = offsets[(row - first) | 0];
    const stop = offsets[(row - first + 1) | 0];
    const last = (stop - 8) | 0;
    if (copies[copy] !== ((stop - start) | 0)) return row;
    if (last < start) {
      if (copies[copy + 1] !== shortHead(view, start, stop)) return row;
      if (copies[copy + 2] !== shortTail(view, start, stop)) return row;
      continue;
    }
    for (let at = start; at < last; at = (at + 8) | 0) {
      copy = (copy + 1) | 0;
      if (copies[copy] !== view.getFloat64(at, true)) return row;
    }
    if (copies[(copy + 1) | 0] !== view.getFloat64(last, true)) return row;
  }
  return end;
}

import { Block } from "../core/block.js";
import { Cursor } from "../core/entries.js";
import type { AnyTable } from "../core/table.js";
import { crc32 } from "./crc32.js";
import * as format from "./format.js";

export interface Chunk {
  /** Valid until the next chunk is asked for. */
  readonly bytes: Uint8Array;
  /** How many entries have been written so far. */
  readonly entries: number;
}

/**
 * Starts saving a table as it is now. The chunks are the header and then each block, and asking for
 * one throws if the table has been written to since.
 */
export function chunksOf(table: AnyTable, options?: unknown): Iterable<Chunk> {
  const block = new Block(new Uint8Array(256), format.valueSerializer(table, options));
  const { keys, values, entries } = table;
  const { size } = entries;
  const cursor = new Cursor(entries);
  table.guard ??= { readOnly: false, written: false };
  const { guard } = table;
  let crc = 0;

  /** Checksums `start` to `end` into the four bytes after them. */
  function seal(start: number, end: number): void {
    crc = crc32(crc, block.view, start, end);
    block.view.setInt32(end, crc, true);
  }

  function writeHeader(): void {
    const { bytes, view } = block;
    block.append(format.HEADER_FIELDS_BYTES + format.CHECKSUM_BYTES);
    bytes.set(format.MAGIC);
    view.setUint16(format.VERSION_AT, format.FORMAT_VERSION, true);
    bytes[format.KEY_KIND_AT] = keys.id;
    bytes[format.VALUE_KIND_AT] = values?.id ?? 0;
    view.setBigUint64(format.COUNT_AT, BigInt(size), true);
    seal(0, format.HEADER_FIELDS_BYTES);
  }

  /** Writes up to `left` entries and returns how many. */
  function writeBlock(left: number): number {
    const start = format.LENGTH_BYTES + format.CHECKSUM_BYTES;
    let count = 0;
    block.offset = start;
    for (; count < left && block.offset - start < format.BLOCK_BYTES; count++) {
      // Checked for each entry, since a serializer is user code.
      if (guard.written) throw new Error("The collection changed while it was being saved");
      const entry = cursor.next();
      keys.save(entry, block);
      values?.save(entry, block);
    }
    const end = block.append(format.CHECKSUM_BYTES);
    block.view.setUint32(0, end - start, true);
    seal(0, format.LENGTH_BYTES);
    seal(start, end);
    return count;
  }

  return (function* () {
    writeHeader();
    for (let done = 0; ; done += writeBlock(size - done)) {
      yield { bytes: block.bytes.subarray(0, block.offset), entries: done };
      if (done === size) return;
    }
  })();
}

export function toBytes(table: AnyTable, options?: unknown): Uint8Array {
  const chunks = Array.from(chunksOf(table, options), ({ bytes }) => bytes.slice());
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  let whole: Uint8Array;
  try {
    whole = new Uint8Array(length);
  } catch {
    throw new RangeError(`${length} bytes do not fit one array: use save from unboxed/node`);
  }
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

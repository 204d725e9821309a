import { Block } from "./block.js";
import type { Source } from "./contents.js";
import { crc32 } from "./crc32.js";
import * as format from "./format.js";

export interface SavedChunk {
  /** Valid until the next chunk is asked for. */
  readonly bytes: Uint8Array;
  /** How many entries have been written so far. */
  readonly entries: number;
}

/** The header and then each block. */
export function* chunksOf(source: Source): Iterable<SavedChunk> {
  const block = new Block(new Uint8Array(256), source.serializer);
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
    bytes[format.KEY_KIND_AT] = source.keyId;
    bytes[format.VALUE_KIND_AT] = source.valueId;
    view.setBigUint64(format.COUNT_AT, BigInt(source.count), true);
    seal(0, format.HEADER_FIELDS_BYTES);
  }

  /** Writes up to `left` entries and returns how many. */
  function writeBlock(left: number): number {
    const start = format.LENGTH_BYTES + format.CHECKSUM_BYTES;
    let count = 0;
    block.offset = start;
    for (; count < left && block.offset - start < format.BLOCK_BYTES; count++) {
      source.saveNext(block);
    }
    const end = block.append(format.CHECKSUM_BYTES);
    block.view.setUint32(0, end - start, true);
    seal(0, format.LENGTH_BYTES);
    seal(start, end);
    return count;
  }

  writeHeader();
  for (let done = 0; ; done += writeBlock(source.count - done)) {
    yield { bytes: block.bytes.subarray(0, block.offset), entries: done };
    if (done === source.count) return;
  }
}

export function toBytes(source: Source): Uint8Array {
  const chunks = Array.from(chunksOf(source), ({ bytes }) => bytes.slice());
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

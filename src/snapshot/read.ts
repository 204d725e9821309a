import { checkBytes, viewOf } from "../bytes.js";
import { BATCH } from "../core/batch.js";
import { Block, invalid } from "../core/block.js";
import { className, leastEntryBytes } from "../core/kind-ids.js";
import { type AnyTable, classNameOf } from "../core/table.js";
import { crc32 } from "./crc32.js";
import * as format from "./format.js";

/** Yields how many bytes it needs next and is resumed with them, so any source can drive it. */
export type Reader<Result = void> = Generator<number, Result, Uint8Array>;

/**
 * Fills an empty table from `length` saved bytes. No length or count is believed before its checksum
 * holds and it fits the input, so memory stays in proportion to the input.
 */
export function* readInto(table: AnyTable, length: number, options?: unknown): Reader {
  const serializer = format.valueSerializer(table, options);
  const { keys, values, entries } = table;
  let left = length;
  let crc = 0;

  /** Checks and drops the checksum that follows `count` bytes. */
  function verify(bytes: Uint8Array, count: number): Uint8Array {
    if (bytes.length < count + format.CHECKSUM_BYTES) throw invalid("cut short (truncated)");
    const view = viewOf(bytes);
    crc = crc32(crc, view, 0, count);
    left -= bytes.length;
    if (crc === view.getInt32(count, true)) return bytes.subarray(0, count);
    throw invalid(`damaged: the checksum before byte ${length - left} does not match`);
  }

  function* next(count: number): Reader<Uint8Array> {
    const wanted = count + format.CHECKSUM_BYTES;
    return verify(yield wanted > left ? 0 : wanted, count);
  }

  const start = yield Math.min(length, format.HEADER_FIELDS_BYTES + format.CHECKSUM_BYTES);
  if (format.MAGIC.some((byte, i) => i < length && byte !== start[i])) {
    throw new TypeError("This is not a saved collection, or its magic number is damaged");
  }
  const count = readHeader(viewOf(verify(start, format.HEADER_FIELDS_BYTES)), table);
  if (count * leastEntryBytes(keys.id, values?.id ?? 0) > left) {
    throw invalid(`cut short (truncated): its count of ${count} entries needs more bytes`);
  }
  if (count > table.capacity) table.resize(count);

  while (entries.size < count) {
    const blockLength = viewOf(yield* next(format.LENGTH_BYTES)).getUint32(0, true);
    readBlock(new Block(yield* next(blockLength), serializer), table, count);
  }
  if (left > 0) throw invalid(`followed by ${left} bytes beyond its count of ${count} entries`);
}

/** Returns the count of entries. */
function readHeader(header: DataView, table: AnyTable): number {
  const version = header.getUint16(format.VERSION_AT, true);
  if (version !== format.FORMAT_VERSION) {
    throw invalid(`of format version ${version}: reading it needs a newer unboxed`);
  }
  const keyId = header.getUint8(format.KEY_KIND_AT);
  const valueId = header.getUint8(format.VALUE_KIND_AT);
  if (keyId !== table.keys.id || valueId !== (table.values?.id ?? 0)) {
    const names = `${className(keyId, valueId)}, not ${classNameOf(table)}`;
    throw new TypeError(`The saved collection is of another class: ${names}`);
  }
  return Number(header.getBigUint64(format.COUNT_AT, true));
}

/** Stores a batch and then indexes it, so that its waits for memory overlap. */
function readBlock(block: Block, table: AnyTable, count: number): void {
  const { keys, values, entries } = table;
  do {
    const start = entries.end;
    let entry = start;
    do {
      if (entry === count) {
        throw invalid(`malformed: it has more entries than its count of ${count}`);
      }
      keys.stageSaved(block);
      keys.store(entry);
      values?.load(entry, block);
    } while (++entry - start < BATCH && !block.isSpent);
    if (!table.admit(entry - start)) {
      throw invalid(`malformed: entry ${entries.end} repeats a key (a duplicate)`);
    }
  } while (!block.isSpent);
}

export function fillFromBytes(table: AnyTable, bytes: Uint8Array, options?: unknown): void {
  checkBytes(bytes);
  const reader = readInto(table, bytes.length, options);
  let offset = 0;
  for (let step = reader.next(); !step.done; ) {
    offset += step.value;
    step = reader.next(bytes.subarray(offset - step.value, offset));
  }
}

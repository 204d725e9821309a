import { checkBytes, viewOf } from "../base/bytes.js";
import { Block, invalid } from "./block.js";
import type { Sink } from "./contents.js";
import { crc32 } from "./crc32.js";
import * as format from "./format.js";
import { FROZEN_MARK, frozenClassName, MARK_AT } from "./frozen.js";
import { className, leastEntryBytes } from "./kind-ids.js";

/** Yields how many bytes it needs next and is resumed with them, so any source can drive it. */
export type Reader<Result = void> = Generator<number, Result, Uint8Array>;

/**
 * Fills an empty collection from `length` saved bytes. No length or count is believed before its checksum
 * holds and it fits the input, so memory stays in proportion to the input. `onEntries` is told how many
 * are loaded, after the header and after each block.
 */
export function* readInto(
  sink: Sink,
  length: number,
  onEntries?: (loaded: number) => void,
): Reader {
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
  checkMagic(start);
  const count = readHeader(viewOf(verify(start, format.HEADER_FIELDS_BYTES)), sink);
  if (count * leastEntryBytes(sink.keyId, sink.valueId) > left) {
    throw invalid(`cut short (truncated): its count of ${count} entries needs more bytes`);
  }
  sink.expect(count);
  onEntries?.(0);

  for (let loaded = 0; loaded < count; onEntries?.(loaded)) {
    const blockLength = viewOf(yield* next(format.LENGTH_BYTES)).getUint32(0, true);
    const block = new Block(yield* next(blockLength), sink.serializer);
    do {
      if (loaded === count) {
        throw invalid(`malformed: it has more entries than its count of ${count}`);
      }
      loaded += sink.loadSome(block, count - loaded);
    } while (!block.isSpent);
  }
  if (left > 0) throw invalid(`followed by ${left} bytes beyond its count of ${count} entries`);
}

function checkMagic(start: Uint8Array): void {
  const at = format.MAGIC.findIndex((byte, i) => i < start.length && byte !== start[i]);
  if (at < 0) return;
  if (at === MARK_AT && start[at] === FROZEN_MARK) {
    const name = frozenClassName(start[format.KEY_KIND_AT], start[format.VALUE_KIND_AT]);
    throw new TypeError(`The saved collection is frozen: read it with ${name} from unboxed/frozen`);
  }
  throw new TypeError("This is not a saved collection, or its magic number is damaged");
}

/** Returns the count of entries. */
function readHeader(header: DataView, sink: Sink): number {
  const version = header.getUint16(format.VERSION_AT, true);
  if (version !== format.FORMAT_VERSION) {
    throw invalid(`of format version ${version}: reading it needs a newer unboxed`);
  }
  const keyId = header.getUint8(format.KEY_KIND_AT);
  const valueId = header.getUint8(format.VALUE_KIND_AT);
  if (keyId !== sink.keyId || valueId !== sink.valueId) {
    const names = `${className(keyId, valueId)}, not ${className(sink.keyId, sink.valueId)}`;
    throw new TypeError(`The saved collection is of another class: ${names}`);
  }
  return Number(header.getBigUint64(format.COUNT_AT, true));
}

export function fillFromBytes(sink: Sink, bytes: Uint8Array): void {
  checkBytes(bytes);
  const reader = readInto(sink, bytes.length);
  let offset = 0;
  for (let step = reader.next(); !step.done; ) {
    offset += step.value;
    step = reader.next(bytes.subarray(offset - step.value, offset));
  }
}

// The frozen format, which docs/format.md specifies. Every later release must read what it
// describes.
import { viewOf } from "../base/bytes.js";
import { xxHash32 } from "../hash/functions/xx-hash32.js";
import { invalid } from "../snapshot/block.js";
import { KEY_KIND_AT, MAGIC, VALUE_KIND_AT, VERSION_AT } from "../snapshot/format.js";
import { FROZEN_MARK, frozenClassName, ID_KIND, MARK_AT } from "../snapshot/frozen.js";
import { className, VALUE_LIST } from "../snapshot/kind-ids.js";

const FORMAT_VERSION = 1;

// The offsets in the header. Up to the kinds, it is laid out as an ordinary file's.
const FIELDS_AT = 12;
const BODY_CHECKSUM_AT = 40;
const HEADER_CHECKSUM_AT = 44;
const HEADER_BYTES = 48;

/** The header's fields of 32 bits, in their order. */
// biome-ignore format: one line reads as the order that it is
const FIELDS = ["count", "buckets", "slots", "seed0", "seed1", "keyBytes", "valueBytes"] as const;

export type Header = Readonly<Record<(typeof FIELDS)[number], number>>;

/** The longest array that every supported engine has. Every offset then fits 32 bits. */
export const MOST_BYTES: number = 2 ** 32;

/** How the keys, or the values, of one kind are stored. */
export interface Field {
  /** The kind's number in the header. */
  readonly id: number;
  /** The bytes that one takes in an entry: 0, 4 or 8. */
  readonly width: number;
  /** Whether the entry holds only an offset into the key bytes or the value bytes. */
  readonly isVariable: boolean;
}

export interface Fields {
  readonly keys: Field;
  readonly values: Field;
}

/** Where each section starts, and where the last one ends. */
export type Layout = Readonly<
  Record<"pilots" | "remap" | "ids" | "keyBytes" | "valueBytes" | "entries" | "length", number>
>;

export function layoutOf(header: Header, { keys, values }: Fields): Layout {
  let end = HEADER_BYTES;
  function section(length: number): number {
    const start = end;
    end += Math.ceil(length / 8) * 8;
    return start;
  }
  return {
    pilots: section(2 * header.buckets),
    remap: section(4 * (header.slots - header.count)),
    ids: section(values.id === ID_KIND ? 4 * header.count : 0),
    keyBytes: section(header.keyBytes),
    valueBytes: section(header.valueBytes),
    entries: section((keys.width + values.width) * (header.count + 1)),
    length: end,
  };
}

export function tooLarge(): RangeError {
  return new RangeError("A frozen collection must fit in 4 GiB: divide its keys among several");
}

/** XXH32, which JavaScript computes over twice as fast as a CRC. */
function checksum(bytes: Uint8Array, start: number, end: number): number {
  return xxHash32().hashBytes(bytes.subarray(start, end)).asInt();
}

/** Completes `bytes`, whose sections have been written. */
export function writeHeader(bytes: Uint8Array, header: Header, { keys, values }: Fields): void {
  const view = viewOf(bytes);
  bytes.set(MAGIC);
  bytes[MARK_AT] = FROZEN_MARK;
  view.setUint16(VERSION_AT, FORMAT_VERSION, true);
  bytes[KEY_KIND_AT] = keys.id;
  bytes[VALUE_KIND_AT] = values.id;
  for (const [i, name] of FIELDS.entries()) view.setUint32(FIELDS_AT + 4 * i, header[name], true);
  view.setInt32(BODY_CHECKSUM_AT, checksum(bytes, HEADER_BYTES, bytes.length), true);
  view.setInt32(HEADER_CHECKSUM_AT, checksum(bytes, 0, HEADER_CHECKSUM_AT), true);
}

/** Reads the header at the `start` of `length` bytes, and checks that it describes just so many. */
export function readHeader(start: Uint8Array, length: number, fields: Fields): Header {
  // A copy, so that no other thread changes a field between its check and its use.
  const bytes = new Uint8Array(start.subarray(0, HEADER_BYTES));
  const view = viewOf(bytes);
  checkMagic(bytes);
  if (bytes.length < HEADER_BYTES) throw invalid("cut short (truncated) within its header");
  if (checksum(bytes, 0, HEADER_CHECKSUM_AT) !== view.getInt32(HEADER_CHECKSUM_AT, true)) {
    throw invalid("damaged: the checksum of its header does not match");
  }
  const version = view.getUint16(VERSION_AT, true);
  if (version !== FORMAT_VERSION) {
    throw invalid(`of frozen format version ${version}: reading it needs a newer unboxed`);
  }
  checkKinds(bytes[KEY_KIND_AT], bytes[VALUE_KIND_AT], fields);
  const header = Object.fromEntries(
    FIELDS.map((name, i) => [name, view.getUint32(FIELDS_AT + 4 * i, true)]),
  ) as Header;
  checkSizes(header, length, fields);
  return header;
}

export function checkBody(bytes: Uint8Array): void {
  const expected = viewOf(bytes).getInt32(BODY_CHECKSUM_AT, true);
  if (checksum(bytes, HEADER_BYTES, bytes.length) !== expected) {
    throw invalid("damaged: the checksum of its contents does not match");
  }
}

/** Bytes that end within the magic pass, to be reported as cut short. */
function checkMagic(bytes: Uint8Array): void {
  const isOurs = bytes.subarray(0, MARK_AT).every((byte, i) => byte === MAGIC[i]);
  if (isOurs && (bytes[MARK_AT] ?? FROZEN_MARK) === FROZEN_MARK) return;
  if (isOurs && bytes[MARK_AT] === MAGIC[MARK_AT]) {
    const name = className(bytes[KEY_KIND_AT], bytes[VALUE_KIND_AT]);
    throw new TypeError(
      `The saved collection is not frozen: read it with its own class, ${name}, and freeze that`,
    );
  }
  throw new TypeError("This is not a frozen collection, or its magic number is damaged");
}

function checkKinds(keyId: number, valueId: number, { keys, values }: Fields): void {
  if (keyId === keys.id && valueId === values.id) return;
  const names = `${frozenClassName(keyId, valueId)}, not ${frozenClassName(keys.id, values.id)}`;
  throw new TypeError(`The saved collection is of another class: ${names}`);
}

function checkSizes(header: Header, length: number, fields: Fields): void {
  const { keys, values } = fields;
  const isPossible =
    header.buckets > 0 &&
    header.slots > header.count &&
    (keys.isVariable || header.keyBytes === 0) &&
    (values.isVariable || header.valueBytes === 0) &&
    (values.id !== VALUE_LIST || header.valueBytes % 4 === 0);
  if (!isPossible) throw invalid("malformed: the sizes in its header contradict each other");
  const needed = layoutOf(header, fields).length;
  if (needed > length) throw invalid(`cut short (truncated): it has ${length} of ${needed} bytes`);
  if (needed < length) throw invalid(`followed by ${length - needed} bytes beyond its end`);
  if (needed > MOST_BYTES) throw invalid("malformed: it has over 4 GiB");
}

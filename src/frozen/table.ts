// A frozen collection's bytes, read in place. They are a minimal perfect hash in the manner of PTHash.
//
//   bucket  about three keys whose first hashes are close
//   pilot   a bucket's number of 16 bits, chosen so that no two keys get the same slot
//   slot    where a key's hashes and pilot lead. There are a few more slots than keys
//   remap   for each slot from `count` on, the free slot below `count` that stands for it
//   entry   a key beside its value. An interner's lie in the order of its ids, so it has one more step
//
// Nothing but the header is trusted. A lookup reads one entry and has no loop over the table, and
// every read goes through a DataView of one section, which throws at its end. A DataView is as fast
// as a typed array here, and needs no alignment and no byte order of the host.
import { LOWER_HALF, UPPER_HALF } from "../base/halves.js";
import { stagedWords } from "../kinds/word-stage.js";
import { HEADER_BYTES } from "../records/record.js";
import { keyStage } from "../records/stage.js";
import type { Serializer } from "../serializers/serializer.js";
import { invalid } from "../snapshot/block.js";
import { type Fields, type Header, layoutOf } from "./format.js";
import {
  hashBytes,
  hashWord,
  hashWords,
  reduce,
  scaleFor,
  secondHash,
  slotOf,
  tailMask,
} from "./hash.js";

/** One class serves every kind, so that V8 sees one shape at each call. */
export class FrozenTable {
  readonly header: Header;
  readonly count: number;
  /** For the values of a map to any value. */
  readonly serializer: Serializer<unknown> | undefined;
  readonly entries: DataView;
  readonly keyBytes: Uint8Array;
  readonly valueBytes: Uint8Array;
  readonly valueView: DataView;
  private readonly whole: Uint8Array;
  private readonly keyView: DataView;
  private readonly pilots: DataView;
  private readonly remap: DataView;
  private readonly ids: DataView;
  private readonly seed0: number;
  private readonly seed1: number;
  private readonly bucketScale: number;
  private readonly slotScale: number;
  private readonly keyWidth: number;
  private readonly entryWidth: number;

  /** `header` must have been checked against the length of `bytes`. */
  constructor(bytes: Uint8Array, header: Header, fields: Fields, serializer?: Serializer<unknown>) {
    const { buffer, byteOffset } = bytes;
    const at = layoutOf(header, fields);
    const view = (start: number, end: number) =>
      new DataView(buffer, byteOffset + start, end - start);
    // Not `bytes` itself, which may be a Buffer, or follow the length of a buffer that grows.
    this.whole = new Uint8Array(buffer, byteOffset, at.length);
    this.header = header;
    this.count = header.count | 0;
    this.serializer = serializer;
    this.entries = view(at.entries, at.length);
    this.keyBytes = this.whole.subarray(at.keyBytes, at.keyBytes + header.keyBytes);
    this.valueBytes = this.whole.subarray(at.valueBytes, at.valueBytes + header.valueBytes);
    this.valueView = view(at.valueBytes, at.entries);
    // Keys are compared a word at a time. The entries come later, so there is a word to spare.
    this.keyView = view(at.keyBytes, at.valueBytes + 4);
    this.pilots = view(at.pilots, at.remap);
    this.remap = view(at.remap, at.ids);
    // With a word to spare, for an empty interner's slot.
    this.ids = view(at.ids, at.keyBytes + 4);
    this.seed0 = header.seed0 | 0;
    this.seed1 = header.seed1 | 0;
    this.bucketScale = scaleFor(header.buckets);
    this.slotScale = scaleFor(header.slots);
    this.keyWidth = fields.keys.width;
    this.entryWidth = fields.keys.width + fields.values.width;
  }

  /** Throws if they are gone, so that no copy or file is made of nothing. */
  get bytes(): Uint8Array {
    if (this.whole.length > 0) return this.whole;
    throw new TypeError("The buffer of this frozen collection was transferred, or has shrunk");
  }

  /**
   * The only entry that can have a key with these hashes: in an empty table, the closing one. Each
   * class passes a constant for `hasIds`, so that V8 compiles no test of it.
   */
  private entryFor(first: number, second: number, hasIds: boolean): number {
    const { count } = this;
    const pilot = this.pilots.getUint16(2 * reduce(first, this.bucketScale), true);
    let slot = slotOf(first, second, pilot, this.slotScale);
    if (slot >= count) slot = this.remap.getInt32(4 * (slot - count), true);
    return hasIds ? this.ids.getInt32(4 * slot, true) : slot;
  }

  /** The entry of a key of 32 bits, or -1. */
  findWord(key: number, hasIds: boolean): number {
    const hash = hashWord(key, this.seed0);
    const entry = this.entryFor(hash, hash, hasIds);
    // The shift gives -1 in an empty table. As a branch, it slows a large table's hits on Node 26.
    return this.entries.getInt32(this.keyAt(entry), true) === key
      ? entry | ((this.count - 1) >> 31)
      : -1;
  }

  /** The entry of the staged key of 64 bits, or -1. */
  findStagedWords(hasIds: boolean): number {
    const low = stagedWords[LOWER_HALF];
    const high = stagedWords[UPPER_HALF];
    const entry = this.entryFor(
      hashWords(low, high, this.seed0, this.seed1),
      secondHash[0],
      hasIds,
    );
    if (entry >= this.count) return -1;
    const { entries } = this;
    const at = this.keyAt(entry);
    return entries.getInt32(at, true) === low && entries.getInt32(at + 4, true) === high
      ? entry
      : -1;
  }

  /** The entry of the staged string or byte key, or -1. */
  findStagedBytes(hasIds: boolean): number {
    const { view } = keyStage;
    const length = keyStage.words[0];
    const first = hashBytes(view, HEADER_BYTES, length, this.seed0, this.seed1);
    const entry = this.entryFor(first, secondHash[0], hasIds);
    if (entry >= this.count) return -1;
    const { entries, keyView } = this;
    const start = entries.getUint32(this.keyAt(entry), true);
    if (entries.getUint32(this.keyAt(entry + 1), true) - start !== length) return -1;
    let i = 0;
    for (; i + 4 <= length; i += 4) {
      if (keyView.getInt32(start + i, true) !== view.getInt32(HEADER_BYTES + i, true)) return -1;
    }
    const tail = keyView.getInt32(start + i, true) & tailMask(length);
    return tail === view.getInt32(HEADER_BYTES + i, true) ? entry : -1;
  }

  /** Where an entry's key lies in `entries`. `imul` spares V8 its checks for overflow and -0. */
  keyAt(entry: number): number {
    return Math.imul(entry, this.entryWidth) >>> 0;
  }

  valueAt(entry: number): number {
    return (Math.imul(entry, this.entryWidth) + this.keyWidth) >>> 0;
  }

  /** Where the key or value of variable length, whose offset lies `at`, starts in its section. */
  startOf(at: number): number {
    return this.entries.getUint32(at, true);
  }

  /**
   * Where it ends: at the start of the next entry's. Offsets that go back throw, so that a pass over
   * all entries reads no byte twice.
   */
  endOf(at: number, start: number, section: Uint8Array): number {
    const end = this.entries.getUint32(at + this.entryWidth, true);
    if (end < start || end > section.length) throw invalid("damaged: an offset is out of range");
    return end;
  }
}

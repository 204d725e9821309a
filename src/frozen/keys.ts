// The kinds of key. Each has a `find` of its own, since V8 is fast only where a call sees one target.
import { isBytes, notBytes } from "../base/bytes.js";
import { copyBytes } from "../base/copy-bytes.js";
import { LOWER_HALF, UPPER_HALF } from "../base/halves.js";
import { plainArray } from "../base/plain-array.js";
import { decodeWtf8, isWellFormed } from "../base/text/wtf8.js";
import { ofAnotherType } from "../kinds/errors.js";
import { Float64Storage } from "../kinds/float64.js";
import { Int32Storage, isInt32 } from "../kinds/int32.js";
import { LongStorage } from "../kinds/long.js";
import { Uint64Storage } from "../kinds/uint64.js";
import { otherLong, otherUint64, otherWords } from "../kinds/word-stage.js";
import { isAsciiRecord, LONGEST_RECORD } from "../records/record.js";
import { checkByteRange, keyStage, tooLongForRecord } from "../records/stage.js";
import { stageText } from "../records/stage-text.js";
import type { Column } from "./build/column.js";
import type { KeyKind, RangeKind } from "./shape.js";
import type { FrozenTable } from "./table.js";

// These hold nothing. They check and stage a key just as the ordinary classes do.
const longs = new LongStorage();
const uint64s = new Uint64Storage();
const float64s = new Float64Storage();

/** The 64 bits `at` an offset, as `array` reads them. Node 20 does not inline `getBigInt64`. */
export function readBigInt(view: DataView, at: number, array: ArrayLike<bigint>): bigint {
  otherWords[LOWER_HALF] = view.getInt32(at, true);
  otherWords[UPPER_HALF] = view.getInt32(at + 4, true);
  return array[0];
}

function appendIfStaged(column: Column, isStaged: boolean): boolean {
  if (isStaged) column.pushStagedWords();
  return isStaged;
}

export const Int32Keys: KeyKind<number> = {
  id: 1,
  width: 4,
  isVariable: false,
  find: (table, key, hasIds) => (isInt32(key) ? table.findWord(key, hasIds) : -1),
  get: (table, entry) => table.entries.getInt32(table.keyAt(entry), true),
  append(column, key) {
    if (!isInt32(key)) return false;
    column.pushWord(key);
    return true;
  },
  invalidError: (key, role, owner) => new Int32Storage(owner).invalidError(key, role),
  newArray: (length) => new Int32Array(length),
};

export const LongKeys: KeyKind<bigint> = {
  id: 2,
  width: 8,
  isVariable: false,
  find: (table, key, hasIds) => (longs.stage(key) ? table.findStagedWords(hasIds) : -1),
  get: (table, entry) => readBigInt(table.entries, table.keyAt(entry), otherLong),
  append: (column, key) => appendIfStaged(column, longs.stage(key)),
  invalidError: (key, role, owner) => new LongStorage(owner).invalidError(key, role),
  newArray: (length) => new BigInt64Array(length),
};

export const Uint64Keys: KeyKind<bigint> = {
  id: 6,
  width: 8,
  isVariable: false,
  find: (table, key, hasIds) => (uint64s.stage(key) ? table.findStagedWords(hasIds) : -1),
  get: (table, entry) => readBigInt(table.entries, table.keyAt(entry), otherUint64),
  append: (column, key) => appendIfStaged(column, uint64s.stage(key)),
  invalidError: (key, role, owner) => new Uint64Storage(owner).invalidError(key, role),
  newArray: (length) => new BigUint64Array(length),
};

export const Float64Keys: KeyKind<number> = {
  id: 3,
  width: 8,
  isVariable: false,
  find: (table, key, hasIds) => (float64s.stage(key) ? table.findStagedWords(hasIds) : -1),
  get: (table, entry) => table.entries.getFloat64(table.keyAt(entry), true),
  append: (column, key) => appendIfStaged(column, float64s.stage(key)),
  invalidError: (key, role, owner) => new Float64Storage(owner).invalidError(key, role),
  newArray: (length) => new Float64Array(length),
};

function findBytes(
  table: FrozenTable,
  bytes: Uint8Array,
  start: number,
  end: number,
  hasIds: boolean,
): number {
  if (end - start > LONGEST_RECORD) return -1;
  keyStage.copy(bytes, start, end);
  return table.findStagedBytes(hasIds);
}

function decodeKey<K>(
  table: FrozenTable,
  entry: number,
  decode: (bytes: Uint8Array, start: number, end: number) => K,
): K {
  const at = table.keyAt(entry);
  const start = table.startOf(at);
  return decode(table.keyBytes, start, table.endOf(at, start, table.keyBytes));
}

export const StringKeys: RangeKind<string> = {
  id: 4,
  width: 4,
  isVariable: true,
  find(table, key, hasIds) {
    if (typeof key !== "string") return -1;
    stageText(key);
    return table.findStagedBytes(hasIds);
  },
  findRange(table, bytes, start, end, hasIds) {
    checkByteRange(bytes, start, end);
    const entry = findBytes(table, bytes, start, end, hasIds);
    if (entry < 0 || isAsciiRecord(keyStage.words, 0)) return entry;
    // A key with a lone surrogate has bytes that are no UTF-8.
    return isWellFormed(bytes, start, end, false) ? entry : -1;
  },
  get: (table, entry) => decodeKey(table, entry, decodeWtf8),
  append(column, key) {
    if (typeof key !== "string") return false;
    stageText(key);
    column.pushBytes(keyStage.body, keyStage.words[0]);
    return true;
  },
  invalidError: (key, role, owner) => ofAnotherType(key, role, owner, "string", "String"),
  newArray: (length) => plainArray(length, () => ""),
};

export const BytesKeys: RangeKind<Uint8Array> = {
  id: 7,
  width: 4,
  isVariable: true,
  find: (table, key, hasIds) => (isBytes(key) ? findBytes(table, key, 0, key.length, hasIds) : -1),
  findRange(table, bytes, start, end, hasIds) {
    checkByteRange(bytes, start, end);
    return findBytes(table, bytes, start, end, hasIds);
  },
  get: (table, entry) => decodeKey(table, entry, copyBytes),
  append(column, key) {
    if (!isBytes(key) || key.length > LONGEST_RECORD) return false;
    column.pushBytes(key, key.length);
    return true;
  },
  invalidError: (key) =>
    isBytes(key) ? tooLongForRecord(key.length) : notBytes("The key must be a Uint8Array", key),
  newArray: (length) => plainArray(length, () => undefined as never),
};

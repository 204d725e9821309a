// Codes plain arrays of strings, in the first of three ways that suits them:
//
// 1. Short ASCII strings become numeric keys: see short-text.ts.
// 2. Strings that repeat go through a Map. A string keeps its hash, so a Map finds it 2 to 5 times
//    as fast as our string table, which reads every character.
// 3. The string table takes the rest: distinct strings, where it is 2.8 times as fast as a Map, and
//    those that are too long or too many for one.
import { StringTable } from "../../generated/string-table.js";
import { murmurHash3 } from "../../hash/hash-common.js";
import { renumber } from "../codes.js";
import { NO_CODE, type Strings } from "../column.js";
import { requireMissing } from "../read/row-types.js";
import type { Coded, Matched } from "./code-table.js";
import { encodeKeys } from "./keys.js";
import { matchPacked, packText } from "./short-text.js";

const MIN_SAMPLED_ROWS = 2 ** 17;

/** Well short of a Map's own limit, since the work is thrown away on reaching this. */
const MAX_MAP_STRINGS = 2 ** 22;

/**
 * V8 hashes a longer string by its length alone, so a Map or a Set of them takes quadratic time.
 */
const MAX_HASHED_LENGTH = 16_383;

type CodeMap = Map<unknown, number>;

export function encodeStrings(column: Strings): Coded {
  const packed = packText(column, 2);
  if (packed) return encodeKeys(packed);
  const mapped = encodeWithMap(column, new Map());
  if (mapped) return mapped;
  const table = new StringTable();
  const codes = tableEntries(column, table, true);
  return { codes, firstRows: renumber(codes, table.size) };
}

export function matchStrings(left: Strings, right: Strings): Matched {
  const packed = matchPacked(left, right, 2);
  if (packed) return packed;
  const map: CodeMap = new Map();
  const mapped = encodeWithMap(right, map);
  if (mapped) {
    const size = mapped.firstRows.length;
    return { left: findInMap(left.values, left.name, map), right: mapped.codes, size };
  }
  const table = new StringTable();
  const rightCodes = tableEntries(right, table, true);
  return { left: tableEntries(left, table, false), right: rightCodes, size: table.size };
}

function isTooLongToHash(value: unknown): boolean {
  return typeof value === "string" && value.length > MAX_HASHED_LENGTH;
}

/**
 * Whether most rows of a long column have a string of their own, or one that no Map should hold.
 */
export function rarelyRepeats({ values, length }: Strings): boolean {
  if (length < MIN_SAMPLED_ROWS) return false;
  // By the birthday bound, 32 of this many draws repeat a row. If each string stands in two rows,
  // 64 repeat a string.
  const draws = Math.ceil(8 * Math.sqrt(length));
  const seen = new Set<unknown>();
  for (let draw = 0; draw < draws; draw++) {
    const value = values[(murmurHash3(draw) >>> 0) % length];
    if (isTooLongToHash(value)) return true;
    seen.add(value);
  }
  return draws - seen.size < 56;
}

/** Fills `map` with each value's code. Returns `undefined` if the strings do not suit a Map. */
function encodeWithMap(column: Strings, map: CodeMap): Coded | undefined {
  if (rarelyRepeats(column)) return undefined;
  const { values, name, length } = column;
  const codes = new Int32Array(length);
  const firstRows: number[] = [];
  for (let row = 0; ; row++) {
    row = codeKnownRows(values, codes, row, map);
    if (row === length) return { codes, firstRows: new Int32Array(firstRows) };
    const value = values[row];
    const code = firstRows.push(row) - 1;
    if (isTooLongToHash(value) || code === MAX_MAP_STRINGS) return undefined;
    if (typeof value === "string") map.set(value, code);
    else {
      requireMissing(value, row, name, "strings");
      map.set(null, code).set(undefined, code);
    }
    codes[row] = code;
  }
}

/** Codes rows from `start` on. Returns the first that `map` lacks, or else the number of rows. */
function codeKnownRows(
  values: readonly unknown[],
  codes: Int32Array,
  start: number,
  map: CodeMap,
): number {
  for (let row = start; row < codes.length; row++) {
    const code = map.get(values[row]);
    if (code === undefined) return row;
    codes[row] = code;
  }
  return codes.length;
}

/** Each row's code in `map`, or NO_CODE if it has none or is missing. */
function findInMap(values: readonly unknown[], name: string, map: CodeMap): Int32Array {
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    if (typeof value === "string") codes[row] = map.get(value) ?? NO_CODE;
    else {
      requireMissing(value, row, name, "strings");
      codes[row] = NO_CODE;
    }
  }
  return codes;
}

/** Each row's entry in `table`. With `adding`, absent strings get one. */
function tableEntries({ values, name }: Strings, table: StringTable, adding: boolean): Int32Array {
  const entries = new Int32Array(values.length);
  for (let row = 0; row < entries.length; row++) {
    const text = values[row];
    if (typeof text === "string") entries[row] = adding ? table.insert(text) : table.indexOf(text);
    else {
      requireMissing(text, row, name, "strings");
      entries[row] = NO_CODE;
    }
  }
  return entries;
}

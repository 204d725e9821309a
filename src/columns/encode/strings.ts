// Codes plain arrays of strings. A string keeps its hash, so a Map finds one that repeats sooner
// than our table, which reads it all. The table takes what a Map does badly, or cannot do.
import { StringTable } from "../../generated/string-table.js";
import { renumber } from "../codes.js";
import { NO_CODE, type Strings } from "../column.js";
import { requireMissing } from "../read/row-types.js";
import { scratchInts } from "../scratch.js";
import type { Coded, Matched } from "./code-table.js";
import { type Glance, glanceCoder, planGlance } from "./glance.js";
import { encodeKeys } from "./keys.js";
import { isMostlyDistinct, sampleRows } from "./sample.js";
import { matchPacked, packText } from "./short-text.js";

/** Well short of a Map's own limit, since the Map is thrown away on reaching this. */
const MAX_MAP_STRINGS = 2 ** 22;

/** V8 hashes a longer string by its length alone. */
const MAX_HASHED_LENGTH = 16_383;

const MIN_SAMPLED_ROWS = 2 ** 17;
const STRETCH_ROWS = 4096;

/** In place of a code: the Map will not do. */
const GIVE_UP = -2;

type CodeMap = Map<unknown, number>;

export function encodeStrings(column: Strings): Coded {
  const glance = planGlance(column.values);
  // A glance is quicker than packing eight characters, but not than packing four.
  const packed = packText(column, glance ? 1 : 2);
  if (packed) return encodeKeys(packed);
  const mapped = encodeByMap(column, new Map(), glance);
  if (mapped) return mapped;
  const table = new StringTable();
  const codes = tableEntries(column, table, true);
  return { codes, firstRows: renumber(codes, table.size) };
}

export function matchStrings(left: Strings, right: Strings): Matched {
  const glance = planGlance(left.values);
  const packed = matchPacked(left, right, glance ? 1 : 2);
  if (packed) return packed;
  const map: CodeMap = new Map();
  const mapped = encodeByMap(right, map, planGlance(right.values));
  if (mapped) {
    map.set(null, NO_CODE).set(undefined, NO_CODE);
    const leftCodes = lookUpRows(left.values, map, glance, (value, row) => {
      if (typeof value !== "string") requireMissing(value, row, left.name, "strings");
      return NO_CODE;
    });
    return { left: leftCodes as Int32Array, right: mapped.codes, size: mapped.firstRows.length };
  }
  const table = new StringTable();
  const rightCodes = tableEntries(right, table, true);
  return { left: tableEntries(left, table, false), right: rightCodes, size: table.size };
}

/** Fills `map` with the column's codes, unless the column suits the table better. */
function encodeByMap({ values, name }: Strings, map: CodeMap, glance?: Glance): Coded | undefined {
  if (!glance && values.length >= MIN_SAMPLED_ROWS && rarelyRepeats(values)) return undefined;
  const firstRows: number[] = [];
  const codes = lookUpRows(values, map, glance, (value, row) => {
    const code = firstRows.length;
    if (typeof value !== "string") {
      requireMissing(value, row, name, "strings");
      map.set(null, code).set(undefined, code);
    } else if (value.length > MAX_HASHED_LENGTH || code === MAX_MAP_STRINGS) return GIVE_UP;
    else map.set(value, code);
    firstRows.push(row);
    return code;
  });
  if (!codes) return undefined;
  const rows = scratchInts(firstRows.length);
  rows.set(firstRows);
  return { codes, firstRows: rows };
}

function rarelyRepeats(values: readonly unknown[]): boolean {
  const rows = sampleRows(0, values.length);
  const seen = new Set<unknown>();
  for (const row of rows) {
    const value = values[row];
    if (typeof value === "string" && value.length > MAX_HASHED_LENGTH) return true;
    seen.add(value);
  }
  return isMostlyDistinct(rows, seen.size);
}

/** Each row's code in `map`, or else what `onAbsent` gives; nothing, if that is ever GIVE_UP. */
function lookUpRows(
  values: readonly unknown[],
  map: CodeMap,
  glance: Glance | undefined,
  onAbsent: (value: unknown, row: number) => number,
): Int32Array | undefined {
  const codes = scratchInts(values.length);
  let gaveUp = false;
  const absent = (value: unknown, row: number) => {
    const code = onAbsent(value, row);
    gaveUp ||= code === GIVE_UP;
    return code;
  };
  let guess =
    glance &&
    glanceCoder(values, codes, glance, (value, row) => map.get(value) ?? absent(value, row));
  for (let start = 0; start < codes.length && !gaveUp; start += STRETCH_ROWS) {
    const end = Math.min(start + STRETCH_ROWS, codes.length);
    if (!guess) getRows(values, codes, start, end, map, absent);
    else if (guess(start, end) > STRETCH_ROWS / 3) guess = undefined;
  }
  return gaveUp ? undefined : codes;
}

function getRows(
  values: readonly unknown[],
  codes: Int32Array,
  start: number,
  end: number,
  map: CodeMap,
  absent: (value: unknown, row: number) => number,
): void {
  for (let row = start; row < end; row++)
    codes[row] = map.get(values[row]) ?? absent(values[row], row);
}

/** Each row's entry in `table`. With `adding`, absent strings get one. */
function tableEntries({ values, name }: Strings, table: StringTable, adding: boolean): Int32Array {
  const entries = scratchInts(values.length);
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

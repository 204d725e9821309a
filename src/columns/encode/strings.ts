// Codes plain arrays of strings. A string keeps its hash, so a Map finds one that repeats sooner
// than our table, which reads it all. The table takes what a Map does badly, or cannot do.
import { StringTable } from "../../generated/string-table.js";
import { renumber } from "../codes.js";
import { NO_CODE, type Strings } from "../column.js";
import { requireMissing } from "../read/row-types.js";
import { scratchInts } from "../scratch.js";
import type { Coded, Matched } from "./code-table.js";
import { planGlance } from "./glance.js";
import { encodeKeys } from "./keys.js";
import { isTooLongToHash, MapCoder } from "./map-coder.js";
import { sampleRows } from "./sample.js";
import { matchPacked, packText } from "./short-text.js";

const MIN_SAMPLED_ROWS = 2 ** 17;

export function encodeStrings(column: Strings): Coded {
  const glance = planGlance(column.values);
  // A glance is quicker than packing eight characters, but not than packing four.
  const packed = packText(column, glance ? 1 : 2);
  if (packed) return encodeKeys(packed);
  const mapped = (glance || !rarelyRepeats(column)) && new MapCoder().add(column, glance);
  if (mapped) return mapped;
  const table = new StringTable();
  const codes = tableEntries(column, table, true);
  return { codes, firstRows: renumber(codes, table.size) };
}

export function matchStrings(left: Strings, right: Strings): Matched {
  const glance = planGlance(left.values);
  const packed = matchPacked(left, right, glance ? 1 : 2);
  if (packed) return packed;
  const coder = new MapCoder();
  const mapped = !rarelyRepeats(right) && coder.add(right, planGlance(right.values));
  if (mapped) {
    return { left: coder.find(left, glance), right: mapped.codes, size: mapped.firstRows.length };
  }
  const table = new StringTable();
  const rightCodes = tableEntries(right, table, true);
  return { left: tableEntries(left, table, false), right: rightCodes, size: table.size };
}

/** Whether most rows of a long column have a string of their own, or one that no Map should hold. */
export function rarelyRepeats({ values, length }: Strings): boolean {
  if (length < MIN_SAMPLED_ROWS) return false;
  // Of this many draws, 32 repeat a row. About as many more repeat a string, if each has two rows.
  const rows = sampleRows(8 * Math.sqrt(length), length);
  const seen = new Set<unknown>();
  for (const row of rows) {
    if (isTooLongToHash(values[row])) return true;
    seen.add(values[row]);
  }
  return rows.length - seen.size < 56;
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

// Picks the spellings by which a column sorts: its values, then NaN, then the missing rows.
import { gatherInts } from "../codes.js";
import type { AnyColumn, ByteStrings, Indexed, Strings, WideNumbers } from "../column.js";
import { encodeColumn } from "../encode/encode.js";
import { rarelyRepeats } from "../encode/strings.js";
import { missingRows } from "../read/row-types.js";
import { scratchDoubles, scratchInts } from "../scratch.js";
import { sortRows } from "./order-rows.js";
import { spellInts, spellNumbers } from "./spell-numbers.js";
import { spellBytes, spellStrings } from "./spell-text.js";
import type { Spelling } from "./spelling.js";

/** `whole` says that every row will be sorted, which repays a pass that makes the words fewer. */
export function spellColumn(column: AnyColumn, descending: boolean, whole: boolean): Spelling[] {
  return missingLast(missingRows(column), spellValues(column, descending ? -1 : 0, whole));
}

function spellValues(column: AnyColumn, flip: number, whole: boolean): Spelling {
  if (column.kind === "numbers") return spellNumbers(column.values, flip, whole);
  if (column.kind === "wide") return spellNumbers(rankWide(column), flip, whole);
  if (column.kind === "indexed") return spellInts(rankText(column), flip);
  const repaysRanks = whole && !(column.kind === "strings" && rarelyRepeats(column));
  return repaysRanks ? spellInts(rankText(column), flip) : spellText(column, flip);
}

function spellText(column: Strings | ByteStrings, flip: number): Spelling {
  if (column.kind === "strings") return spellStrings(column.values as readonly string[], flip);
  return spellBytes(column, flip);
}

function missingLast(missing: Uint8Array | undefined, spelling: Spelling): Spelling[] {
  if (!missing) return [spelling];
  return [
    (rows, keys, start, end) => {
      for (let at = start; at < end; at++) keys[at] = missing[rows[at]];
      return false;
    },
    // By now, the rows at hand are all missing or none is.
    (rows, keys, start, end, depth) => {
      if (!missing[rows[start]]) return spelling(rows, keys, start, end, depth);
      keys.fill(0, start, end);
      return false;
    },
  ];
}

/** Each row's place among the distinct values, so that text which repeats is sorted once. */
export function rankText(column: Strings | ByteStrings | Indexed): Int32Array {
  if (column.kind === "indexed") {
    return gatherInts(rankText(column.dictionary as Strings | ByteStrings), column.indices);
  }
  const { codes, firstRows } = encodeColumn(column);
  const sorted = sortRows(missingLast(missingRows(column), spellText(column, 0)), firstRows);
  const ranks = scratchInts(sorted.length);
  for (let rank = 0; rank < sorted.length; rank++) ranks[codes[sorted[rank]]] = rank;
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[codes[row]];
  return codes;
}

/** The same for numbers too wide to spell, which are compared. NaN stays NaN. */
export function rankWide(column: WideNumbers): Float64Array {
  const { values, missing } = column;
  const { codes, firstRows } = encodeColumn(column);
  const sorted = firstRows
    .filter((row) => !missing?.[row] && !Number.isNaN(values[row]))
    .sort((a, b) => +(values[a] > values[b]) - +(values[a] < values[b]));
  const ranks = scratchDoubles(firstRows.length).fill(Number.NaN);
  for (let rank = 0; rank < sorted.length; rank++) ranks[codes[sorted[rank]]] = rank;
  return scratchDoubles(codes.length).map((_, row) => ranks[codes[row]]);
}

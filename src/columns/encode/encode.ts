// The step that most operations start with: from a column's values to codes.
import { gatherInts, markMissing, renumber } from "../codes.js";
import { type AnyColumn, NO_CODE, type ResultColumn, type TypedNumbers } from "../column.js";
import { isFloats } from "../element-types.js";
import { encodeByteStrings } from "./byte-strings.js";
import type { Coded } from "./code-table.js";
import { asExactText } from "./exact-text.js";
import { encodeValues } from "./keys.js";
import { encodePairs } from "./pairs.js";
import { encodeStrings } from "./strings.js";

/** A column's codes in first-seen order. The missing value has a code like any other. */
export function encodeColumn(column: AnyColumn): Coded {
  switch (column.form) {
    case "numbers":
      return encodeNumbers(column);
    case "boxed":
      return encodeStrings(asExactText(column));
    case "strings":
      return encodeStrings(column);
    case "dictionary": {
      const dictionary = encodeColumn(column.dictionary);
      const codes = gatherInts(dictionary.codes, column.indices);
      return { codes, firstRows: renumber(codes, dictionary.firstRows.length) };
    }
    default:
      return encodeByteStrings(column);
  }
}

/** The same for the rows of several columns. */
export function encodeRows(columns: readonly AnyColumn[]): Coded {
  let coded = encodeColumn(columns[0]);
  for (let at = 1; at < columns.length; at++) {
    const { codes, firstRows } = encodeColumn(columns[at]);
    coded = encodePairs(coded, codes, firstRows.length);
  }
  return coded;
}

/** Missing rows are coded like the rest and corrected after, which keeps the loops plain. */
function encodeNumbers({ values, missing }: TypedNumbers): Coded {
  const coded = encodeValues(values);
  if (!missing) return coded;
  const codes = markMissing(coded.codes, missing, NO_CODE);
  return { codes, firstRows: renumber(codes, coded.firstRows.length) };
}

/** The column's values in `rows`, as keys: -0 becomes 0, as in a Map. */
export function keysAt(column: AnyColumn, rows: Int32Array): ResultColumn {
  const keys = column.take(rows) as unknown[];
  const hasFloats = column.form === "numbers" && isFloats(column.values);
  if (hasFloats || ("plain" in column && column.plain === "mixed")) {
    for (let at = keys.indexOf(0); at >= 0; at = keys.indexOf(0, at + 1)) keys[at] = 0;
  }
  return keys;
}

// Codes two columns alike, whatever their forms.
import { encodeWtf8, isWellFormed } from "../../base/text/wtf8.js";
import { copyIntoChunks } from "../byte-chunks.js";
import { gatherInts, markMissing } from "../codes.js";
import {
  type AnyColumn,
  type BoxedNumbers,
  type ByteStrings,
  type DictionaryEncoded,
  NO_CODE,
  type Strings,
  type TypedNumbers,
  typeMismatch,
} from "../column.js";
import { missingRows } from "../read/row-types.js";
import { withoutUnit } from "../read/time.js";
import { matchByteStrings } from "./byte-strings.js";
import type { Matched } from "./code-table.js";
import { toCommonType } from "./common-type.js";
import { encodeColumn } from "./encode.js";
import { asExactText } from "./exact-text.js";
import { matchValues } from "./keys.js";
import { matchPairs } from "./pairs.js";
import { matchPacked } from "./short-text.js";
import { matchStrings } from "./strings.js";

/** Codes the rows of two keys alike, given the pairs of their columns. */
export function matchRows(pairs: readonly [AnyColumn, AnyColumn][]): Matched {
  let matched = matchColumns(...pairs[0]);
  for (const pair of pairs.slice(1)) matched = matchPairs(matched, matchColumns(...pair));
  return matched;
}

/** A missing row has NO_CODE, or a code that stands in no row of the other column. */
function matchColumns(left: AnyColumn, right: AnyColumn): Matched {
  if (typeMismatch(left, right)) return { left: unmatched(left), right: unmatched(right), size: 0 };
  if (left.form === "dictionary") {
    const matched = matchColumns(left.dictionary, right);
    return { ...matched, left: gatherInts(matched.left, left.indices) };
  }
  if (right.form === "dictionary") {
    const matched = matchColumns(left, right.dictionary);
    return { ...matched, right: gatherInts(matched.right, right.indices) };
  }
  if (left.form === "numbers" || left.form === "boxed") {
    return matchNumbers(left, right as TypedNumbers | BoxedNumbers);
  }
  return matchText(left, right as Strings | ByteStrings);
}

function unmatched(column: AnyColumn): Int32Array {
  // Only to check the rows.
  missingRows(column);
  return new Int32Array(column.length).fill(NO_CODE);
}

function matchNumbers(
  left: TypedNumbers | BoxedNumbers,
  right: TypedNumbers | BoxedNumbers,
): Matched {
  const leftScale = scaleBeside(left, right);
  const rightScale = scaleBeside(right, left);
  if (left.form === "boxed" || right.form === "boxed" || leftScale !== rightScale) {
    return matchColumns(asText(left, leftScale), asText(right, rightScale));
  }
  const [probe, build] = toCommonType(left, right);
  const matched = matchValues(probe.values, build.values);
  markMissing(matched.left, probe.missing, NO_CODE);
  markMissing(matched.right, build.missing, NO_CODE);
  return matched;
}

/** Decimals come back as a plain array of unscaled bigints, so that is what one is beside them. */
function scaleBeside(
  column: TypedNumbers | BoxedNumbers,
  other: TypedNumbers | BoxedNumbers,
): number {
  return (column.plain === "bigints" ? other.scale : column.scale) ?? 0;
}

function asText(column: TypedNumbers | BoxedNumbers, scale: number): AnyColumn {
  if (column.form === "boxed") return asExactText({ ...column, scale });
  const numbers = { ...withoutUnit(column), scale };
  return byDistinct(numbers, (rows) => asExactText(numbers, rows));
}

function matchText(left: Strings | ByteStrings, right: Strings | ByteStrings): Matched {
  if (left.form !== "strings" && right.form !== "strings") return matchByteStrings(left, right);
  if (left.form === "strings" && right.form === "strings") return matchStrings(left, right);
  const asBytes = (column: Strings | ByteStrings) =>
    column.form === "strings" ? byDistinct(column, (rows) => asUtf8(column, rows)) : column;
  return matchPacked(left, right, 1) ?? matchColumns(asBytes(left), asBytes(right));
}

/** A column in another form, for which only one row of each value is converted. */
function byDistinct(
  column: AnyColumn,
  convert: (rows: Int32Array) => AnyColumn,
): DictionaryEncoded {
  const { name, length, take } = column;
  const { codes, firstRows } = encodeColumn(column);
  return { form: "dictionary", name, length, take, dictionary: convert(firstRows), indices: codes };
}

/** A string with a lone surrogate equals no UTF-8, so it becomes missing. */
function asUtf8({ name, values, take }: Strings, rows: Int32Array): ByteStrings {
  const { length } = rows;
  const missing = new Uint8Array(length);
  const textAt = (index: number) => values[rows[index]] as string | null | undefined;
  const sizeOf = (index: number) => 3 * (textAt(index)?.length ?? 0);
  const chunks = copyIntoChunks(name, 0, length, sizeOf, (index, bytes, start) => {
    const text = textAt(index);
    const end = encodeWtf8(text ?? "", bytes, start);
    const isAscii = end - start === text?.length;
    missing[index] = +!(isAscii || (text && isWellFormed(bytes, start, end, false)));
    return end;
  });
  return { form: "utf8", name, length, take, chunks, missing };
}

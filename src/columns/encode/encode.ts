// The step that every operation starts with: from a column's values to codes.
import { StringTable } from "../../generated/string-table.js";
import { markMissing, renumber } from "../codes.js";
import { type AnyColumn, NONE, type Numbers, type Strings, type Values } from "../column.js";
import { isFloats, kernelsFor } from "../element-types.js";
import { toCommonType } from "../read/convert.js";
import { findMissing, widen } from "../short-text.js";
import {
  type Coded,
  encodeKeys,
  encodeValues,
  type Matched,
  matchKeys,
  matchValues,
} from "./keys.js";

/** A column's codes in first-seen order. The missing value has a code like any other. */
export function encode(column: AnyColumn): Coded {
  if (column.kind === "strings") {
    if (column.packed) return encodeKeys(column.packed);
    const table = new StringTable();
    const codes = column.entries(table, true);
    return { codes, firstRows: renumber(codes, table.size) };
  }
  // Missing rows are coded with the rest, which keeps the tables' loops plain, and set right after.
  const coded = encodeValues(column.values);
  if (!column.missing) return coded;
  const codes = markMissing(coded.codes, column.missing, NONE);
  return { codes, firstRows: renumber(codes, coded.firstRows.length) };
}

/** The column's values in ascending `rows`, as keys in the caller's form. */
export function keysAt(column: AnyColumn, rows: Int32Array): Values {
  if (column.kind === "strings") return column.take(rows);
  const { values, missing, present } = column;
  const keys = kernelsFor(values).take(values, rows);
  // Adding 0 turns -0 into 0, as a Map does.
  if (isFloats(keys)) for (let index = 0; index < keys.length; index++) keys[index] += 0;
  return present(keys, missing && (kernelsFor(missing).take(missing, rows) as Uint8Array));
}

/** Codes two columns alike. A missing row has the code NONE, or one that stands in no right row. */
export function match(left: AnyColumn, right: AnyColumn): Matched {
  if (left.kind === "numbers" && right.kind === "numbers") return matchNumbers(left, right);
  if (left.kind === "strings" && right.kind === "strings") return matchStrings(left, right);
  const none = ({ length }: AnyColumn) => new Int32Array(length).fill(NONE);
  return { left: none(left), right: none(right), size: 0 };
}

function matchNumbers(left: Numbers, right: Numbers): Matched {
  const [probe, build] = toCommonType(left, right);
  const matched = matchValues(probe.values, build.values);
  markMissing(matched.left, probe.missing, NONE);
  markMissing(matched.right, build.missing, NONE);
  return matched;
}

function matchStrings(left: Strings, right: Strings): Matched {
  if (left.packed && right.packed) {
    const missing = findMissing(right.packed.words, right.packed.width);
    const common = right.packed.width === 2 ? 2 : left.packed.width;
    const matched = matchKeys(widen(left.packed, common), widen(right.packed, common));
    markMissing(matched.right, missing, NONE);
    return matched;
  }
  const table = new StringTable();
  const rightCodes = right.entries(table, true);
  return { left: left.entries(table, false), right: rightCodes, size: table.size };
}

// Writes the columns of a source into a table's sections.
import { viewOf } from "../../base/bytes.js";
import { copyInto } from "../../base/copy-bytes.js";
import type { Column } from "./column.js";

/** The keys' part of every entry, or the values', and the section that their offsets lead into. */
export interface Target {
  /** From this part of the first entry. */
  readonly entries: DataView;
  readonly entryWidth: number;
  readonly section: Uint8Array;
}

/** The bytes that these rows take in their section. */
export function sectionLength(column: Column, rows: Int32Array): number {
  if (!column.isVariable) return 0;
  let length = 0;
  for (let i = 0; i < rows.length; i++) length += column.endOf(rows[i]) - column.startOf(rows[i]);
  return length;
}

/** Writes row `rows[id]` into entry `entryOf[id]`, for each id. */
export function writeRows(
  column: Column,
  rows: Int32Array,
  entryOf: Int32Array,
  target: Target,
): void {
  if (column.isVariable) writeVariableRows(column, rows, entryOf, target);
  else writeFixedRows(column, rows, entryOf, target);
}

function writeFixedRows(
  { words, rowWords }: Column,
  rows: Int32Array,
  entryOf: Int32Array,
  { entries, entryWidth }: Target,
): void {
  for (let id = 0; id < rows.length; id++) {
    const at = entryOf[id] * entryWidth;
    entries.setInt32(at, words[rows[id] * rowWords], true);
    if (rowWords === 2) entries.setInt32(at + 4, words[2 * rows[id] + 1], true);
  }
}

function writeVariableRows(
  column: Column,
  rows: Int32Array,
  entryOf: Int32Array,
  target: Target,
): void {
  const { entries, entryWidth, section } = target;
  for (let id = 0; id < rows.length; id++) {
    const length = column.endOf(rows[id]) - column.startOf(rows[id]);
    entries.setUint32(entryOf[id] * entryWidth, length, true);
  }
  lengthsToOffsets(target, rows.length);
  for (let id = 0; id < rows.length; id++) {
    const to = entries.getUint32(entryOf[id] * entryWidth, true);
    copyInto(column.data.bytes, column.startOf(rows[id]), column.endOf(rows[id]), section, to);
  }
}

/** Writes the int32 of every row into the run of its key, in the order of the rows. */
export function writeRuns(
  { words }: Column,
  ids: Int32Array,
  entryOf: Int32Array,
  target: Target,
): void {
  const { entries, entryWidth } = target;
  const section = viewOf(target.section);
  // For each id, first the length of its run, and then where its next value goes.
  const next = new Uint32Array(entryOf.length);
  for (let row = 0; row < ids.length; row++) next[ids[row]] += 4;
  for (let id = 0; id < next.length; id++) {
    entries.setUint32(entryOf[id] * entryWidth, next[id], true);
  }
  lengthsToOffsets(target, next.length);
  for (let id = 0; id < next.length; id++) {
    next[id] = entries.getUint32(entryOf[id] * entryWidth, true);
  }
  for (let row = 0; row < ids.length; row++) {
    section.setInt32(next[ids[row]], words[row], true);
    next[ids[row]] += 4;
  }
}

/** The closing entry, after `count` others, gets the total. */
function lengthsToOffsets({ entries, entryWidth }: Target, count: number): void {
  for (let entry = 0, offset = 0; entry <= count; entry++) {
    const length = entries.getUint32(entry * entryWidth, true);
    entries.setUint32(entry * entryWidth, offset, true);
    offset += length;
  }
}

// The text that the advisor prints. It is made from counts and kinds, so it has no key or value.
import { type Advice, adviseOn } from "./advice.js";
import {
  ARRAY,
  BIGINTS,
  ELEMENT,
  FLOAT64,
  INT64S,
  isOnly,
  isOnlyTuple,
  type Kinds,
  NUMBERS,
  OBJECT,
  OTHER,
  PAIR,
  SET,
  STRINGS,
  TRIPLE,
  UINT64S,
} from "./kinds.js";
import { LARGE, type ReportedPlace } from "./place.js";
import { formatPosition } from "./source-maps.js";

const formatCount = (count: number): string => count.toLocaleString("en-US");

function describeBigints(kinds: Kinds): string {
  if (isOnly(kinds, INT64S)) return "int64";
  return isOnly(kinds, UINT64S) ? "uint64" : "bigint";
}

function describe(kinds: Kinds): string {
  if (isOnlyTuple(kinds, PAIR)) return "2 joined int32s";
  if (isOnlyTuple(kinds, TRIPLE)) return "3 joined int32s";
  if (kinds === (ARRAY | ELEMENT)) return "array of int32";
  if (kinds === (SET | ELEMENT)) return "Set of int32";
  const names: [Kinds, string][] = [
    [NUMBERS, kinds & FLOAT64 ? "number" : "int32"],
    [BIGINTS, describeBigints(kinds & BIGINTS)],
    [STRINGS, "string"],
    [OBJECT | ARRAY | SET, "object"],
    [OTHER, "other"],
  ];
  return names.flatMap(([kind, name]) => (kinds & kind ? name : [])).join(", ") || "-";
}

const HEADINGS = ["Place", "Tables", "Largest", "Keys", "Values", "Advice"];
const COUNTS = ["Tables", "Largest"];

function formatTable(rows: string[][]): string {
  const lines = [HEADINGS, ...rows];
  const widths = HEADINGS.map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  const pad = (cell: string, i: number) =>
    COUNTS.includes(HEADINGS[i]) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
}

function summarise(all: Advice[]): string {
  if (all.every(({ gain }) => gain === "none")) {
    return "nothing to advise. Every large Map and Set should stay.";
  }
  const { length } = all.filter(({ gain }) => gain === "clear");
  if (length === 0) return "little to gain, since the tables that a class can hold are small.";
  return `worth replacing at ${length} ${length === 1 ? "place" : "places"}.`;
}

export function formatReport(title: string, places: ReportedPlace[]): string {
  if (places.length === 0) {
    return `${title}: nothing to advise. No Map or Set reached ${formatCount(LARGE)} entries.\n`;
  }
  const rows = places.map((place) => ({
    ...place,
    where: formatPosition(place.position),
    advice: adviseOn(place),
  }));
  const summary = summarise(rows.map(({ advice }) => advice));
  const cells = rows.map(({ where, tables, greatestSize, keys, values, advice }) => [
    where,
    formatCount(tables),
    formatCount(greatestSize),
    describe(keys),
    describe(values),
    advice.text,
  ]);
  const overflows = rows
    .filter(({ hasOverflowed }) => hasOverflowed)
    .map(
      ({ where, builtin }) =>
        `The ${builtin} at ${where} was full: "${builtin} maximum size exceeded".`,
    );
  const notes = rows
    .flatMap(({ advice }) => advice.notes)
    .filter((note, i, all) => all.indexOf(note) === i);
  return `\n${[`${title}: ${summary}`, formatTable(cells), ...overflows, ...notes].join("\n\n")}\n`;
}

import * as ordered from "unboxed";
import * as unordered from "unboxed/unordered";
import { flat, longOf, randomInts, textOf16 } from "../keys.js";
import { type Row, type Scenario, type Trial, UNORDERED } from "../scenario.js";
import { type Class, type KeyOf, sizesToMeasure } from "../sweep.js";
import { bytesBySize } from "../sweep-memory.js";
import { nanosBySize, type Prepare } from "../sweep-speed.js";
import { MILLION } from "../workloads.js";

export const title = "The worst size, from 0 to 1M";

const CLASSES = { ...ordered, ...unordered } as unknown as Record<string, Class>;
const KEYS: Record<string, KeyOf> = {
  Int32: (x) => x,
  Long: longOf,
  String: (x) => flat(textOf16(x)),
};

/** A row, with a label that goes after the name of its class. */
type Range = Row & Required<Pick<Row, "sizes">>;

const OURS = ["unboxed", UNORDERED];

/** The class `name`, and its unordered twin if there is one. */
function familyOf(name: string) {
  const [[, keyOf]] = Object.entries(KEYS).filter(([kind]) => name.startsWith(kind));
  const classes = [name, `Unordered${name}`].flatMap((each) => CLASSES[each] ?? []);
  const rowsFor = (ranges: Range[]): Row[] =>
    classes.flatMap(({ name }, i) =>
      ranges.map((range) => ({ ...range, label: `${name}, ${range.label}`, ours: OURS[i] })),
    );
  return { keyOf, classes, rowsFor, sizes: () => sizesToMeasure(classes, keyOf) };
}

function memory(name: string, ...moreRanges: Range[]): Scenario {
  const ranges = [
    bytes("0 or 1 entries", [0, 1], 1.3, 2),
    bytes("2 to 8 entries", [2, 8], 1, 1.3),
    bytes("from 9 entries", [9, MILLION], 0.6, 1),
    ...moreRanges,
  ];
  const { keyOf, classes, rowsFor, sizes } = familyOf(name);
  const builtin = name.endsWith("Set") ? Set : Map;
  const contender = (Class: Class) => () => bytesBySize(Class, keyOf, sizes());
  return {
    id: `sizes/memory/${name}`,
    unit: "bytes",
    once: true,
    cold: true,
    contenders: {
      ...Object.fromEntries(classes.map((Class, i) => [OURS[i], contender(Class)])),
      [builtin.name]: contender(builtin),
    },
    rows: rowsFor(ranges),
  };
}

function bytes(label: string, sizes: Range["sizes"], floor: number, target: number): Range {
  return { label: `${label}: memory`, metrics: ["bytes"], sizes, floor, target };
}

const same: Prepare = (keys) => () => keys;
const parsed: Prepare = (keys) => {
  const json = JSON.stringify(keys);
  return () => JSON.parse(json);
};

function speed(id: string, name: string, what: string, prepare: Prepare, floor?: number): Scenario {
  const { keyOf, classes, rowsFor, sizes } = familyOf(name);
  function unboxed(): Trial {
    const keys = Array.from(randomInts(MILLION), keyOf);
    const [theirs, metrics, twin] = nanosBySize([Map, ...classes], keys, sizes(), prepare);
    return { metrics, checksum: 0, peers: { Map: theirs, ...(twin && { [UNORDERED]: twin }) } };
  }
  const ranges = ["build", "hit"].flatMap((metric): Range[] => [
    { label: `${what}under 1k: ${metric}`, metrics: [metric], sizes: [0, 999] },
    {
      label: `${what}from 1k: ${metric}`,
      metrics: [metric],
      sizes: [1000, MILLION],
      floor: metric === "hit" ? floor : undefined,
    },
  ]);
  return {
    id: `sizes/speed/${id}`,
    unit: "ns/key",
    contenders: { unboxed },
    rows: rowsFor(ranges),
  };
}

const SNUG = bytes("from 1k entries", [1000, MILLION], 1.3, 2);

export const scenarios: Scenario[] = [
  memory("Int32Set", SNUG),
  memory("Int32ToInt32Map", SNUG),
  ...["Int32Map", "LongSet", "LongMap", "StringSet", "StringToInt32Map", "StringMap"].map((name) =>
    memory(name),
  ),
  speed("int32", "Int32ToInt32Map", "", same, 1),
  speed("same-strings", "StringToInt32Map", "the same strings, ", same),
  speed("fresh-strings", "StringToInt32Map", "fresh strings, ", parsed),
];

import * as ordered from "unboxed";
import * as unordered from "unboxed/unordered";
import { flat, longOf, randomInts, textOf16 } from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { distinctInts } from "../random.js";
import { atSize, type Row, type Scenario, type Trial, UNORDERED } from "../scenario.js";
import { bytesBySize, type Class, type KeyOf, sizesToMeasure } from "../sweep.js";
import { INT_MAP, MILLION } from "../workloads.js";

export const title = "The worst size, from 0 to 1M";

const CLASSES = { ...ordered, ...unordered } as unknown as Record<string, Class>;
const KEYS: Record<string, KeyOf> = {
  Int32: (x) => x,
  Long: longOf,
  String: (x) => flat(textOf16(x)),
};

/** A row, with a label that goes after the name of its class. */
type Range = Row & Required<Pick<Row, "sizes">>;

/** The class `name`, and its unordered twin if there is one, against the built-in. */
function sweep(
  name: string,
  run: (Class: Class, keyOf: KeyOf, sizes: number[]) => Trial,
  ranges: Range[],
): Pick<Scenario, "contenders" | "rows"> {
  const [[, keyOf]] = Object.entries(KEYS).filter(([kind]) => name.startsWith(kind));
  const names = [name, `Unordered${name}`].filter((each) => each in CLASSES);
  const classes = names.map((each) => CLASSES[each]);
  const builtin = name.endsWith("Set") ? Set : Map;
  const contender = (Class: Class) => () => run(Class, keyOf, sizesToMeasure(classes, keyOf));
  const ours = ["unboxed", UNORDERED];
  return {
    contenders: {
      ...Object.fromEntries(classes.map((Class, i) => [ours[i], contender(Class)])),
      [builtin.name]: contender(builtin),
    },
    rows: names.flatMap((each, i) =>
      ranges.map((range) => ({ ...range, label: `${each}, ${range.label}`, ours: ours[i] })),
    ),
  };
}

function memory(name: string, ...moreRanges: Range[]): Scenario {
  const ranges = [
    bytes("0 or 1 entries", [0, 1], 1.3, 2),
    bytes("2 to 8 entries", [2, 8], 1, 1.3),
    bytes("from 9 entries", [9, MILLION], 0.6, 1),
    ...moreRanges,
  ];
  const id = `sizes/memory/${name}`;
  return { id, unit: "bytes", once: true, cold: true, ...sweep(name, bytesBySize, ranges) };
}

function bytes(label: string, sizes: Range["sizes"], floor: number, target: number): Range {
  return { label: `${label}: memory`, metrics: ["bytes"], sizes, floor, target };
}

/** Turns keys into a source of input, which is called before each sample, off the clock. */
type Prepare = (keys: unknown[]) => () => unknown[];

const same: Prepare = (keys) => () => keys;
const parsed: Prepare = (keys) => {
  const json = JSON.stringify(keys);
  return () => JSON.parse(json);
};

/** A sample handles at least this many keys, in as many maps as that takes. */
const SAMPLE_KEYS = 30_000;

/** Builds maps of `size` keys from one run of `keys` after another. Returns the first. */
function buildAll(Class: Class, size: number, count: number, keys: unknown[]) {
  const maps = new Array<Map<unknown, number>>(count);
  for (let n = 0; n < count; n++) {
    const map = new Class() as Map<unknown, number>;
    for (let i = 0; i < size; i++) map.set(keys[n * size + i], i);
    maps[n] = map;
  }
  return maps[0];
}

/** The metrics `build`, for each key or else for an empty map, and `hit`. */
function nanosBySize(Class: Class, keys: unknown[], sizes: number[], prepare: Prepare): Trial {
  const metrics: Record<string, number> = {};
  const next = distinctInts(2);
  let checksum = 0;

  function time<T>(operations: number, source: unknown[], work: (input: unknown[]) => T) {
    const fresh = prepare(source);
    let input: unknown[];
    let result: T | undefined;
    const nanos = nanosPerOperation(operations, () => (result = work(input)), {
      before: () => (input = fresh()),
      samples: source.length > 300_000 ? 1 : 3,
      millis: 10,
    });
    return [nanos, result as T] as const;
  }

  for (const size of sizes) {
    const count = Math.ceil(SAMPLE_KEYS / (size || 1));
    const [build, map] = time(count * (size || 1), keys.slice(0, count * size), (input) =>
      buildAll(Class, size, count, input),
    );
    metrics[atSize("build", size)] = build;
    if (size === 0) continue;
    const length = Math.max(size, SAMPLE_KEYS);
    const picks = Array.from({ length }, () => keys[(next() >>> 0) % size]);
    const [hit, sum] = time(length, picks, (input) => INT_MAP.lookUp(map, input));
    metrics[atSize("hit", size)] = hit;
    checksum = (checksum + sum) | 0;
  }
  return { metrics, checksum };
}

function speed(id: string, name: string, what: string, prepare: Prepare, floor?: number): Scenario {
  const run = (Class: Class, keyOf: KeyOf, sizes: number[]) =>
    nanosBySize(Class, Array.from(randomInts(MILLION), keyOf), sizes, prepare);
  const ranges = ["build", "hit"].flatMap((metric): Range[] => [
    { label: `${what}under 1k: ${metric}`, metrics: [metric], sizes: [0, 999] },
    {
      label: `${what}from 1k: ${metric}`,
      metrics: [metric],
      sizes: [1000, MILLION],
      floor: metric === "hit" ? floor : undefined,
    },
  ]);
  return { id: `sizes/speed/${id}`, unit: "ns/key", ...sweep(name, run, ranges) };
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

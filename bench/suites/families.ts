// Interners, multimaps and tuple keys, each against what programs write by hand.
import { readFileSync } from "node:fs";
import { StringInterner } from "unboxed/interners";
import { Int32ToInt32Multimap, Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { Int32PairToInt32Map } from "unboxed/tuples";
import wordListPath from "word-list";
import { bytesInUse } from "../../examples/memory.js";
import { measure } from "../../examples/programs/measure.js";
import { label, parser, randomInts, textOf8To24 } from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { shuffle } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Interners, multimaps and tuples";

const MILLION = 1_000_000;

/** What `build` makes, and the bytes that it keeps in use. */
function weigh<T>(build: () => T): [T, number] {
  const before = bytesInUse();
  const built = build();
  return [built, bytesInUse() - before];
}

/** The nanoseconds for each of `operations`, of work too long to repeat. */
function nanosOnce(operations: number, work: () => void): number {
  const start = performance.now();
  work();
  return ((performance.now() - start) * 1e6) / operations;
}

// Interners

class MapAndArray {
  readonly ids = new Map<string, number>();
  readonly keys: string[] = [];

  intern(key: string): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}

function interning(create: () => { intern(key: string): number }): Trial {
  // Parsed, so that each word is a string of its own, and no slice of the file.
  const json = JSON.stringify(readFileSync(wordListPath, "utf8").split("\n"));
  const [words, bytes] = weigh(() => {
    const interner = create();
    for (const word of JSON.parse(json)) interner.intern(word);
    return interner;
  });
  const count = words.intern("no such word");
  const parse = parser(randomInts(MILLION), textOf8To24);
  let keys: string[] = [];
  let last = 0;
  function internAll(): void {
    const interner = create();
    for (let i = 0; i < keys.length; i++) last = interner.intern(keys[i]);
  }
  const intern = nanosPerOperation(MILLION, internAll, { before: () => (keys = parse()) });
  return { metrics: { intern, bytes: bytes / count }, checksum: `${count} ${last}` };
}

const interners: Scenario = {
  id: "families/interner",
  unit: "ns/op",
  contenders: {
    unboxed: () => interning(() => new StringInterner()),
    "Map and an array": () => interning(() => new MapAndArray()),
  },
  rows: [
    { label: "intern 1M fresh strings", metrics: ["intern"], floor: 1.5, target: 3 },
    {
      label: "the word list interned: memory, strings counted",
      metrics: ["bytes"],
      unit: "bytes/entry",
      floor: 2.3,
      target: 3.5,
    },
  ],
};

// Multimaps

interface Multimap {
  add(key: number, value: number): unknown;
  forEachValue(key: number, callback: (value: number) => void): void;
  trim?(): void;
}

class MapOfArrays extends Map<number, number[]> {
  add(key: number, value: number): void {
    const values = this.get(key);
    if (values === undefined) this.set(key, [value]);
    else values.push(value);
  }

  forEachValue(key: number, callback: (value: number) => void): void {
    const values = this.get(key);
    if (values !== undefined) for (let i = 0; i < values.length; i++) callback(values[i]);
  }
}

class MapOfSets extends Map<number, Set<number>> {
  add(key: number, value: number): void {
    const values = this.get(key);
    if (values === undefined) this.set(key, new Set<number>().add(value));
    else values.add(value);
  }

  forEachValue(key: number, callback: (value: number) => void): void {
    const values = this.get(key);
    if (values !== undefined) for (const value of values) callback(value);
  }
}

/** 5M pairs, each with one of 1M keys at random. */
function grouping(create: () => Multimap): Trial {
  const keys = randomInts(MILLION);
  const values = randomInts(5 * MILLION);
  const pairKeys = values.map((x) => keys[(x >>> 0) % MILLION]);
  const multimap = create();
  const [add, bytes] = weigh(() =>
    nanosOnce(values.length, () => {
      for (let i = 0; i < values.length; i++) multimap.add(pairKeys[i], values[i] >>> 8);
    }),
  );
  let sum = 0;
  const addUp = (value: number) => {
    sum = (sum + value) | 0;
  };
  shuffle(keys);
  const read = nanosPerOperation(MILLION, () => {
    sum = 0;
    for (let i = 0; i < keys.length; i++) multimap.forEachValue(keys[i], addUp);
  });
  const trimmed = bytes + weigh(() => multimap.trim?.())[1];
  multimap.forEachValue(keys[0], addUp);
  const metrics = { add, read, bytes: bytes / values.length, trimmed: trimmed / values.length };
  return { metrics, checksum: sum };
}

const PER_PAIR = "bytes/pair";

const multimaps: Scenario[] = [
  {
    id: "families/multimap",
    unit: "ns/op",
    contenders: {
      unboxed: () => grouping(() => new Int32ToInt32Multimap()),
      "Map of arrays": () => grouping(() => new MapOfArrays()),
    },
    // biome-ignore format: one row to a line
    rows: [
      { label: "multimap, 5M pairs over 1M keys: add", metrics: ["add"], floor: 1.2, target: 2.5 },
      { label: "multimap: forEachValue", metrics: ["read"], floor: 1.3, target: 3 },
      { label: "multimap: memory", metrics: ["bytes"], unit: PER_PAIR, floor: 2.5, target: 4 },
      { label: "multimap: memory after trim", metrics: ["trimmed"], unit: PER_PAIR, floor: 4, target: 6 },
    ],
  },
  {
    id: "families/set-multimap",
    unit: "ns/op",
    contenders: {
      unboxed: () => grouping(() => new Int32ToInt32SetMultimap()),
      "Map of Sets": () => grouping(() => new MapOfSets()),
    },
    rows: [
      { label: "set multimap, 5M pairs over 1M keys: add", metrics: ["add"] },
      { label: "set multimap: forEachValue", metrics: ["read"] },
      { label: "set multimap: memory", metrics: ["bytes"], unit: PER_PAIR, floor: 2.5, target: 4 },
    ],
  },
];

// Tuples

/** Counts each pair of `coordinates` in a new table. It returns the table, and the sum of the counts on the way. */
type Counter = (coordinates: Int32Array) => [table: { readonly size: number }, sum: number];

const JOINED = "Map of joined strings";
const NESTED = "nested Maps";

const COUNTERS: Record<string, Counter> = {
  unboxed(coordinates) {
    const counts = new Int32PairToInt32Map();
    let sum = 0;
    for (let i = 0; i < coordinates.length; i += 2) {
      sum = (sum + counts.addTo([coordinates[i], coordinates[i + 1]], 1)) | 0;
    }
    return [counts, sum];
  },
  [JOINED](coordinates) {
    const counts = new Map<string, number>();
    let sum = 0;
    for (let i = 0; i < coordinates.length; i += 2) {
      sum = (sum + increment(counts, `${coordinates[i]},${coordinates[i + 1]}`)) | 0;
    }
    return [counts, sum];
  },
  [NESTED](coordinates) {
    const rows = new Map<number, Map<number, number>>();
    let sum = 0;
    for (let i = 0; i < coordinates.length; i += 2) {
      let row = rows.get(coordinates[i]);
      if (row === undefined) {
        row = new Map();
        rows.set(coordinates[i], row);
      }
      sum = (sum + increment(row, coordinates[i + 1])) | 0;
    }
    return [rows, sum];
  },
};

function increment<K>(counts: Map<K, number>, key: K): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

/** Counts 2M random cells of a square grid. */
function counting(count: Counter, cells: number): Trial {
  const side = Math.sqrt(cells);
  const coordinates = randomInts(4 * MILLION).map((x) => (x >>> 0) % side);
  let sum = 0;
  const addTo = nanosPerOperation(2 * MILLION, () => ([, sum] = count(coordinates)), {
    samples: 2,
    millis: 500,
  });
  return { metrics: { addTo }, checksum: sum };
}

function pairMemory(count: Counter): Trial {
  const coordinates = new Int32Array(1_600_000).map((_, i) => (i % 2 ? i / 2000 : (i / 2) % 1000));
  const [[{ size }], bytes] = weigh(() => count(coordinates));
  return { metrics: { bytes: bytes / size }, checksum: size };
}

const tuples: Scenario[] = [
  ...[10_000, MILLION].map((cells) => ({
    id: `families/pairs/${label(cells)}`,
    unit: "ns/op",
    contenders: Object.fromEntries(
      Object.entries(COUNTERS).map(([name, create]) => [name, () => counting(create, cells)]),
    ),
    rows: [
      { peers: [JOINED], floor: 4, target: 7 },
      { peers: [NESTED], floor: 1.7, target: 3 },
    ].map((row) => ({ label: `count pairs, ${label(cells)} cells`, metrics: ["addTo"], ...row })),
  })),
  {
    id: "families/pairs/memory",
    unit: "bytes/entry",
    once: true,
    contenders: {
      unboxed: () => pairMemory(COUNTERS.unboxed),
      [JOINED]: () => pairMemory(COUNTERS[JOINED]),
    },
    rows: [{ label: "800k pairs to ints: memory", metrics: ["bytes"], floor: 2.5, target: 4 }],
  },
];

// A whole program

function bytePairs(version: string): Trial {
  const { answer, millis, mebibytes } = measure("byte-pairs", version);
  return { metrics: { millis, mebibytes }, checksum: answer };
}

const SETS = "Map of Sets";
const TUNED = "built-ins, tuned";
const OURS_TUNED = "unboxed, tuned";

function programRows(form: string, ours: string, peer: string): Row[] {
  const label = `byte-pair merges on pair keys and a ${form} multimap`;
  const sides = { ours, peers: [peer] };
  // biome-ignore format: one row to a line
  return [
    { label: `${label}: time`, metrics: ["millis"], ...sides, floor: 1.7, target: 3 },
    { label: `${label}: peak memory`, metrics: ["mebibytes"], unit: "MiB", ...sides, floor: 2, target: 4 },
  ];
}

const program: Scenario = {
  id: "families/byte-pairs",
  unit: "ms",
  cold: true,
  contenders: {
    unboxed: () => bytePairs("unboxed, multimap"),
    [OURS_TUNED]: () => bytePairs(OURS_TUNED),
    [SETS]: () => bytePairs("built-ins"),
    [TUNED]: () => bytePairs(TUNED),
  },
  rows: [SETS, TUNED].flatMap((peer) => [
    ...programRows("set", "unboxed", peer),
    ...programRows("list", OURS_TUNED, peer),
  ]),
};

export const scenarios: Scenario[] = [interners, ...multimaps, ...tuples, program];

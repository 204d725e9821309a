import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Int32ToInt32Map, StringToInt32Map } from "unboxed";
import {
  FrozenBytesInterner,
  FrozenFloat64Set,
  FrozenInt32ToInt32Map,
  FrozenInt32ToInt32Multimap,
  FrozenLongToFloat64Map,
  FrozenStringToInt32Map,
} from "unboxed/frozen";
import { load, save } from "unboxed/node";
import wordListPath from "word-list";
import { bytesInUse, peakBytes } from "../../examples/memory.js";
import { type Ask, withTables } from "../../examples/word-list/tables.js";
import { label, randomInts, textOf8To24 } from "../keys.js";
import { mebibytes, nanosPerOperation, timeOnce } from "../measure.js";
import { distinctInts } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";
import { INT_MAP, MILLION } from "../workloads.js";

export const title = "Frozen collections";

type MapClass<K> = new (entries: Iterable<[K, number]>) => ReadonlyMap<K, number>;

/** Other frozen classes run first, as they would in a real program: they share most of their code. */
function warmed(run: () => Trial | Promise<Trial>): typeof run {
  return () => {
    const ints = [...randomInts(20_000)];
    const bytes = ints.map((key) => Buffer.from(`${key}`));
    const pairs = ints.map((key): [number, number] => [key, key]);
    new FrozenBytesInterner(bytes).idOfMany(bytes);
    new FrozenFloat64Set(ints).hasMany(ints);
    new FrozenInt32ToInt32Multimap(pairs).hasMany(ints);
    new FrozenLongToFloat64Map(ints.map((key) => [BigInt(key), key])).hasMany(ints.map(BigInt));
    return run();
  };
}

/** `count` of `keys` at random. */
function pick<K>(keys: ArrayLike<K>, count: number): K[] {
  const next = distinctInts(2);
  return Array.from({ length: count }, () => keys[(next() >>> 0) % keys.length]);
}

/** `fresh` gives the keys before each sample, off the clock. */
function timeLookups(map: object, fresh: () => ArrayLike<unknown>): [nanos: number, sum: number] {
  let keys = fresh();
  let sum = 0;
  const work = () => (sum = INT_MAP.lookUp(map as Map<unknown, number>, keys));
  return [nanosPerOperation(keys.length, work, { before: () => (keys = fresh()) }), sum];
}

function intKeys(Class: MapClass<number>, count: number): Trial {
  const keys = randomInts(2 * count);
  const entries = Array.from(keys.subarray(0, count), (key, i): [number, number] => [key, i]);
  let map = new Class([]);
  const build = nanosPerOperation(count, () => (map = new Class(entries)));
  const [[hit, hits], [miss, misses]] = [0, count].map((start) => {
    const sought = Int32Array.from(pick(keys.subarray(start, start + count), MILLION));
    return timeLookups(map, () => sought);
  });
  return { metrics: { build, hit, miss }, checksum: `${hits} ${misses}` };
}

function againstMap(count: number, goals: Record<string, Partial<Row>>): Scenario {
  return {
    id: `frozen/int32/${label(count)}`,
    unit: "ns/op",
    contenders: {
      unboxed: warmed(() => intKeys(FrozenInt32ToInt32Map, count)),
      Map: () => intKeys(Map, count),
    },
    rows: Object.entries(goals).map(([metric, goal]) => ({
      label: `FrozenInt32ToInt32Map, ${label(count)}: ${metric}`,
      metrics: [metric],
      ...goal,
    })),
  };
}

const readWords = (): string[] => readFileSync(wordListPath, "utf8").split("\n");

function wordKeys(Class: MapClass<string>): Trial {
  const words = readWords();
  const map = new Class(words.map((word, line) => [word, line]));
  const [[hit, hits], [inOrder]] = [pick(words, words.length), words].map((sought) => {
    const json = JSON.stringify(sought);
    return timeLookups(map, () => JSON.parse(json));
  });
  return { metrics: { hit, inOrder }, checksum: hits };
}

function* intEntries(count: number): Iterable<[number, number]> {
  const next = distinctInts(1);
  for (let i = 0; i < count; i++) yield [next(), i];
}

function* textEntries(count: number): Iterable<[string, number]> {
  for (const [key, value] of intEntries(count)) yield [textOf8To24(key), value];
}

function sizes(): Trial {
  const words = readWords();
  const ints = new FrozenInt32ToInt32Map(intEntries(100_000));
  const text = new FrozenStringToInt32Map(words.map((word, line) => [word, line]));
  const beyondText = (text.byteLength - Buffer.byteLength(words.join(""))) / text.size;
  return { metrics: { ints: ints.byteLength / ints.size, beyondText }, checksum: 0 };
}

async function loading(Class: typeof FrozenInt32ToInt32Map | typeof Int32ToInt32Map) {
  const directory = await mkdtemp(join(tmpdir(), "unboxed-"));
  const path = join(directory, "table.bin");
  try {
    await save(path, new Class(intEntries(10 * MILLION)));
    bytesInUse();
    const [seconds, map] = await timeOnce(() => load(path, Class as typeof Int32ToInt32Map));
    return { metrics: { millis: seconds * 1000 }, checksum: INT_MAP.lookUp(map, randomInts(1000)) };
  } finally {
    await rm(directory, { recursive: true });
  }
}

function firstAnswer(way: Parameters<Ask>[0]): Promise<Trial> {
  return withTables((ask) => {
    const outcomes = [0, 1, 2].map(() => ask(way, "unboxed"));
    const [, { millis, answer }] = outcomes.sort((a, b) => a.millis - b.millis);
    return { metrics: { millis }, checksum: String(answer) };
  });
}

/** The source is a generator, so the peak is the build's own. Every entry is then looked up. */
function largeBuild<K>(
  Class: MapClass<K>,
  entriesOf: (count: number) => Iterable<[K, number]>,
  count: number,
): Scenario {
  async function run(): Promise<Trial> {
    const before = peakBytes();
    const [seconds, map] = await timeOnce(() => new Class(entriesOf(count)));
    const peak = peakBytes() - before;
    for (const [key, value] of entriesOf(count)) {
      if (map.get(key) !== value) throw new Error("An entry is wrong");
    }
    const { byteLength } = map as object as FrozenInt32ToInt32Map;
    const notes = {
      time: `${seconds.toFixed(1)} s`,
      peak: mebibytes(peak),
      table: mebibytes(byteLength),
    };
    return { metrics: { build: (seconds * 1e9) / count, peak: peak / count }, checksum: 0, notes };
  }
  const name = `${Class.name}, ${label(count)}`;
  return {
    id: `huge/frozen/${Class.name}/${label(count)}`,
    unit: "ns/entry",
    optional: true,
    once: true,
    cold: true,
    contenders: { unboxed: run },
    rows: [
      { label: `${name}: build`, metrics: ["build"] },
      { label: `${name}: peak memory of the build`, metrics: ["peak"], unit: "bytes/entry" },
    ],
  };
}

export const scenarios: Scenario[] = [
  againstMap(10_000, { hit: {}, build: {} }),
  againstMap(MILLION, { hit: { floor: 2.7, target: 5 }, miss: {}, build: { floor: 1, target: 2 } }),
  {
    id: "frozen/words",
    unit: "ns/op",
    contenders: {
      unboxed: warmed(() => wordKeys(FrozenStringToInt32Map)),
      StringToInt32Map: warmed(() => wordKeys(StringToInt32Map)),
    },
    rows: [
      {
        label: "FrozenStringToInt32Map, the word list: hit",
        metrics: ["hit"],
        floor: 0.9,
        target: 1.3,
      },
      {
        label: "FrozenStringToInt32Map, the word list: hit, in insertion order",
        metrics: ["inOrder"],
      },
    ],
  },
  {
    id: "frozen/size",
    unit: "bytes/entry",
    once: true,
    cold: true,
    contenders: { unboxed: sizes },
    rows: [
      { label: "FrozenInt32ToInt32Map, 100k", metrics: ["ints"] },
      { label: "FrozenStringToInt32Map, the word list, beyond its text", metrics: ["beyondText"] },
    ],
  },
  {
    id: "frozen/load",
    unit: "ms",
    contenders: {
      unboxed: () => loading(FrozenInt32ToInt32Map),
      Int32ToInt32Map: () => loading(Int32ToInt32Map),
    },
    rows: [{ label: "load, 10M entries", metrics: ["millis"], floor: 4, target: 20 }],
  },
  {
    id: "frozen/first-answer",
    unit: "ms",
    cold: true,
    contenders: {
      unboxed: () => firstAnswer("frozen bytes"),
      "JSON.parse into a Map": () => firstAnswer("JSON.parse into a Map"),
    },
    rows: [{ label: "a new process opens the word list and finds a word", metrics: ["millis"] }],
  },
  ...[5, 50].map((count) => largeBuild(FrozenInt32ToInt32Map, intEntries, count * MILLION)),
  ...[1, 10].map((count) => largeBuild(FrozenStringToInt32Map, textEntries, count * MILLION)),
];

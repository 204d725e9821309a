import { Float64Set, Int32Map, Int32ToInt32Map, LongSet, StringSet } from "unboxed";
import {
  label,
  parser,
  randomInts,
  randomLongs,
  textOf8To24,
  textOf16,
  timeOrderedIds,
  timestamps,
} from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Sets and maps";

const MILLION = 1_000_000;
const ALL_THREE = ["insert", "hit", "miss"];
type Keys = Int32Array | BigInt64Array | Float64Array;

/** What to do with a collection. Both contenders run this very code. */
interface Workload<C> {
  insert(collection: C, keys: ArrayLike<unknown>): void;
  lookUp(collection: C, keys: ArrayLike<unknown>): number;
}

const SET: Workload<Set<unknown>> = {
  insert(set, keys) {
    for (let i = 0; i < keys.length; i++) set.add(keys[i]);
  },
  lookUp(set, keys) {
    let found = 0;
    for (let i = 0; i < keys.length; i++) if (set.has(keys[i])) found++;
    return found;
  },
};

const INT_MAP: Workload<Map<unknown, number>> = {
  insert(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  },
  lookUp(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? 1)) | 0;
    return sum;
  },
};

function objectMap(count: number): Workload<Map<unknown, object>> {
  const objects = Array.from({ length: count }, (_, id) => ({ id }));
  return {
    insert(map, keys) {
      for (let i = 0; i < keys.length; i++) map.set(keys[i], objects[i]);
    },
    lookUp(map, keys) {
      let found = 0;
      for (let i = 0; i < keys.length; i++) if (map.get(keys[i]) !== undefined) found++;
      return found;
    },
  };
}

/** A million of `keys` at random, so that no order of lookups can be learnt by the CPU. */
function sample<K extends Keys>(keys: K): K {
  const next = distinctInts(2);
  const picks = new (keys.constructor as new (length: number) => K)(MILLION);
  for (let i = 0; i < MILLION; i++) picks[i] = keys[(next() >>> 0) % keys.length];
  return picks;
}

/** Inserts every other key into a growing table. The rest are the misses. */
function insertHitMiss<C>(
  create: () => C,
  { insert, lookUp }: Workload<C>,
  keys: Keys,
  prepare: (keys: Keys) => () => ArrayLike<unknown> = (same) => () => same,
): Trial {
  const present = keys.filter((_, i) => i % 2 === 0);
  const absent = keys.filter((_, i) => i % 2 === 1);
  const builds = Math.ceil(100_000 / present.length);
  let collection = create();
  let checksum = "";

  function time(source: Keys, repeats: number, work: (keys: ArrayLike<unknown>) => number) {
    const fresh = prepare(source);
    let input = fresh();
    let result = 0;
    const nanos = nanosPerOperation(
      source.length * repeats,
      () => {
        for (let i = 0; i < repeats; i++) result = work(input);
      },
      { before: () => (input = fresh()), samples: source.length > MILLION ? 1 : 3 },
    );
    checksum += ` ${result}`;
    return nanos;
  }

  const metrics = {
    insert: time(present, builds, (input) => {
      collection = create();
      insert(collection, input);
      return (collection as Set<unknown>).size;
    }),
    hit: time(sample(present), 1, (input) => lookUp(collection, input)),
    miss: time(sample(absent), 1, (input) => lookUp(collection, input)),
  };
  return { metrics, checksum };
}

function contest(
  id: string,
  [ours, builtin]: [new () => unknown, MapConstructor | SetConstructor],
  run: (create: () => never) => Trial,
  rows: Row[],
  quick = false,
): Scenario {
  const contender = (Class: new () => unknown) => () => run(() => new Class() as never);
  const contenders = { unboxed: contender(ours), [builtin.name]: contender(builtin) };
  return { id: `tables/${id}`, unit: "ns/op", quick, contenders, rows };
}

/** The mean of the three operations, and then each of them. */
function meanAndEach(name: string, floor?: number, target?: number, eachTarget?: number): Row[] {
  return [
    { label: `${name}: mean of insert, hit, miss`, metrics: ALL_THREE, floor, target },
    ...ALL_THREE.map((key) => ({ label: `${name}: ${key}`, metrics: [key], target: eachTarget })),
  ];
}

function intMap(count: number, rows: Row[]): Scenario {
  const run = (create: () => never) => insertHitMiss(create, INT_MAP, randomInts(count * 2));
  return contest(`int32/${label(count)}`, [Int32ToInt32Map, Map], run, rows, count <= MILLION);
}

function filled(create: () => Map<number, number>, keys: Int32Array): Map<number, number> {
  const map = create();
  INT_MAP.insert(map, keys);
  return map;
}

function iterate(create: () => Map<number, number>): Trial {
  const map = filled(create, randomInts(MILLION));
  const sums = [0, 0];
  const forEach = nanosPerOperation(MILLION, () => {
    let sum = 0;
    map.forEach((value, key) => {
      sum = (sum + (value ^ key)) | 0;
    });
    sums[0] = sum;
  });
  const forOf = nanosPerOperation(MILLION, () => {
    let sum = 0;
    for (const [key, value] of map) sum = (sum + (value ^ key)) | 0;
    sums[1] = sum;
  });
  return { metrics: { forEach, forOf }, checksum: sums.join() };
}

/** Each step deletes a key at random and adds a new one. A sample spans several rebuilds. */
function churn(create: () => Map<number, number>): Trial {
  const steps = 2 * MILLION;
  const newKey = distinctInts(1);
  const live = new Int32Array(MILLION).map(newKey);
  const map = filled(create, live);
  shuffle(live);
  let misses = 0;
  const step = nanosPerOperation(
    steps,
    () => {
      for (let i = 0; i < steps; i++) {
        if (!map.delete(live[i % MILLION])) misses++;
        live[i % MILLION] = newKey();
        map.set(live[i % MILLION], i);
      }
    },
    { samples: 1, before: () => shuffle(live) },
  );
  return { metrics: { step }, checksum: `${map.size} ${misses}` };
}

function buildTiny(create: () => Map<number, number>): Trial {
  const all = randomInts(8 * 1024);
  const inputs = Array.from({ length: 1024 }, (_, i) => all.subarray(i * 8, i * 8 + 8));
  const maps: Map<number, number>[] = [];
  const build = nanosPerOperation(all.length, () => {
    for (let i = 0; i < inputs.length; i++) maps[i] = filled(create, inputs[i]);
  });
  return { metrics: { build }, checksum: maps.reduce((sum, map) => sum + map.size, 0) };
}

function sameStrings(create: () => Set<unknown>): Trial {
  const keys = parser(randomInts(MILLION), textOf16)();
  const set = create();
  SET.insert(set, keys);
  shuffle(keys);
  let checksum = 0;
  const hit = nanosPerOperation(MILLION, () => {
    checksum = SET.lookUp(set, keys);
  });
  return { metrics: { hit }, checksum };
}

/** Our own cost on patterned keys against random ones: at most 1.5 times, so a floor of 0.67. */
function pattern(
  name: string,
  Class: new () => unknown,
  keys: () => Keys,
  random: typeof keys,
): Scenario {
  const workload = (Class === LongSet ? SET : INT_MAP) as Workload<unknown>;
  const run = (source: () => Keys) => () => {
    const { metrics } = insertHitMiss(() => new Class(), workload, source());
    return { metrics, checksum: "the keys differ" };
  };
  return {
    id: `tables/pattern/${name.replaceAll(" ", "-")}`,
    unit: "ns/op",
    contenders: { unboxed: run(keys), "unboxed, random keys": run(random) },
    rows: [{ label: `${Class.name}, 1M ${name}: mean`, metrics: ALL_THREE, floor: 0.67 }],
  };
}

const ints = () => randomInts(2 * MILLION);
const longs = () => randomLongs(2 * MILLION);
/** The strings are parsed anew before each sample, off the clock. */
const fresh = (textOf: (x: number) => string) => (keys: Keys) => parser(keys as Int32Array, textOf);
const multiples = (step: number) => () => new Int32Array(2 * MILLION).map((_, i) => i * step);

export const scenarios: Scenario[] = [
  intMap(MILLION, meanAndEach("Int32ToInt32Map, 1M", 2, 3, 2)),
  intMap(100_000, meanAndEach("Int32ToInt32Map, 100k", 1.3, 2.5)),
  intMap(10 * MILLION, meanAndEach("Int32ToInt32Map, 10M", 1.3, 2.5)),
  intMap(1000, [
    { label: "Int32ToInt32Map, 1k: hit", metrics: ["hit"], floor: 0.9, target: 2 },
    { label: "Int32ToInt32Map, 1k: miss", metrics: ["miss"], floor: 0.9, target: 2 },
    { label: "Int32ToInt32Map, 1k: build", metrics: ["insert"], target: 0.7 },
  ]),
  contest("int32/8", [Int32ToInt32Map, Map], buildTiny, [
    { label: "Int32ToInt32Map, 8 keys: build", metrics: ["build"], target: 0.7 },
  ]),
  contest(
    "objects/1M",
    [Int32Map, Map],
    (create) => insertHitMiss(create, objectMap(MILLION), ints()),
    meanAndEach("Int32Map to objects, 1M", 1.5, 2.5),
  ),
  contest(
    "long/1M",
    [LongSet, Set],
    (create) => insertHitMiss(create, SET, longs()),
    meanAndEach("LongSet, 1M", 5, 9),
    true,
  ),
  contest(
    "float64/1M",
    [Float64Set, Set],
    (create) => insertHitMiss(create, SET, timestamps(2 * MILLION)),
    meanAndEach("Float64Set, 1M timestamps", 3, 6),
  ),
  contest(
    "string/fresh",
    [StringSet, Set],
    (create) => insertHitMiss(create, SET, ints(), fresh(textOf16)),
    meanAndEach("StringSet, 1M fresh strings of 16 characters", 2, 3.5),
    true,
  ),
  contest(
    "string/mixed",
    [StringSet, Set],
    (create) => insertHitMiss(create, SET, ints(), fresh(textOf8To24)),
    [{ label: "StringSet, 1M fresh strings of 8 to 24 characters: mean", metrics: ALL_THREE }],
  ),
  contest("string/same", [StringSet, Set], sameStrings, [
    { label: "StringSet, 1M, the very strings stored: hit", metrics: ["hit"], target: 0.6 },
  ]),
  contest("iterate", [Int32ToInt32Map, Map], iterate, [
    { label: "Int32ToInt32Map, 1M: forEach", metrics: ["forEach"], floor: 0.7, target: 1.2 },
    { label: "Int32ToInt32Map, 1M: for...of", metrics: ["forOf"], floor: 0.7, target: 1.2 },
  ]),
  contest("churn", [Int32ToInt32Map, Map], churn, [
    { label: "Int32ToInt32Map, 1M: delete one, add one", metrics: ["step"], floor: 1, target: 2.5 },
  ]),
  pattern("sequential keys", Int32ToInt32Map, multiples(1), ints),
  pattern("multiples of 1024", Int32ToInt32Map, multiples(1024), ints),
  pattern("time-ordered ids", LongSet, () => timeOrderedIds(2 * MILLION), longs),
];

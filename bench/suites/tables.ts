import { Int32ToInt32Map, LongSet, StringSet } from "unboxed";
import { UnorderedInt32ToInt32Map } from "unboxed/unordered";
import { parser, randomInts, randomLongs, textOf8To24, textOf16, timeOrderedIds } from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";
import {
  ALL_THREE,
  contest,
  EACH,
  filled,
  INT_MAP,
  insertHitMiss,
  type Keys,
  MILLION,
  rowsFor,
  SET,
  type Workload,
} from "../workloads.js";

export const title = "Other work on sets and maps";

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

/** Builds `count` maps of `size` keys, each time in place of the last, for at least `samples` times. */
const buildMany =
  (count: number, size: number, samples: number) =>
  (create: () => Map<number, number>): Trial => {
    const all = randomInts(count * size);
    const inputs = Array.from({ length: count }, (_, i) => all.subarray(i * size, (i + 1) * size));
    const maps: Map<number, number>[] = [];
    const work = () => {
      for (let i = 0; i < inputs.length; i++) maps[i] = filled(create, inputs[i]);
    };
    const build = nanosPerOperation(all.length, work, { samples });
    return { metrics: { build }, checksum: maps.reduce((sum, map) => sum + map.size, 0) };
  };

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
/** The strings are parsed anew before each sample. */
const fresh = (textOf: (x: number) => string) => ({
  prepare: (keys: Keys) => parser(keys as Int32Array, textOf),
});
const multiples = (step: number) => () => new Int32Array(2 * MILLION).map((_, i) => i * step);

const INT_MAPS: Parameters<typeof contest>[1] = [Map, Int32ToInt32Map, UnorderedInt32ToInt32Map];

export const scenarios: Scenario[] = [
  // Long enough for memory to come round again, which the inserts of `lookups/int32/1k` are not.
  contest("tables/int32/1k", INT_MAPS, buildMany(32, 1000, 400), [
    ...rowsFor("Int32ToInt32Map, 1k keys, over and over", { build: [] }),
    ...rowsFor("UnorderedInt32ToInt32Map, 1k keys, over and over", { build: [] }),
  ]),
  {
    ...contest(
      "tables/string/fresh",
      [Set, StringSet],
      (create) => insertHitMiss(create, SET, ints(), fresh(textOf16)),
      rowsFor("StringSet, 1M fresh strings of 16 characters", { ...EACH, mean: [2, 3.5] }),
      true,
    ),
    headline: true,
  },
  contest(
    "tables/string/mixed",
    [Set, StringSet],
    (create) => insertHitMiss(create, SET, ints(), fresh(textOf8To24)),
    rowsFor("StringSet, 1M fresh strings of 8 to 24 characters", { mean: [] }),
  ),
  contest(
    "tables/string/same",
    [Set, StringSet],
    sameStrings,
    rowsFor("StringSet, 1M, the very strings stored", { hit: [undefined, 0.6] }),
  ),
  contest("tables/iterate", INT_MAPS, iterate, [
    ...rowsFor("Int32ToInt32Map, 1M", { forEach: [0.7, 1.2], forOf: [0.7, 1.2] }),
    ...rowsFor("UnorderedInt32ToInt32Map, 1M", { forEach: [0.8, 1.2], forOf: [] }),
  ]),
  contest("tables/churn", INT_MAPS, churn, [
    ...rowsFor("Int32ToInt32Map, 1M", { step: [1, 2.5] }),
    ...rowsFor("UnorderedInt32ToInt32Map, 1M", { step: [] }),
  ]),
  pattern("sequential keys", Int32ToInt32Map, multiples(1), ints),
  pattern("multiples of 1024", Int32ToInt32Map, multiples(1024), ints),
  pattern("time-ordered ids", LongSet, () => timeOrderedIds(2 * MILLION), longs),
];

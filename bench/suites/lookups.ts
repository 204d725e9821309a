import { Float64Set, Int32Map, Int32ToInt32Map, LongSet } from "unboxed";
import {
  UnorderedFloat64Set,
  UnorderedInt32Map,
  UnorderedInt32ToInt32Map,
  UnorderedLongSet,
} from "unboxed/unordered";
import { label, randomInts, randomLongs, timestamps } from "../keys.js";
import type { Scenario } from "../scenario.js";
import {
  contest,
  EACH,
  type Goals,
  INT_MAP,
  insertHitMiss,
  MILLION,
  objectMap,
  rowsFor,
  SET,
} from "../workloads.js";

export const title = "Inserting and looking up";

type Classes = Required<Parameters<typeof contest>[1]>;

function bothFamilies(
  id: string,
  what: string,
  classes: Classes,
  run: Parameters<typeof contest>[2],
  goals: Goals[],
): Scenario {
  const rows = classes.slice(1).flatMap(({ name }, i) => rowsFor(`${name}, ${what}`, goals[i]));
  const isQuick = /^(int32\/(1k|100k|1M)|long.*)$/.test(id);
  const headline = id === "int32/1M" || id === "long/1M";
  return { ...contest(`lookups/${id}`, classes, run, rows, isQuick), headline };
}

const INT_MAPS: Classes = [Map, Int32ToInt32Map, UnorderedInt32ToInt32Map];

function randomKeys(count: number, ...goals: Goals[]): Scenario {
  const run = (create: () => never) =>
    insertHitMiss(create, INT_MAP, randomInts(count * 2), { withHalf: true });
  const all = goals.map((some) => ({ ...EACH, half: [], ...some }) as Goals);
  return bothFamilies(`int32/${label(count)}`, label(count), INT_MAPS, run, all);
}

/** The ids from 1,000 up. The misses are those that follow. */
function narrowIds(count: number, ...goals: Goals[]): Scenario {
  const ids = () => new Int32Array(count * 2).map((_, i) => 1000 + i);
  const run = (create: () => never) => insertHitMiss(create, INT_MAP, ids(), { isRun: true });
  const all = goals.map((some) => ({ insert: [], hit: [], miss: [], ...some }) as Goals);
  return bothFamilies(`ids/${label(count)}`, `${label(count)} consecutive ids`, INT_MAPS, run, all);
}

const LARGE_UNORDERED: Goals = { mean: [2.5, 4], hit: [2, 3], half: [2, 3] };

export const scenarios: Scenario[] = [
  randomKeys(1000, { insert: [0.8, 1.5], hit: [0.9, 2], miss: [0.9, 2] }, {}),
  randomKeys(10_000, { hit: [1.35, 2] }, { hit: [1.8, 3] }),
  randomKeys(100_000, { mean: [1.3, 2.5] }, {}),
  randomKeys(800_000, {}, LARGE_UNORDERED),
  randomKeys(MILLION, { mean: [2, 3], hit: [1.2, 1.6] }, LARGE_UNORDERED),
  randomKeys(10 * MILLION, { mean: [1.3, 2.5], hit: [1, 1.3] }, { hit: [1.6, 2.5] }),
  narrowIds(10_000, { hit: [2, 3] }, {}),
  narrowIds(MILLION, { insert: [4, 6] }, { insert: [4, 6], hit: [3, 5] }),
  bothFamilies(
    "objects/1M",
    "1M objects",
    [Map, Int32Map, UnorderedInt32Map],
    (create) => insertHitMiss(create, objectMap(MILLION), randomInts(2 * MILLION)),
    [
      { ...EACH, mean: [1.5, 2.5] },
      { ...EACH, hit: [1.5, 2.2] },
    ],
  ),
  bothFamilies(
    "long/1M",
    "1M",
    [Set, LongSet, UnorderedLongSet],
    (create) => insertHitMiss(create, SET, randomLongs(2 * MILLION)),
    [
      { ...EACH, mean: [5, 9] },
      { ...EACH, mean: [6, 10], hit: [5.5, 9] },
    ],
  ),
  bothFamilies(
    "float64/1M",
    "1M timestamps",
    [Set, Float64Set, UnorderedFloat64Set],
    (create) => insertHitMiss(create, SET, timestamps(2 * MILLION)),
    [{ ...EACH, mean: [3, 6] }, EACH],
  ),
];

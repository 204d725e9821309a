import { Int32ToInt32Map, StringMap } from "unboxed";
import { UnorderedInt32ToInt32Map } from "unboxed/unordered";
import { flat, randomInts, textOf16 } from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { distinctInts } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";
import {
  contest,
  filled,
  type Goals,
  INT_MAP,
  insertHitMiss,
  type Keys,
  rowsFor,
} from "../workloads.js";

export const title = "Small collections";

type Create = () => Map<unknown, number>;

const ints = (count: number) => Array.from(randomInts(count));
/** Of 8 to 12 characters. */
const strings = (count: number) =>
  ints(count).map((x) => flat(textOf16(x).slice(4 + ((x >>> 0) % 5))));

/** Builds one map of `size` keys after another, and reads each key back. */
function buildAndRead(create: Create, size: number, keysOf: (count: number) => unknown[]): Trial {
  const keys = keysOf(8000);
  const inputs = Array.from({ length: keys.length / size }, (_, i) =>
    keys.slice(i * size, (i + 1) * size),
  );
  const maps: unknown[] = [];
  let checksum = 0;
  const build = nanosPerOperation(keys.length, () => {
    checksum = 0;
    for (let i = 0; i < inputs.length; i++) {
      const map = create();
      INT_MAP.insert(map, inputs[i]);
      checksum += INT_MAP.lookUp(map, inputs[i]);
      maps[i] = map;
    }
  });
  return { metrics: { build }, checksum };
}

const HIT_SIZES = [100, 300, 1000];

function hitSameStrings(create: Create): Trial {
  const next = distinctInts(2);
  const sums: number[] = [];
  const nanos = HIT_SIZES.map((size, i) => {
    const keys = strings(size);
    const picks = Array.from({ length: 100_000 }, () => keys[(next() >>> 0) % size]);
    const map = create();
    INT_MAP.insert(map, keys);
    return [size, nanosPerOperation(picks.length, () => (sums[i] = INT_MAP.lookUp(map, picks)))];
  });
  return { metrics: Object.fromEntries(nanos), checksum: sums.join() };
}

/** Maps of 1 to `largest` keys, in no order of size. */
function tinyInputs(count: number, largest: number): Int32Array[] {
  const keys = randomInts(count + largest);
  return Array.from({ length: count }, (_, i) =>
    keys.subarray(i, i + 1 + ((keys[i] >>> 0) % largest)),
  );
}

function iterateTiny(create: () => Map<number, number>): Trial {
  const maps = tinyInputs(10_000, 8).map((keys) => filled(create, keys));
  const entries = maps.reduce((sum, { size }) => sum + size, 0);
  const sums = [0, 0, 0];
  const forEach = nanosPerOperation(entries, () => {
    let sum = 0;
    const visit = (value: number, key: number) => {
      sum = (sum + (value ^ key)) | 0;
    };
    for (const map of maps) map.forEach(visit);
    sums[0] = sum;
  });
  const forOf = nanosPerOperation(entries, () => {
    let sum = 0;
    for (const map of maps) for (const [key, value] of map) sum = (sum + (value ^ key)) | 0;
    sums[1] = sum;
  });
  const keys = nanosPerOperation(entries, () => {
    let sum = 0;
    for (const map of maps) for (const key of map.keys()) sum = (sum + key) | 0;
    sums[2] = sum;
  });
  return { metrics: { forEach, forOf, keys }, checksum: sums.join() };
}

/** Times a map of 100k keys, by code that has or has not just worked on small maps of its class. */
function mix(id: string, Class: new () => Map<number, number>): Scenario {
  const create = () => new Class();
  const run = (smallMaps: number) => () => {
    const inputs = tinyInputs(smallMaps, 16);
    const prepare = (large: Keys) => () => {
      for (const keys of inputs) INT_MAP.lookUp(filled(create, keys), keys);
      return large;
    };
    return insertHitMiss<Map<unknown, number>>(create, INT_MAP, randomInts(200_000), { prepare });
  };
  return {
    id: `small/mix/${id}`,
    unit: "ns/op",
    contenders: { unboxed: run(5000), "unboxed, large maps alone": run(0) },
    rows: ["insert", "hit", "miss"].map((metric) => ({
      label: `${Class.name}, 100k, at one call site with small maps: ${metric}`,
      metrics: [metric],
      floor: 0.9,
      target: 1,
    })),
  };
}

const INT_MAPS: Parameters<typeof contest>[1] = [Map, Int32ToInt32Map, UnorderedInt32ToInt32Map];

const intRows = (what: string, goals: Goals) =>
  ["Int32ToInt32Map", "UnorderedInt32ToInt32Map"].flatMap((name) =>
    rowsFor(`${name}, ${what}`, goals),
  );

const buildStrings = (size: number, floor: number) =>
  contest(
    `small/build/string/${size}`,
    [Map, StringMap],
    (create) => buildAndRead(create, size, strings),
    rowsFor(`StringMap, ${size} keys, each read once`, { build: [floor, 1] }),
  );

export const scenarios: Scenario[] = [
  contest(
    "small/build/int32/8",
    INT_MAPS,
    (create) => buildAndRead(create, 8, ints),
    intRows("8 keys, each read once", { build: [0.6, 1] }),
    true,
  ),
  buildStrings(8, 0.45),
  buildStrings(100, 0.6),
  contest(
    "small/hit/string",
    [Map, StringMap],
    hitSameStrings,
    HIT_SIZES.map((size) => ({
      label: `StringMap, ${size} keys, the very strings stored: hit`,
      metrics: [`${size}`],
      floor: 0.7,
      target: 1,
    })),
  ),
  contest(
    "small/iterate",
    INT_MAPS,
    iterateTiny,
    intRows("1 to 8 keys", { forEach: [], forOf: [], keys: [] }),
  ),
  mix("ordered", Int32ToInt32Map),
  mix("unordered", UnorderedInt32ToInt32Map),
];

import * as unboxed from "unboxed";
import { label, randomInts, textOf16 } from "../keys.js";
import { bytesPerEntry, nanosPerOperation } from "../measure.js";
import { distinctInts, skewedRanks } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Caches";

interface Cache {
  readonly size: number;
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
}
type Create = (max: number) => Cache;
type OurClass = new (options: { max: number }) => Cache;

const PEERS: Record<string, () => Promise<Create>> = {
  async "mnemonist LRUMap"() {
    const { LRUMap } = await import("mnemonist");
    return (max) => new LRUMap(max);
  },
  async "mnemonist LRUCache"() {
    const { LRUCache } = await import("mnemonist");
    return (max) => new LRUCache(max);
  },
  async "lru-cache"() {
    const { LRUCache } = await import("lru-cache");
    return (max) => new LRUCache({ max });
  },
  async "lru.min"() {
    const { createLRU } = await import("lru.min");
    return (max) => createLRU({ max });
  },
  async "toad-cache"() {
    const { LruMap } = await import("toad-cache");
    return (max) => new LruMap(max);
  },
};

function contenders(Class: OurClass, run: (create: Create) => Trial): Scenario["contenders"] {
  const peers = Object.entries(PEERS).map(([name, load]) => [name, async () => run(await load())]);
  return { unboxed: () => run((max) => new Class({ max })), ...Object.fromEntries(peers) };
}

interface Workload {
  readonly name: string;
  readonly Class: OurClass;
  readonly keyOf?: (x: number) => unknown;
  readonly value?: unknown;
}

/** Get, and set on a miss, over ten times as many keys as fit, with Zipf's skew. */
function getOrSet(create: Create, max: number, { keyOf, value = 1 }: Workload): Trial {
  const ints = randomInts(max * 10);
  const universe = keyOf ? Array.from(ints, keyOf) : ints;
  const ranks = skewedRanks(Math.max(1_000_000, max * 4), ints.length);
  const keys = keyOf
    ? Array.from(ranks, (rank) => universe[rank])
    : ranks.map((rank) => ints[rank]);
  const cache = create(max);
  // Full from the start, so that every miss evicts.
  for (let i = 0; i < max; i++) cache.set(universe[max - i], value);
  let misses = 0;
  const operation = nanosPerOperation(
    keys.length,
    () => {
      misses = 0;
      for (let i = 0; i < keys.length; i++) {
        if (cache.get(keys[i]) !== undefined) continue;
        cache.set(keys[i], value);
        misses++;
      }
    },
    { samples: 2 },
  );
  return { metrics: { operation }, checksum: misses };
}

function speed(id: string, max: number, workload: Workload, goal?: Partial<Row>): Scenario {
  return {
    id: `caches/${id}/${label(max)}`,
    unit: "ns/op",
    quick: id === "int32" && max <= 10_000,
    contenders: contenders(workload.Class, (create) => getOrSet(create, max, workload)),
    rows: [{ label: `${workload.name}, ${label(max)} entries`, metrics: ["operation"], ...goal }],
  };
}

function fullAfterChurn(create: Create): Trial {
  return bytesPerEntry((max) => {
    const cache = create(max);
    const next = distinctInts(1);
    for (let i = 0; i < max * 2; i++) cache.set(next(), i);
    return cache;
  });
}

const INTS: Workload = { name: "Int32ToInt32LruCache", Class: unboxed.Int32ToInt32LruCache };
const GOAL = { floor: 3, target: 4.5 };

export const scenarios: Scenario[] = [
  speed("int32", 10_000, INTS, GOAL),
  speed("int32", 500_000, INTS, GOAL),
  speed("objects", 10_000, {
    name: "Int32LruCache to objects",
    Class: unboxed.Int32LruCache,
    value: {},
  }),
  speed("long", 10_000, {
    name: "LongToInt32LruCache",
    Class: unboxed.LongToInt32LruCache,
    keyOf: (x) => BigInt(x) * 0x7654321n,
  }),
  speed("string", 10_000, {
    name: "StringToInt32LruCache, strings reused",
    Class: unboxed.StringToInt32LruCache,
    keyOf: (x) => JSON.parse(`"${textOf16(x)}"`),
  }),
  {
    id: "caches/memory",
    unit: "bytes/entry",
    once: true,
    contenders: contenders(INTS.Class, fullAfterChurn),
    rows: [
      { label: `${INTS.name}, full, after churn`, metrics: ["bytes"], floor: 2.5, target: 3.5 },
    ],
  },
];

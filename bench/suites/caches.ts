import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as unboxed from "unboxed";
import { label, randomInts, textOf16 } from "../keys.js";
import { bytesPerEntry, nanosPerOperation, timeOnce } from "../measure.js";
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

/** For us and, but for `eviction`, for lru-cache. */
interface Options {
  readonly eviction?: "s3-fifo";
  readonly ttl?: number;
  readonly ttlResolution?: number;
}

const PEERS: Record<string, (options: Options) => Promise<Create>> = {
  async "mnemonist LRUMap"() {
    const { LRUMap } = await import("mnemonist");
    return (max) => new LRUMap(max);
  },
  async "mnemonist LRUCache"() {
    const { LRUCache } = await import("mnemonist");
    return (max) => new LRUCache(max);
  },
  async "lru-cache"({ eviction: _, ...options }) {
    const { LRUCache } = await import("lru-cache");
    return (max) => new LRUCache({ max, ...options });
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

interface Workload {
  readonly name: string;
  readonly Class: OurClass;
  readonly options?: Options;
  /** By default, all. */
  readonly peers?: readonly string[];
  readonly keyOf?: (x: number) => unknown;
  readonly value?: unknown;
}

function contenders(
  { Class, options = {}, peers = Object.keys(PEERS) }: Workload,
  run: (create: Create) => Trial,
): Scenario["contenders"] {
  const theirs = peers.map((name) => [name, async () => run(await PEERS[name](options))]);
  const ours = () => run((max) => new Class({ max, ...options }));
  return { unboxed: ours, ...Object.fromEntries(theirs) };
}

/** Get, and set on a miss, over ten times as many keys as fit, with Zipf's skew. */
function getOrSet(create: Create, max: number, { keyOf, value = 1, options }: Workload): Trial {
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
  return trialOf(operation, misses / keys.length, options);
}

/**
 * The same, timed once over requests that have not come before. A large cache holds nearly all the
 * keys of one pass, so to repeat it would favour S3-FIFO, which is good at loops.
 */
function getOrSetOnce(create: Create, max: number, { options }: Workload): Trial {
  const ints = randomInts(max * 10);
  const keys = skewedRanks(max * 5, ints.length).map((rank) => ints[rank]);
  const cache = create(max);
  for (let i = 0; i < max; i++) cache.set(ints[max - i], 1);
  function serve(from: number, to: number): number {
    let misses = 0;
    for (let i = from; i < to; i++) {
      if (cache.get(keys[i]) !== undefined) continue;
      cache.set(keys[i], 1);
      misses++;
    }
    return misses;
  }
  for (let i = 0; i < max * 3; i += 1000) serve(i, i + 1000);
  const start = performance.now();
  const misses = serve(max * 3, max * 5);
  return trialOf(((performance.now() - start) * 1e6) / (max * 2), misses / (max * 2), options);
}

function trialOf(operation: number, missRatio: number, options?: Options): Trial {
  if (!options?.eviction) return { metrics: { operation }, checksum: missRatio };
  // Two policies miss differently, so there is nothing to check them by.
  const notes = { misses: `${(missRatio * 100).toFixed(1)}%` };
  return { metrics: { operation }, checksum: "", notes };
}

function speed(id: string, max: number, workload: Workload, goal?: Partial<Row>): Scenario {
  const run = workload.options && max > 10_000 ? getOrSetOnce : getOrSet;
  return {
    id: `caches/${id}/${label(max)}`,
    unit: "ns/op",
    quick: id === "int32" && max <= 10_000,
    contenders: contenders(workload, (create) => run(create, max, workload)),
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

/** A peer has one policy, which is measured once and stands against both of ours. */
function memory(lru: Create, s3Fifo?: Create): Trial {
  const { metrics, checksum } = fullAfterChurn(lru);
  const { bytes } = s3Fifo ? fullAfterChurn(s3Fifo).metrics : metrics;
  return { metrics: { ...metrics, s3Fifo: bytes }, checksum };
}

/** Batches of overlapping `fetch` calls, whose loads resolve at once. */
async function fetchAll(Class: new (options: object) => { fetch(key: number): Promise<unknown> }) {
  const ints = randomInts(100_000);
  const keys = Array.from(skewedRanks(100_000, ints.length), (rank) => ints[rank]);
  let loads = 0;
  const cache = new Class({ max: 10_000, fetchMethod: async () => ++loads });
  async function serve(): Promise<void> {
    for (let i = 0; i < keys.length; i += 100) {
      await Promise.all(keys.slice(i, i + 100).map((key) => cache.fetch(key)));
    }
  }
  await serve();
  const [seconds] = await timeOnce(serve);
  return { metrics: { operation: (seconds * 1e9) / keys.length }, checksum: loads };
}

/**
 * Public traces by headissue GmbH and Jens Wilke (CC BY 4.0), gzipped, with a big-endian int32 for
 * each request. Each comes with a capacity, and the ratio to reach there.
 */
const TRACES: [name: string, max: number, target: number][] = [
  ["web07", 500, 1.069],
  ["web07", 3000, 1.048],
  ["web12", 500, 1.102],
  ["web12", 3000, 1.078],
  ["orm-busy", 625, 1.146],
  ["orm-busy", 5000, 1.028],
];

type FetchingClass = new (options: object) => Cache & { fetch(key: number): Promise<unknown> };

/** Replays each trace by `get` and `set`, and again by `fetch`, which must miss as often. */
async function replayTraces(
  folder: string,
  Class: FetchingClass,
  options?: Options,
): Promise<Trial> {
  const metrics: Record<string, number> = {};
  let requests = 0;
  for (const [name, max] of TRACES) {
    const trace = gunzipSync(readFileSync(join(folder, `${name}.i32be.gz`)));
    let misses = 0;
    let loads = 0;
    const cache = new Class({ max, ...options });
    const fetching = new Class({ max, ...options, fetchMethod: async () => ++loads });
    for (let at = 0; at < trace.length; at += 4, requests++) {
      const key = trace.readInt32BE(at);
      if (cache.get(key) === undefined) cache.set(key, ++misses);
      await fetching.fetch(key);
    }
    if (loads !== misses) throw new Error(`${name}: ${loads} misses by fetch, ${misses} by get`);
    metrics[`${name} ${max}`] = (misses * 400) / trace.length;
  }
  return { metrics, checksum: requests };
}

/** The traces are not in the repository: `CACHE_TRACES` names their folder. */
function hitRatios(folder: string): Scenario {
  return {
    id: "caches/traces",
    unit: "misses in 100 requests",
    once: true,
    contenders: {
      unboxed: () => replayTraces(folder, unboxed.Int32ToInt32LruCache, S3_FIFO.options),
      "lru-cache": async () => replayTraces(folder, (await import("lru-cache")).LRUCache as never),
    },
    rows: TRACES.map(([name, max, target]) => ({
      label: `S3-FIFO, ${max} entries, on ${name} (headissue GmbH, Jens Wilke; CC BY 4.0)`,
      metrics: [`${name} ${max}`],
      floor: 1,
      target,
    })),
  };
}

const INTS: Workload = { name: "Int32ToInt32LruCache", Class: unboxed.Int32ToInt32LruCache };
const GOAL = { floor: 2.5, target: 4.5 };

const S3_FIFO: Workload = {
  ...INTS,
  name: `${INTS.name}, S3-FIFO`,
  options: { eviction: "s3-fifo" },
  // The other two take twice as long in the rows above.
  peers: ["mnemonist LRUMap", "lru-cache", "lru.min"],
};
const S3_FIFO_GOAL = { floor: 2.5, target: 5 };

function withTtl(ttlResolution: number, max: number): Scenario {
  const name = `${INTS.name} with ttl, ttlResolution ${ttlResolution}`;
  const options = { ttl: 3_600_000, ttlResolution };
  const workload = { ...INTS, name, options, peers: ["lru-cache"] };
  return speed(`ttl-${ttlResolution}`, max, workload, { floor: 2, target: 3.5 });
}

const { CACHE_TRACES } = process.env;

export const scenarios: Scenario[] = [
  speed("int32", 10_000, INTS, GOAL),
  speed("int32", 500_000, INTS, GOAL),
  withTtl(0, 10_000),
  withTtl(0, 500_000),
  withTtl(1, 10_000),
  speed("s3-fifo", 10_000, S3_FIFO, S3_FIFO_GOAL),
  speed("s3-fifo", 500_000, S3_FIFO, S3_FIFO_GOAL),
  {
    id: "caches/fetch",
    unit: "ns/op",
    contenders: {
      unboxed: () => fetchAll(unboxed.Int32LruCache),
      "lru-cache": async () => fetchAll((await import("lru-cache")).LRUCache as never),
    },
    rows: [{ label: "Int32LruCache, fetch, 10k entries", metrics: ["operation"] }],
  },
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
  speed(
    "string",
    1000,
    {
      name: "StringLruCache, strings reused",
      Class: unboxed.StringLruCache,
      peers: ["lru-cache"],
      keyOf: (x) => JSON.parse(`"${textOf16(x)}"`),
    },
    { floor: 0.8, target: 1.5 },
  ),
  {
    id: "caches/memory",
    unit: "bytes/entry",
    once: true,
    contenders: {
      ...contenders(INTS, (create) => memory(create)),
      unboxed: () =>
        memory(
          (max) => new INTS.Class({ max }),
          (max) => new INTS.Class({ max, ...S3_FIFO.options }),
        ),
    },
    rows: [
      { label: `${INTS.name}, full, after churn`, metrics: ["bytes"], floor: 2.5, target: 3.5 },
      { label: `${S3_FIFO.name}, full, after churn`, metrics: ["s3Fifo"], floor: 2.5, target: 4 },
    ],
  },
  ...(CACHE_TRACES ? [hitRatios(CACHE_TRACES)] : []),
];

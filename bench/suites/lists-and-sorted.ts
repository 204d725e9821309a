import { Int32List } from "unboxed/lists";
import { Int32PriorityQueue, Int32SortedMap } from "unboxed/sorted";
import { bytesInUse } from "../../examples/memory.js";
import { randomInts } from "../keys.js";
import { bytesPerEntry, nanosPerOperation } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "Lists and sorted";

const MILLION = 1_000_000;

// Lists

interface List {
  readonly length: number;
  push(value: number): unknown;
  at(index: number): number | undefined;
}

function pushed(list: List, count: number): List {
  for (let i = 0; i < count; i++) list.push(i);
  return list;
}

function pushes(make: () => List): Trial {
  const count = 5 * MILLION;
  let checksum = 0;
  const push = nanosPerOperation(count, () => {
    checksum = pushed(make(), count).at(-1) as number;
  });
  // A mean over lengths at different fills, since either side may just have grown.
  const bytes = [4, 4.5, 5, 5.5, 6].map((millions) => {
    const before = bytesInUse();
    const list = pushed(make(), millions * MILLION);
    return (bytesInUse() - before) / list.length;
  });
  return { metrics: { push, bytes: bytes.reduce((a, b) => a + b) / bytes.length }, checksum };
}

const lists: Scenario = {
  id: "lists/push",
  unit: "ns/op",
  contenders: { unboxed: () => pushes(() => new Int32List()), Array: () => pushes(() => []) },
  rows: [
    { label: "Int32List: 5M pushes", metrics: ["push"], floor: 2, target: 3.5 },
    { label: "Int32List: memory", metrics: ["bytes"], unit: "bytes/entry", floor: 1.5, target: 2 },
  ],
};

// Sorted maps

interface SortedMap {
  readonly size: number;
  set(key: number, value: number): unknown;
  get(key: number): number | undefined;
}

const SORTED_MAPS: Record<string, () => Promise<() => SortedMap>> = {
  unboxed: async () => () => new Int32SortedMap<number>(),
  async "sorted-btree"() {
    const { default: exported } = await import("sorted-btree");
    const BTree = exported.default ?? exported;
    // Its default comparator takes any type, and is slower.
    return () => new BTree(undefined, (a: number, b: number) => a - b);
  },
  async "@js-sdsl/ordered-map"() {
    const { OrderedMap } = await import("@js-sdsl/ordered-map");
    return () => {
      const map = new OrderedMap<number, number>([], (a, b) => a - b);
      return {
        get size() {
          return map.size();
        },
        set: (key, value) => map.setElement(key, value),
        get: (key) => map.getElementByKey(key),
      };
    };
  },
};

function filled(map: SortedMap, keys: Int32Array): SortedMap {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function insertAndHit(make: () => SortedMap): Trial {
  const keys = randomInts(MILLION);
  const probes = shuffle(keys.slice());
  const once = { samples: 1 };
  let map = make();
  let checksum = 0;
  function lookUp(): void {
    let sum = 0;
    for (let i = 0; i < MILLION; i++) sum = (sum + (map.get(probes[i]) as number) * (i & 7)) | 0;
    checksum = sum;
  }
  function fill(): void {
    map = filled(make(), keys);
  }
  const insert = nanosPerOperation(MILLION, fill, once);
  const hit = nanosPerOperation(MILLION, lookUp, once);
  return { metrics: { insert, hit }, checksum };
}

function amongSortedMaps(run: (make: () => SortedMap) => Trial): Scenario["contenders"] {
  return Object.fromEntries(
    Object.entries(SORTED_MAPS).map(([name, load]) => [name, async () => run(await load())]),
  );
}

const sortedSpeed: Scenario = {
  id: "sorted/speed",
  unit: "ns/op",
  contenders: amongSortedMaps(insertAndHit),
  rows: [
    {
      label: "Int32SortedMap, 1M random keys: mean of insert and hit",
      metrics: ["insert", "hit"],
      floor: 2,
      target: 3.5,
    },
    { label: "Int32SortedMap, 1M random keys: insert", metrics: ["insert"] },
    { label: "Int32SortedMap, 1M random keys: hit", metrics: ["hit"] },
  ],
};

const sortedMemory: Scenario = {
  id: "sorted/memory",
  unit: "bytes/entry",
  once: true,
  contenders: amongSortedMaps((make) =>
    bytesPerEntry((count) => filled(make(), randomInts(count))),
  ),
  rows: [{ label: "Int32SortedMap: memory", metrics: ["bytes"], floor: 1.3, target: 2 }],
};

// Shortest paths

const DEGREE = 4;

/** Edge `DEGREE * node + i` leads to `targets[edge]`, and is from 1 to 1,000 long. */
interface Graph {
  readonly targets: Int32Array;
  readonly lengths: Float64Array;
}

type TargetOf = (node: number, i: number, random: number) => number;

/** A torus of 1,000 by 1,000. As on a road map, few nodes wait at a time. */
const grid: TargetOf = (node, i) => (node + [1, 1000, MILLION - 1, MILLION - 1000][i]) % MILLION;
/** As in a social network, a large part of the nodes wait at once. */
const anywhere: TargetOf = (_node, _i, random) => random % MILLION;

function graphOf(targetOf: TargetOf): Graph {
  const next = distinctInts(5);
  const edges = new Int32Array(MILLION * DEGREE);
  return {
    targets: edges.map((_, edge) =>
      targetOf(Math.floor(edge / DEGREE), edge % DEGREE, next() >>> 0),
    ),
    lengths: new Float64Array(edges.length).map(() => 1 + ((next() >>> 0) % 1000)),
  };
}

type Search = (graph: Graph, distances: Float64Array) => void;

const byChangingPriorities: Search = ({ targets, lengths }, distances) => {
  const queue = new Int32PriorityQueue().set(0, 0);
  while (queue.size > 0) {
    const distance = queue.peekPriority() as number;
    const node = queue.pop() as number;
    for (let edge = node * DEGREE; edge < (node + 1) * DEGREE; edge++) {
      const through = distance + lengths[edge];
      if (through >= distances[targets[edge]]) continue;
      distances[targets[edge]] = through;
      queue.set(targets[edge], through);
    }
  }
};

async function byRepeatedPushes(): Promise<Search> {
  const { default: FlatQueue } = await import("flatqueue");
  return ({ targets, lengths }, distances) => {
    const queue = new FlatQueue<number>();
    queue.push(0, 0);
    while (queue.length > 0) {
      const distance = queue.peekValue() as number;
      const node = queue.pop() as number;
      if (distance > distances[node]) continue;
      for (let edge = node * DEGREE; edge < (node + 1) * DEGREE; edge++) {
        const through = distance + lengths[edge];
        if (through >= distances[targets[edge]]) continue;
        distances[targets[edge]] = through;
        queue.push(targets[edge], through);
      }
    }
  };
}

function shortestPaths(name: string, targetOf: TargetOf): Scenario {
  function run(search: Search): Trial {
    const graph = graphOf(targetOf);
    const distances = new Float64Array(MILLION);
    const before = () => distances.fill(Infinity).fill(0, 0, 1);
    const node = nanosPerOperation(MILLION, () => search(graph, distances), { before });
    const checksum = distances.reduce((sum, each) => (each < Infinity ? sum + each : sum));
    return { metrics: { node }, checksum };
  }
  return {
    id: `queue/${name}`,
    unit: "ns/node",
    contenders: {
      unboxed: () => run(byChangingPriorities),
      flatqueue: async () => run(await byRepeatedPushes()),
    },
    rows: [
      {
        label: `Int32PriorityQueue: shortest paths, ${name} graph of 1M nodes`,
        metrics: ["node"],
        floor: 0.9,
        target: 1.5,
      },
    ],
  };
}

export const scenarios: Scenario[] = [
  lists,
  sortedSpeed,
  sortedMemory,
  shortestPaths("grid", grid),
  shortestPaths("random", anywhere),
];

import { createRequire } from "node:module";
import { PackedMap } from "unboxed";
import { int, tuple } from "unboxed/serializers";
import { randomInts } from "../keys.js";
import { bytesPerEntry, nanosPerOperation } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "PackedMap";

const MILLION = 1_000_000;

/** A map from a pair of ints to an int. */
interface PairMap {
  readonly size: number;
  set(x: number, y: number, value: number): unknown;
  get(x: number, y: number): number | undefined;
}

function over<K>(map: Map<K, number>, keyOf: (x: number, y: number) => K): PairMap {
  return {
    get size() {
      return map.size;
    },
    set: (x, y, value) => map.set(keyOf(x, y), value),
    get: (x, y) => map.get(keyOf(x, y)),
  };
}

const packed = () =>
  over(new PackedMap({ keys: tuple(int, int), values: int }), (x, y): [number, number] => [x, y]);
const joined = () => over(new Map<string, number>(), (x, y) => `${x},${y}`);

/** The same bytes in a table of fixed-size buffers. */
function ronomon(): PairMap {
  const require = createRequire(import.meta.url);
  // It refuses to load where buffers can be longer than Node 20's.
  require("node:buffer").kMaxLength = 2 ** 32;
  const HashTable = require("@ronomon/hash-table");
  const table = new HashTable(8, 4, 1024, 2 * MILLION);
  const buffer = Buffer.alloc(12);
  const ints = new Int32Array(buffer.buffer, buffer.byteOffset, 3);
  return {
    get size() {
      return table.length;
    },
    set(x, y, value) {
      ints[0] = x;
      ints[1] = y;
      ints[2] = value;
      table.set(buffer, 0, buffer, 8);
    },
    get(x, y) {
      ints[0] = x;
      ints[1] = y;
      return table.get(buffer, 0, buffer, 8) ? ints[2] : undefined;
    },
  };
}

function speed(create: () => PairMap): Trial {
  const all = randomInts(2 * MILLION);
  const present = all.slice(0, MILLION);
  let map = create();
  const sums: number[] = [];
  // Each int is split into a pair of coordinates.
  const insert = nanosPerOperation(MILLION, () => {
    map = create();
    for (let i = 0; i < MILLION; i++) map.set(present[i] >> 16, present[i] & 0xffff, i);
  });
  const [hit, miss] = [shuffle(present), all.subarray(MILLION)].map((keys, which) =>
    nanosPerOperation(MILLION, () => {
      let sum = 0;
      for (let i = 0; i < MILLION; i++)
        sum = (sum + (map.get(keys[i] >> 16, keys[i] & 0xffff) ?? 1)) | 0;
      sums[which] = sum;
    }),
  );
  return { metrics: { insert, hit, miss }, checksum: sums.join() };
}

function memory(create: () => PairMap): Trial {
  return bytesPerEntry((count) => {
    const map = create();
    const next = distinctInts(1);
    for (let i = 0, x = next(); i < count; i++, x = next()) map.set(x >> 16, x & 0xffff, i);
    return map;
  });
}

const JOINED = "Map of joined strings";
const RONOMON = "@ronomon/hash-table";

function contest(name: string, unit: string, run: typeof speed, metrics: string[]): Scenario {
  return {
    id: `packed/${name}`,
    unit,
    once: name === "memory",
    contenders: {
      unboxed: () => run(packed),
      [JOINED]: () => run(joined),
      [RONOMON]: () => run(ronomon),
    },
    rows: [
      { label: `pairs of ints to ints: ${name}`, metrics, peers: [JOINED], target: 2 },
      { label: `pairs of ints to ints: ${name}`, metrics, peers: [RONOMON] },
    ],
  };
}

export const scenarios: Scenario[] = [
  contest("speed", "ns/op", speed, ["insert", "hit", "miss"]),
  contest("memory", "bytes/entry", memory, ["bytes"]),
];

import { once } from "node:events";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { Int32ToInt32Map, LongToLongMap } from "unboxed";
import { load, save } from "unboxed/node";
import { bytesInUse, peakBytes } from "../../examples/memory.js";
import { randomInts } from "../keys.js";
import { mebibytes, nanosPerOperation, timeOnce } from "../measure.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "Saving and sharing";

const TEN_MILLION = 10_000_000;
const READ_BACK = 3_000_000;

function filled<M extends Map<number, number>>(map: M, count = TEN_MILLION): M {
  for (const key of randomInts(count)) map.set(key, key >> 8);
  return map;
}

function readBack(bytes: Uint8Array, read: (bytes: Uint8Array) => Map<number, number>): Trial {
  let map = new Map<number, number>();
  const entry = nanosPerOperation(READ_BACK, () => (map = read(bytes)), { samples: 1 });
  let checksum = 0;
  for (const [key, value] of map) checksum = (Math.imul(checksum, 31) + key + value) | 0;
  return { metrics: { entry }, checksum };
}

async function largeFile(): Promise<Trial> {
  const batch = 1_000_000;
  const batches = 140;
  const keysOf = (n: number) => {
    const halves = new Int32Array(batch * 2).map((_, i) => (i % 2 === 0 ? i : n));
    return new BigInt64Array(halves.buffer);
  };
  const directory = await mkdtemp(join(tmpdir(), "unboxed-"));
  const path = join(directory, "large.bin");
  async function write(): Promise<[number, number]> {
    const map = new LongToLongMap(null, { expectedSize: batch * batches });
    for (let n = 0; n < batches; n++) map.setMany(keysOf(n), keysOf(n + 1));
    const before = peakBytes();
    const [seconds] = await timeOnce(() => save(path, map));
    return [seconds, peakBytes() - before];
  }
  try {
    const [saving, extra] = await write();
    bytesInUse();
    const [loading, map] = await timeOnce(() => load(path, LongToLongMap));
    for (let n = 0; n < batches; n++) {
      const values = Buffer.from(map.getMany(keysOf(n), -1n).buffer);
      if (!values.equals(Buffer.from(keysOf(n + 1).buffer))) throw new Error("An entry is wrong");
    }
    const notes = {
      file: mebibytes((await stat(path)).size),
      "extra peak while saving": mebibytes(extra),
      "peak overall": mebibytes(peakBytes()),
    };
    return { metrics: { saving, loading }, checksum: map.size, notes };
  } finally {
    await rm(directory, { recursive: true });
  }
}

async function twoReaders(): Promise<Trial> {
  const workers = [0, 1].map(
    () => new Worker(new URL("../reader.js", import.meta.url), { execArgv: [] }),
  );
  const readAll = (handle: unknown) =>
    Promise.all(
      workers.map(async (worker) => {
        worker.postMessage(handle);
        return (await once(worker, "message"))[0];
      }),
    );
  // A small table first, so that starting the threads is not counted.
  await readAll(filled(new Int32ToInt32Map(), 100_000).share());
  const map = filled(new Int32ToInt32Map());
  const handle = map.share();
  bytesInUse();
  const before = process.memoryUsage.rss();
  const replies = await readAll(handle);
  const growth = (process.memoryUsage.rss() - before) / 2 ** 20;
  await Promise.all(workers.map((worker) => worker.terminate()));
  if (replies.some(({ found }) => found !== map.size)) throw new Error("A worker misread");
  const attach = Math.max(...replies.map(({ attachMillis }) => attachMillis));
  const notes = { table: mebibytes(map.byteLength), attach: `${attach.toFixed(2)} ms` };
  return { metrics: { growth }, checksum: map.size, notes };
}

export const scenarios: Scenario[] = [
  {
    id: "storage/fromBytes",
    unit: "ns/entry",
    contenders: {
      unboxed: () =>
        readBack(filled(new Int32ToInt32Map(), READ_BACK).toBytes(), Int32ToInt32Map.fromBytes),
      "v8.deserialize": () => readBack(serialize(filled(new Map(), READ_BACK)), deserialize),
    },
    rows: [{ label: "fromBytes, 3M entries", metrics: ["entry"], floor: 3, target: 6 }],
  },
  {
    id: "huge/file",
    unit: "s",
    once: true,
    optional: true,
    contenders: { unboxed: largeFile },
    rows: [
      { label: "LongToLongMap, 140M entries: save", metrics: ["saving"] },
      { label: "LongToLongMap, 140M entries: load", metrics: ["loading"] },
    ],
  },
  {
    id: "storage/share",
    unit: "MiB",
    once: true,
    contenders: { unboxed: twoReaders },
    rows: [{ label: "growth of memory as two workers read 10M entries", metrics: ["growth"] }],
  },
];

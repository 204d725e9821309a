import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Int32LruCache, Int32ToInt32LruCache, Int32ToInt32Map, StringLruCache } from "unboxed";
import { load, save } from "unboxed/node";
import { string } from "unboxed/serializers";
import { afterAll, describe, expect, test, vi } from "vitest";
import { range } from "../support/classes.js";
import { assemble } from "../support/saved.js";
import { ALL_CACHES, idOf, POLICIES, useFakeTime } from "./support.js";

useFakeTime();
const folder = mkdtempSync(join(tmpdir(), "unboxed-"));
afterAll(() => rmSync(folder, { recursive: true }));

const hex = (bytes) => Buffer.from(bytes).toString("hex");

describe.each(ALL_CACHES)("$name", ({ Class, key, value, saving }) => {
  test.each(POLICIES)("with %s, a loaded cache goes on as the saved one does", (eviction) => {
    const options = { max: 20, maxSize: 50, ttl: 100, eviction };
    const saved = new Class(options);
    for (let i = 0; i < 90; i++) {
      saved.set(key((i * i) % 37), value(i), { size: 1 + (i % 4), ttl: [0, 100, 30][i % 3] });
      saved.get(key(i % 11));
      if (i % 9 === 0) saved.delete(key(i % 37));
      vi.advanceTimersByTime(1);
    }
    const bytes = saved.toBytes(saving);
    vi.advanceTimersByTime(20);
    // Another process has a clock with another origin.
    const now = () => performance.now() - 5000;
    const loaded = Class.fromBytes(bytes, { ...options, ...saving, now });

    expect(hex(loaded.toBytes(saving))).toBe(hex(bytes));
    const futureOf = (cache) => [
      cache.calculatedSize,
      range(37, (k) => cache.getRemainingTTL(key(k))),
      range(cache.size, () => idOf(cache.pop())),
    ];
    expect(futureOf(loaded)).toEqual(futureOf(saved));
  });
});

describe("the files of users, which must never be written anew", () => {
  const fileOf = (name) => readFileSync(`test/fixtures/caches/${name}.bin`);

  test("a plain cache", () => {
    const cache = Int32ToInt32LruCache.fromBytes(fileOf("Int32ToInt32LruCache"), { max: 3 });
    expect([...cache].flat()).toEqual([1, 10, 3, 30, -2, -20]);
    expect(hex(cache.toBytes())).toBe(hex(fileOf("Int32ToInt32LruCache")));
  });

  test("a cache with sizes, expiry and S3-FIFO", () => {
    const options = { max: 3, maxSize: 9, eviction: "s3-fifo", values: string };
    const cache = StringLruCache.fromBytes(fileOf("StringLruCache"), options);
    expect(cache.dump()).toEqual([
      ["c", { value: "C", ttl: 50, start: 1e12, size: 1 }],
      ["d", { value: "D", ttl: 0, start: 1e12, size: 3 }],
      ["é", { value: "É", ttl: 50, start: 1e12 - 10, size: 2 }],
    ]);
    expect(hex(cache.toBytes(options))).toBe(hex(fileOf("StringLruCache")));
  });
});

const float64 = (number) => hex(new Uint8Array(Float64Array.of(number).buffer));
const fileWith = (...entries) =>
  assemble({
    keyKind: 129,
    valueKind: 1,
    count: entries.length,
    blocks: [Buffer.from(entries.join("").replaceAll(" ", ""), "hex")],
  });

test("the bytes are those that the specification gives", () => {
  const cache = new Int32ToInt32LruCache({ maxSize: 9, ttl: 50, eviction: "s3-fifo" });
  cache.set(1, 2, { size: 3 }).get(1);
  const entry = `01000000 02000000 19 ${float64(1e12)} ${float64(50)} ${float64(3)}`;
  expect(hex(cache.toBytes())).toBe(hex(fileWith(entry)));
});

test("a file that is cut short or has any byte changed is refused", () => {
  const options = { maxSize: 9, ttl: 50, sizeCalculation: () => 1, values: string };
  const { values: _, ...own } = options;
  const bytes = new StringLruCache(own).set("a", "A").set("b", "B").toBytes(options);
  for (let i = 0; i < bytes.length; i++) {
    expect(() => StringLruCache.fromBytes(bytes.subarray(0, i), options)).toThrow(/saved/);
    expect(() => StringLruCache.fromBytes(bytes.with(i, bytes[i] ^ 4), options)).toThrow(/saved/);
  }
});

const FIRST = "01000000 02000000";
test.each([
  [[`${FIRST} 00`, "05000000 00000000 00", `${FIRST} 00`], /repeats a key/],
  [[`${FIRST} 20`], /impossible/],
  [[`${FIRST} 10 ${float64(0)}`], /impossible/],
  [[`${FIRST} 10 ${float64(1.5)}`], /impossible/],
  [[`${FIRST} 08 ${float64(Infinity)} ${float64(5)}`], /impossible/],
  [[`${FIRST} 08 ${float64(5)} ${float64(Number.NaN)}`], /impossible/],
  [[`${FIRST} 08 ${float64(5)}`], /overruns/],
])("the entries %o are refused, though their checksums hold", (entries, message) => {
  expect(() => Int32ToInt32LruCache.fromBytes(fileWith(...entries), { max: 1 })).toThrow(message);
});

test("a vast size in a file leaves the total exact", () => {
  const file = fileWith(`${FIRST} 10 ${float64(1e300)}`, `05000000 00000000 10 ${float64(3)}`);
  const cache = Int32ToInt32LruCache.fromBytes(file, { maxSize: 5 });
  expect([[...cache.keys()], cache.calculatedSize]).toEqual([[5], 3]);
});

test("a cache's file and a map's are not taken for each other", () => {
  expect(() => Int32ToInt32Map.fromBytes(fileWith(`${FIRST} 00`))).toThrow(
    /Int32ToInt32LruCache, not Int32ToInt32Map/,
  );
  expect(() => Int32ToInt32LruCache.fromBytes(new Int32ToInt32Map().toBytes(), { max: 1 })).toThrow(
    /Int32ToInt32Map, not Int32ToInt32LruCache/,
  );
  expect(() => new Int32LruCache({ max: 1 }).toBytes()).toThrow(/values must be a serializer/);
  expect(() => Int32ToInt32LruCache.fromBytes(fileWith(`${FIRST} 00`))).toThrow(/needs a bound/);
});

test("other options apply on loading, and nobody is told of what does not fit", () => {
  const saved = new Int32ToInt32LruCache({ max: 2000 });
  for (let i = 1; i <= 2000; i++) saved.set(i, i % 10 || 10);
  const loadWith = (options) => Int32ToInt32LruCache.fromBytes(saved.toBytes(), options);
  const dispose = vi.fn();

  const small = loadWith({ max: 2, ttl: 7, ttlAutopurge: true, stats: true, dispose });
  expect([[...small.keys()], small.getRemainingTTL(2000)]).toEqual([[2000, 1999], 7]);
  expect([dispose.mock.calls, small.stats.evictions, small.byteLength < 200]).toEqual([
    [],
    0,
    true,
  ]);
  vi.advanceTimersByTime(8);
  expect(small.size).toBe(0);

  const sized = loadWith({ maxSize: 20, maxEntrySize: 8, sizeCalculation: (v) => v });
  expect([...sized.values()]).toEqual([8, 7]);
  expect(() => loadWith({ maxSize: 20 })).toThrow(/needs a size/);
  expect(loadWith({ max: 5, eviction: "s3-fifo" }).set(0, 0).size).toBe(5);
  expect(Int32ToInt32LruCache.fromBytes(small.toBytes(), { max: 1 }).set(1, 1).set(2, 2).size).toBe(
    1,
  );
});

test("a date that was set back lengthens no life", () => {
  const bytes = new Int32ToInt32LruCache({ ttl: 50 }).set(1, 1).toBytes();
  vi.setSystemTime(1e12 - 1000);
  expect(Int32ToInt32LruCache.fromBytes(bytes, { max: 1 }).getRemainingTTL(1)).toBe(50);
});

test("save writes the cache as it was at the call, while it goes on serving", async () => {
  vi.useRealTimers();
  const fetchMethod = () => new Promise(() => {});
  const cache = new Int32ToInt32LruCache({ max: 200_001, fetchMethod });
  for (let i = 0; i < 200_000; i++) cache.set(i, i);
  cache.fetch(-1).catch(() => {});
  const path = join(folder, "cache.bin");
  await save(path, cache, { onProgress: ({ entries }) => cache.set(entries, -1).pop() });

  class Subclass extends Int32ToInt32LruCache {}
  const { signal } = new AbortController();
  const loaded = await load(path, Subclass, { max: 300_000, signal, onProgress() {} });
  expect([existsSync(path), loaded instanceof Subclass]).toEqual([true, true]);
  expect(Array.from(loaded.rvalues()).every((v, i) => v === i)).toBe(true);
  expect(loaded.size).toBe(200_000);
});

test("dump and load keep an entry's last instant, and pass through JSON", () => {
  const source = new StringLruCache({ max: 3, ttl: 10 });
  source.set("last", 1).set("ever", 2, { ttl: Infinity });
  vi.advanceTimersByTime(10);
  const copy = new StringLruCache({ max: 3, ttl: 10 });
  copy.load(JSON.parse(JSON.stringify(source.dump())));
  expect([...copy.keys()]).toEqual(["ever", "last"]);
  vi.advanceTimersByTime(1);
  expect([...copy.keys()]).toEqual(["ever"]);
  expect(copy.getRemainingTTL("ever")).toBe(Infinity);
});

test.each([
  [undefined, /Expected the entries/],
  [[[1.5, { value: 1 }]], /Entry 0 of the dump: The key 1.5/],
  [[[2, { value: 1 }], 7], /Entry 1 of the dump/],
  [[[2, 5]], /The entry must be an object/],
  [[[2, {}]], /must have a value/],
  [[[2, { value: "1" }]], /The value "1"/],
  [[[2, { value: 1, ttl: "5" }]], /ttl must be a number/],
  [[[2, { value: 1, ttl: 5, start: "now" }]], /start must be/],
])("load refuses %j, and changes nothing", (dumped, message) => {
  const cache = new Int32ToInt32LruCache({ max: 3 }).set(1, 1);
  expect(() => cache.load(dumped)).toThrow(message);
  expect([...cache]).toEqual([[1, 1]]);
});

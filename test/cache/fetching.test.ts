// What the comparison with lru-cache cannot show: our own rules, and keys and values that it lacks.
import { getEventListeners } from "node:events";
import { LRUCache } from "lru-cache";
import { BytesLruCache, Int32LruCache, Int32ToInt32LruCache } from "unboxed";
import { expect, test, vi } from "vitest";
import { range } from "../support/classes.js";
import { POLICIES, settled } from "./support.js";

/** A cache whose loads end when the test says. */
function scripted(Class, options) {
  const loads = [];
  const fetchMethod = (key, _stale, { signal }) =>
    new Promise((resolve, reject) => loads.push({ key, signal, resolve, reject }));
  return [new Class({ fetchMethod, ...options }), loads];
}

test("a rejection is not kept", async () => {
  const fetchMethod = vi.fn().mockRejectedValueOnce(new Error("down")).mockResolvedValue("up");
  const cache = new Int32LruCache({ max: 2, fetchMethod });
  await expect(cache.fetch(1)).rejects.toThrow("down");
  expect([cache.size, await cache.fetch(1), await cache.fetch(1)]).toEqual([0, "up", "up"]);
  expect(fetchMethod).toHaveBeenCalledTimes(2);
});

test("a fetch keeps its key though the caller reuses the array", async () => {
  const [cache, loads] = scripted(BytesLruCache, { max: 2 });
  const key = Uint8Array.of(1);
  const answers = [cache.fetch(key), cache.fetch(Buffer.of(1))];
  key[0] = 2;
  expect(loads[0].key).toEqual(Uint8Array.of(1));
  loads[0].resolve("one");
  expect([await Promise.all(answers), loads.length]).toEqual([["one", "one"], 1]);
  expect([...cache]).toEqual([[Uint8Array.of(1), "one"]]);
});

test.each(POLICIES)("with %s, loads follow their entries through compaction", async (eviction) => {
  const [cache, loads] = scripted(Int32LruCache, { max: 5000, eviction });
  const answers = range(3000, (k) => (k % 100 === 99 ? cache.fetch(k) : cache.set(k, k)));
  for (let k = 0; k < 3000; k++) if (k % 100 !== 99) cache.delete(k);
  expect([cache.size, cache.clone().size, cache.byteLength < 20_000]).toEqual([30, 0, true]);
  for (const { key, resolve } of loads) resolve(-key);
  await Promise.all(answers);
  expect(loads.map(({ key }) => cache.get(key))).toEqual(loads.map(({ key }) => -key));
});

test.each([
  ["outside the domain", { max: 2 }, 1.5, /not an int32/],
  ["with no size", { maxSize: 2, sizeCalculation: (v) => 2 - v }, 2, /positive integer/],
])("a value %s rejects the fetch, and frees the key", async (_, bounds, bad, message) => {
  const [cache, loads] = scripted(Int32ToInt32LruCache, bounds);
  const failed = cache.fetch(1);
  loads[0].resolve(bad);
  await expect(failed).rejects.toThrow(message);
  const second = cache.fetch(1);
  loads[1].resolve(1);
  expect(await second).toBe(1);
});

test("a bad key or option rejects before anything is loaded", async () => {
  const [cache, loads] = scripted(Int32LruCache, { max: 2 });
  await expect(cache.fetch("1")).rejects.toThrow(/not a number/);
  await expect(cache.fetch(1, { signal: {} })).rejects.toThrow(/AbortSignal/);
  await expect(cache.fetch(1, { ttl: "5" })).rejects.toThrow(/ttl must be/);
  await expect(cache.fetch(1, { refresh: true })).rejects.toThrow(/refresh is not supported/);
  expect([loads, cache.size]).toEqual([[], 0]);
  expect(() => cache.memo(1)).toThrow(/memoMethod/);
});

test("fetchMethod may return at once, throw, give a thenable or use the cache", async () => {
  const cache = new Int32LruCache({
    max: 9,
    fetchMethod(k) {
      if (k === 1) throw new Error("at once");
      // biome-ignore lint/suspicious/noThenProperty: as a query builder has
      if (k === 2) return { then: (resolve) => resolve("thenable") };
      if (k === 3) this.set(3, "meanwhile");
      return k === 4 ? this.fetch(5) : `plain ${k}`;
    },
  });
  await expect(cache.fetch(1)).rejects.toThrow("at once");
  const expected = ["thenable", "plain 3", "plain 5"];
  expect(await Promise.all([2, 3, 4].map(cache.fetch, cache))).toEqual(expected);
  expect([2, 3, 4].map(cache.get, cache)).toEqual(expected);
});

test("a late value never brings back a deleted key", async () => {
  const options = { max: 2, ignoreFetchAbort: true, allowStaleOnFetchAbort: true };
  const [cache, loads] = scripted(Int32LruCache, options);
  const answer = cache.fetch(1);
  cache.delete(1);
  expect(await answer).toBeUndefined();
  await settled(loads[0].resolve("outdated"));
  expect(cache.size).toBe(0);
});

test("a listener for abort finds the cache whole", async () => {
  const [cache, loads] = scripted(Int32LruCache, { max: 1 });
  const answer = cache.fetch(1);
  const seen = [];
  loads[0].signal.addEventListener("abort", () => seen.push([...cache], cache.set(3, "c").size));
  cache.set(2, "b");
  await expect(answer).rejects.toThrow("evicted");
  expect([seen, [...cache]]).toEqual([[[[2, "b"]], 1], [[3, "c"]]]);
});

test("a signal that is first read late is aborted, and the caller's keeps no listener", async () => {
  const { signal } = new AbortController();
  const given = [];
  const fetchMethod = async (k, _stale, argument) => given.push(argument) && k;
  const cache = new Int32LruCache({ max: 9, fetchMethod });
  const answers = Promise.allSettled(range(3, (k) => cache.fetch(k, { signal })));
  cache.delete(1);
  await answers;
  expect(given.map((argument) => argument.signal.reason?.message)).toEqual([
    undefined,
    "deleted",
    undefined,
  ]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("stats count lookups that may load, and evictions", async () => {
  let time = 0;
  const cache = new Int32LruCache({
    max: 2,
    ttl: 5,
    now: () => time,
    stats: true,
    fetchMethod: (k) => k,
    memoMethod: (k) => k,
  });
  const before = cache.stats;
  await Promise.all([cache.fetch(1), cache.fetch(1)]);
  await cache.fetch(1);
  for (const method of ["get", "memo", "has", "peek", "info"])
    for (const k of [1, 2]) cache[method](k);
  cache.getOrInsertComputed(3, () => 3);
  time = 6;
  cache.get(3, { allowStale: true });
  expect([before, cache.stats, cache.clone().stats]).toEqual([
    { hits: 0, misses: 0, evictions: 0 },
    { hits: 3, misses: 6, evictions: 1 },
    { hits: 3, misses: 6, evictions: 1 },
  ]);
  expect(new Int32LruCache({ max: 1 }).stats).toBeUndefined();
});

test("a fetch that fails after staleFetchTimeout leaves no listener on the caller's signal", async () => {
  const { signal } = new AbortController();
  const [cache, loads] = scripted(Int32LruCache, { max: 1, staleFetchTimeout: 1 });
  expect(await cache.set(1, "old").fetch(1, { signal, forceRefresh: true })).toBe("old");
  expect(getEventListeners(signal, "abort").length).toBe(1);
  await settled(loads[0].reject(new Error("late")));
  expect([getEventListeners(signal, "abort"), cache.size]).toEqual([[], 0]);
});

test("fetchMethod and memoMethod may pass their options on to any call", async () => {
  function passOn(k, _stale, { options }) {
    cache.set(k + 1, "beside", options);
    for (const method of ["get", "peek", "has"]) cache[method](k + 1, options);
    if (k === 1) cache.set(3, "copied", { ...options, ttl: 3 });
    expect(() => cache.set(9, "", Object.assign(options, { tll: 1 }))).toThrow(/tll is not/);
    options.tll = undefined;
    return "value";
  }
  const cache = new Int32LruCache({
    max: 9,
    now: () => 0,
    fetchMethod: passOn,
    memoMethod: passOn,
  });
  await cache.fetch(1, { ttl: 7, allowStale: true, signal: new AbortController().signal });
  cache.memo(4, { ttl: 8, allowStale: true });
  expect([2, 3, 5].map(cache.getRemainingTTL, cache)).toEqual([7, 3, 8]);
  expect(() => cache.set(1, "", { allowStale: true })).toThrow(/not supported/);
});

test.each([Int32LruCache, LRUCache])("fetchMethod may replace its options", async (Class) => {
  async function fetchMethod(k, _stale, argument) {
    if (k === 2) await null;
    argument.options = Object.freeze({ ttl: 7, size: k === 1 ? 3 : 0 });
    return "value";
  }
  const perf = { now: () => 1 };
  const cache = new Class({ maxSize: 9, ttl: 50, sizeCalculation: () => 2, perf, fetchMethod });
  await Promise.all([cache.fetch(1), cache.fetch(2)]);
  expect([cache.getRemainingTTL(1), cache.getRemainingTTL(2), cache.calculatedSize]).toEqual([
    7, 7, 5,
  ]);
});

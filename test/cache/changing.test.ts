// Changing a cache's options and bounds, copying it, and walking it backwards.
import assert from "node:assert/strict";
import fc from "fast-check";
import { LRUCache } from "lru-cache";
import { BytesLruCache, Int32LruCache, Int32ToInt32LruCache } from "unboxed";
import { describe, expect, test } from "vitest";
import { range } from "../support/classes.js";
import { failingAllocation } from "../support/internals.js";
import { ALL_CACHES, idOf, POLICIES, storeOf } from "./support.js";

describe.each(ALL_CACHES)("$name", ({ Class, key, value }) => {
  function filled(count, options) {
    const cache = new Class({ max: count, ...options });
    for (let i = 0; i < count; i++) cache.set(key(i), value(i));
    return cache;
  }
  const order = (cache) => Array.from(cache.rkeys(), idOf);

  test("resize evicts the oldest or makes room, and trim gives memory back", () => {
    const evicted = [];
    const cache = filled(400, { dispose: (v, _, reason) => evicted.push([idOf(v), reason]) });
    const before = cache.byteLength;
    cache.resize({ max: 3 });
    cache.trim();
    expect(evicted).toEqual(range(397, (i) => [i, "evict"]));
    expect(cache.byteLength).toBeLessThan(before / 10);
    cache.set(key(400), value(0)).resize({ max: 4 });
    cache.set(key(401), value(0));
    expect([order(cache), cache.max]).toEqual([[398, 399, 400, 401], 4]);
  });

  test.each(POLICIES)("with %s, a clone is equal and then goes its own way", (eviction) => {
    const options = { eviction, maxSize: 99, sizeCalculation: () => 2, ttl: 50, now: () => 0 };
    const cache = filled(20, options);
    cache.delete(key(4));
    cache.get(key(0));
    const copy = cache.clone();
    const summary = (each) => [order(each), each.calculatedSize, each.getRemainingTTL(key(0))];
    const before = summary(cache);
    expect([copy.constructor, copy.max, copy.maxEntrySize]).toEqual([Class, 20, 99]);
    expect(summary(copy)).toEqual(before);
    for (let i = 0; i < 40; i++) copy.set(key(i), value(99), { ttl: 1 });
    expect([summary(cache), idOf(cache.peek(key(0))), copy.size]).toEqual([before, 0, 20]);
  });
});

test("resize changes maxSize, and refuses what it cannot do", () => {
  const cache = new Int32LruCache({ maxSize: 10, sizeCalculation: (v) => v });
  cache.set(1, 2).set(2, 5).set(3, 3).resize({ maxSize: 4 });
  expect([[...cache.set(4, 5).keys()], cache.maxEntrySize]).toEqual([[3], 4]);
  cache.resize({ max: 2, maxSize: 0 });
  expect(cache.clone().set(4, 50).calculatedSize).toBe(53);
  expect(() => cache.resize({ max: 0 })).toThrow(/needs a bound/);
  expect(() => cache.resize({ max: 1.5 })).toThrow(/max must be an integer/);
  expect(() => cache.resize({ ttl: 5 })).toThrow(/ttl is not supported/);
  expect(() => cache.resize(5)).toThrow(/must be an object/);
  expect(() => new Int32LruCache({ max: 1 }).resize({ maxSize: 5 })).toThrow(/have no sizes/);
  expect([cache.max, cache.maxSize]).toEqual([2, 0]);
});

test("an option that is switched off is as good as absent", () => {
  for (const off of [null, false, undefined, 0]) {
    const cache = new Int32LruCache({ max: 1, ttl: off, dispose: off, fetchMethod: off });
    cache.set(1, "a", { size: 0, ttl: off });
    expect([cache.ttl, cache.getRemainingTTL(1)]).toEqual([0, Infinity]);
  }
});

test("assigning to an option takes effect or throws, in sloppy code too", () => {
  const assign = new Function("cache", "name", "value", "cache[name] = value");
  const disposed = [];
  const cache = new Int32LruCache({ max: 2, dispose: (v) => disposed.push(v) }).set(1, "a");
  assign(cache, "noDisposeOnSet", true);
  assign(cache, "ttl", 1e6);
  expect([cache.set(1, "b").getRemainingTTL(1) <= 1e6, disposed]).toEqual([true, []]);
  for (const name of [
    "max",
    "dispose",
    "fetchMethod",
    "ttlAutopurge",
    "eviction",
    "stats",
    "now",
  ]) {
    expect(() => assign(cache, name, 1)).toThrow(/cannot be assigned to/);
  }
  expect(() => assign(cache, "ttl", -1)).toThrow(RangeError);
  expect(() => assign(cache, "sizeCalculation", () => 1)).toThrow(/needs maxSize/);
  expect([cache.ttl, Object.keys(cache)]).toEqual([1e6, ["contents"]]);
});

test("getOrInsertComputed replaces a stale value, even with allowStale", () => {
  const cache = new Int32LruCache({ max: 1, allowStale: true }).set(1, "old", { ttl: -1 });
  expect(cache.getOrInsertComputed(1, () => "new")).toBe("new");
});

test("callbacks come in order: dispose and onInsert, then disposeAfter", () => {
  const calls = [];
  const note = (name) => (v) => calls.push(`${name} ${v}`);
  const callbacks = ["dispose", "onInsert", "disposeAfter"].map((name) => [name, note(name)]);
  const cache = new Int32LruCache({ maxSize: 2, ...Object.fromEntries(callbacks) });
  cache.set(1, "a", { size: 1 }).set(2, "b", { size: 1 }).set(3, "c", { size: 2 });
  expect(calls.slice(2).join()).toBe(
    "dispose a,dispose b,onInsert c,disposeAfter a,disposeAfter b",
  );
});

test("a walk from the oldest goes on over just the entries that were left alone", () => {
  const step = fc.tuple(fc.constantFrom("get", "delete", "set", "drain", "none"), fc.nat(5));
  const property = fc.property(fc.array(step, { size: "medium" }), (steps) => {
    const left = new Set(range(600));
    const cache = new Int32ToInt32LruCache({ max: 600, dispose: (k) => left.delete(k) });
    for (const k of left) cache.set(k, k);
    for (const k of cache.rkeys()) {
      assert.equal(k, left.values().next().value);
      left.delete(k);
      const [name, n] = steps.pop() ?? [];
      const other = n < 3 ? k + n : 602 - n;
      if (name === "get" || name === "delete") left.delete(other) && cache[name](other);
      if (name === "set") cache.set(1000 + k, -1);
      if (name === "drain") for (let i = 0; i < 590; i++) if (i % 20 !== n) cache.delete(i);
    }
    assert.equal(left.size, 0);
  });
  fc.assert(property, { numRuns: 40 });
});

test("a failed allocation leaves a cache with every option as it was", () => {
  for (let nth = 0; nth < 8; nth++) {
    const options = { maxSize: 999, ttl: 1e6, ttlAutopurge: true, eviction: "s3-fifo" };
    const cache = new Int32ToInt32LruCache({ ...options, sizeCalculation: () => 1 });
    for (let i = 0; i < 32; i++) cache.set(i, i);
    const error = failingAllocation(nth, () => cache.set(50, 50));
    const kept = [...range(32), ...(error ? [] : [50]), 51];
    expect(range(cache.set(51, 51).size, () => cache.pop())).toEqual(kept);
    expect(cache.calculatedSize).toBe(0);
  }
});

test.each(POLICIES)("with %s, raising max by one at a time seldom copies the cache", (eviction) => {
  const cache = new Int32ToInt32LruCache({ max: 1, eviction });
  const capacities = new Set();
  for (let i = 0; i < 3000; i++) {
    cache.resize({ max: i + 2 });
    cache.resize({ max: i + 1 });
    capacities.add(storeOf(cache.set(i, i)).table.capacity);
  }
  expect(capacities.size).toBeLessThan(50);
  expect(cache.set(-1, -1).size).toBe(3000);
});

test.each([Int32LruCache, LRUCache])("a cache gives a new one its options", (Class) => {
  const disposed = [];
  const options = { max: 2, maxSize: 9, ttl: 1e6, allowStale: true, sizeCalculation: () => 3 };
  const other = new Class({ ...options, dispose: (v) => disposed.push(v) }).set(9, "z");
  const cache = new Int32LruCache(other).set(1, "a").set(2, "b").set(3, "c");
  for (const name in options) expect(cache[name]).toBe(options[name]);
  expect([[...cache.keys()], disposed]).toEqual([[3, 2], ["a"]]);
});

test("an entry from dump or info serves as the options of set, as in lru-cache", () => {
  const perf = { now: () => 1 };
  const source = new Int32LruCache({ maxSize: 9, ttl: 50, perf }).set(1, "a", { size: 4 });
  for (const entry of [source.dump()[0][1], source.info(1)]) {
    const [ours, theirs] = [Int32LruCache, LRUCache].map((Class) => {
      const cache = new Class({ maxSize: 9, perf }).set(1, entry.value, entry);
      return [cache.get(1), cache.calculatedSize, cache.getRemainingTTL(1)];
    });
    expect(ours).toEqual(theirs);
  }
});

test("getOrInsertComputed refuses a bad option on a hit too, and before it computes", () => {
  const cache = new Int32LruCache({ max: 2 }).set(1, "a");
  for (const k of [1, 2]) {
    expect(() => cache.getOrInsertComputed(k, expect.unreachable, { tll: 5 })).toThrow(
      /tll is not/,
    );
  }
});

test("a value goes to its key though the user's code reuses the array meanwhile", async () => {
  const scratch = new Uint8Array(1);
  const keyOf = (k) => scratch.fill(k);
  const compute = () => keyOf(9) && "value";
  const cache = new BytesLruCache({ max: 9, memoMethod: compute, fetchMethod: compute });
  function* entries() {
    for (const k of [1, 2]) yield [keyOf(k), { value: "value" }];
  }
  cache.load(entries());
  cache.getOrInsertComputed(keyOf(3), compute);
  cache.memo(keyOf(4));
  await cache.fetch(keyOf(5));
  expect(Array.from(cache.rkeys(), ([k]) => k)).toEqual([1, 2, 3, 4, 5]);
});

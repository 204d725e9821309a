import assert from "node:assert/strict";
import fc from "fast-check";
import { Int32ToInt32LruCache } from "unboxed";
import { expect, test } from "vitest";
import { Ghosts } from "../../src/cache/eviction/ghosts.js";
import { range } from "../support/classes.js";
import { POLICIES, seededInts, storeOf } from "./support.js";

const eviction = "s3-fifo";

test.each(["keys", "rkeys"])("%s meets each entry that stays exactly once", (method) => {
  const steps = fc.array(fc.tuple(fc.constantFrom("get", "set", "delete", "drain"), fc.nat(699)), {
    size: "medium",
  });
  const property = fc.property(steps, (changes) => {
    const stayers = new Set(range(700));
    const dispose = (k) => stayers.delete(k);
    const cache = new Int32ToInt32LruCache({ max: 700, eviction, dispose });
    for (const k of stayers) cache.set(k, k);
    const met = [];
    for (const k of cache[method]()) {
      assert(cache.has(k));
      const [name, n] = changes[met.push(k) - 1] ?? [];
      if (name === "get" || name === "delete") cache[name](n % 2 ? n : k + (n % 3) - 1);
      if (name === "set")
        for (let i = 0; i < n % 50; i++) cache.set(1000 + met.length * 50 + i, -1);
      if (name === "drain") for (let i = 0; i < 700; i++) if (i % 10 !== n % 10) cache.delete(i);
    }
    assert.equal(new Set(met).size, met.length);
    assert.equal(met.filter((k) => stayers.has(k)).length, stayers.size);
  });
  fc.assert(property, { numRuns: 30 });
});

test("a scan leaves the entries that are in use, where it empties an LRU cache", () => {
  const kept = ["lru", eviction].map((policy) => {
    const cache = new Int32ToInt32LruCache({ max: 1000, eviction: policy });
    for (let k = 0; k < 800; k++) cache.set(k, k).get(k);
    for (let k = 1000; k < 11_000; k++) cache.set(k, k);
    return range(800).filter((k) => cache.has(k)).length;
  });
  expect(kept).toEqual([0, 800]);
});

test("a scan by fetch leaves them too", async () => {
  const cache = new Int32ToInt32LruCache({ max: 1000, eviction, fetchMethod: async (k) => k });
  for (let i = 0; i < 2400; i++) await cache.fetch(i % 800);
  for (let k = 1000; k < 3000; k++) await cache.fetch(k);
  expect(range(800).filter((k) => cache.has(k)).length).toBe(800);
});

test.each(POLICIES)("with %s, fetch misses just as get and set do", async (policy) => {
  const next = seededInts(7);
  // Skewed requests, with a scan in every fifth thousand.
  const trace = range(20_000, (i) => (i % 5000 < 1000 ? -i : next() % (1 + (next() % 3000))));
  const options = { max: 500, eviction: policy, stats: true, fetchMethod: (k) => k };
  const [bySet, byFetch] = range(2, () => new Int32ToInt32LruCache(options));
  for (const k of trace) {
    bySet.get(k) ?? bySet.set(k, k);
    await byFetch.fetch(k);
  }
  expect(bySet.stats.hits).toBeGreaterThan(4000);
  expect([byFetch.stats, byFetch.dump()]).toEqual([bySet.stats, bySet.dump()]);
});

test("with maxSize, the small queue is a tenth of the size", () => {
  const cache = new Int32ToInt32LruCache({ maxSize: 1e5, eviction, sizeCalculation: (v) => v });
  for (let k = 0; k < 9000; k++) cache.set(k, 10).get(k);
  for (let k = 10_000; k < 12_000; k++) cache.set(k, 500);
  expect(range(9000).filter((k) => cache.has(k)).length).toBe(9000);
});

test.each([{ max: 10 }, { maxSize: 10, sizeCalculation: () => 1 }])(
  "a pending fetch is evicted only when nothing else can be, with %o",
  async (bounds) => {
    async function outcomes(count) {
      const cache = new Int32ToInt32LruCache({ ...bounds, eviction, fetchMethod: async (k) => k });
      for (let k = 100; k < 110; k++) cache.set(k, k).get(k);
      const answers = range(count, (k) => cache.fetch(k).catch((error) => error.message));
      const copy = cache.clone();
      for (let k = 200; k < 220; k++) copy.set(k, k);
      expect([...copy.keys()].length).toBe(10);
      return Promise.all(answers);
    }
    expect(await outcomes(2)).toEqual([0, 1]);
    expect(await outcomes(10)).toEqual(range(10));
    expect(await outcomes(12)).toEqual(["evicted", "evicted", ...range(12).slice(2)]);
  },
);

/** How many times the policy reads an entry's mark during `work`. */
function marksRead(cache, work) {
  const { policy } = storeOf(cache);
  let reads = 0;
  policy.marks = new Proxy(policy.marks, {
    get(marks, name) {
      reads++;
      return typeof marks[name] === "function" ? marks[name].bind(marks) : marks[name];
    },
  });
  work();
  return reads;
}

test("iterations cross a run of deleted entries in one step", () => {
  const cache = new Int32ToInt32LruCache({ max: 500, eviction });
  for (let k = 0; k < 500; k++) cache.set(k, k);
  const reads = marksRead(cache, () => {
    for (const k of cache.rkeys()) {
      if (k > 0 && k < 499) cache.delete(k);
      const [, second] = cache.rkeys();
      assert.equal(second, Math.min(k + 1, 499));
    }
  });
  expect(reads).toBeLessThan(500 * 30);
});

test("evicting does not pass the same pending fetches over and over", () => {
  const fetchMethod = () => new Promise(() => {});
  const cache = new Int32ToInt32LruCache({ max: 500, eviction, fetchMethod });
  for (let k = 0; k < 500; k++) k < 499 ? cache.fetch(k) : cache.set(k, k);
  const reads = marksRead(cache, () => range(500, (k) => cache.set(1000 + k, k)));
  expect(reads).toBeLessThan(500 * 30);
});

test.each([{ max: 1000 }, { maxSize: 1000, sizeCalculation: () => 1 }])(
  "memory stays flat under churn, with %o",
  (bounds) => {
    const cache = new Int32ToInt32LruCache({ ...bounds, eviction });
    const peaks = [0, 0];
    for (let i = 0; i < 200_000; i++) {
      cache.set(i, i).get(i - (i % 7));
      if (i % 5 === 0) cache.delete(i - 20);
      const half = Number(i >= 100_000);
      if (i % 97 === 0) peaks[half] = Math.max(peaks[half], cache.byteLength);
    }
    expect(peaks[1]).toBeLessThanOrEqual(peaks[0]);
    expect(peaks[0]).toBeLessThan(100_000);
    cache.clear();
    expect(cache.byteLength).toBe(0);
  },
);

test("ghosts last for about as many evictions as there are places, and false ones are rare", () => {
  const hashes = fc.sample(fc.noBias(fc.integer()), 40_000);
  const ghosts = new Ghosts();
  ghosts.resizeFor(10_000);
  for (const hash of hashes.slice(0, 30_000)) ghosts.add(hash);
  // The keys that were never added first, while the buckets are full.
  const known = hashes.toReversed().map(ghosts.take, ghosts).reverse();
  const count = (from, to) => known.slice(from, to).filter(Boolean).length;
  expect(count(29_000, 30_000)).toBeGreaterThan(995);
  expect(count(0, 30_000)).toBeCloseTo(8192, -2);
  expect(count(0, 3000)).toBeLessThan(30);
  expect(count(30_000, 40_000)).toBeLessThan(5);
  expect(ghosts.byteLength).toBe(2 * 8192);
});

test("one bucket of ghosts is a queue of four", () => {
  const step = fc.tuple(fc.boolean(), fc.constantFrom(1, 2, 3, 0x100, 0x8000, 0xffff));
  const property = fc.property(fc.array(step, { size: "medium" }), (steps) => {
    const ghosts = new Ghosts();
    ghosts.resizeFor(4);
    let model = [];
    for (const [isAdded, hash] of steps) {
      const at = model.indexOf(hash);
      if (isAdded) ghosts.add(hash);
      else assert.equal(ghosts.take(hash), at >= 0);
      model = isAdded ? [hash, ...model].slice(0, 4) : model.filter((_, i) => i !== at);
    }
  });
  fc.assert(property);
});

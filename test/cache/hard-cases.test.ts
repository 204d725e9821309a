// The kinds of fault that caches are known for.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Int32LruCache, Int32ToInt32LruCache } from "unboxed";
import { describe, expect, test } from "vitest";
import { CACHES, range } from "../support/classes.js";
import { failingAllocation, survivors } from "../support/internals.js";

describe.each(CACHES)("$name", ({ Class, key, value, isBoxed }) => {
  const put = (cache, i, options) => cache.set(key.nth(i), value.nth(i), options);
  const order = (cache) => Array.from(cache.keys(), Number);
  function filled(count, options) {
    const cache = new Class({ max: count, ...options });
    for (let i = 0; i < count; i++) put(cache, i);
    return cache;
  }

  test.each([1, 2, 3])("with max %d, every sequence of six steps keeps the links", (max) => {
    const cache = new Class({ max });
    // A step is set, get or delete, of a key that has been used or of the next new one.
    function explore(steps, used) {
      if (steps.length < 6) {
        for (let k = 0; k <= Math.min(used, max); k++) {
          for (const method of ["set", "get", "delete"]) {
            // Reading a key that was never set changes nothing, so shorter sequences cover it.
            if (k < used || method === "set")
              explore([...steps, [method, k]], Math.max(used, k + 1));
          }
        }
        return;
      }
      cache.clear();
      let model = [];
      for (const [method, k] of steps) {
        const stays = method === "set" || (method === "get" && model.includes(k));
        model = [...(stays ? [k] : []), ...model.filter((other) => other !== k)].slice(0, max);
        method === "set" ? put(cache, k) : cache[method](key.nth(k));
      }
      assert.equal(
        range(cache.size, () => cache.pop())
          .reverse()
          .join(),
        model.join(),
      );
    }
    explore([], 0);
  });

  test("getting each key inside keys() visits each once", () => {
    const cache = filled(3);
    const visited = [];
    for (const k of cache.keys()) visited.push(Number(cache.get(k)));
    expect(visited).toEqual([2, 1, 0]);
  });

  test("iterations go on over just the entries that were left alone", () => {
    const step = fc.tuple(
      fc.constantFrom("open", "next", "next", "get", "delete", "set", "drain"),
      fc.nat(99),
    );
    const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const cache = filled(600);
      const walks = [];
      const disturb = (i) => {
        for (const walk of walks) walk.left.delete(i);
      };
      const advance = ({ iterator, left }) => {
        const [expected] = left;
        assert.equal(iterator.next().value, expected === undefined ? undefined : key.nth(expected));
        left.delete(expected);
      };
      for (const [name, n] of steps) {
        const i = 599 - (n % 8);
        if (name === "open") walks.push({ iterator: cache.keys(), left: new Set(order(cache)) });
        if (name === "open") advance(walks.at(-1));
        if (name === "next" && walks.length > 0) advance(walks[n % walks.length]);
        if (name === "get" && cache.get(key.nth(i)) !== undefined) disturb(i);
        if (name === "delete" && cache.delete(key.nth(i))) disturb(i);
        if (name === "drain") for (let j = 0; j < 560; j++) cache.delete(key.nth(j)) && disturb(j);
        if (name === "set" && !cache.has(key.nth(1000 + n))) {
          if (cache.size === 600) disturb(order(cache).at(-1));
          put(cache, 1000 + n);
        }
      }
      for (const { iterator, left } of walks)
        assert.deepEqual(Array.from(iterator, Number), [...left]);
    });
    fc.assert(property, { numRuns: 15 });
  });

  test("clearing ends an iteration", () => {
    const cache = filled(3);
    const iterator = cache.keys();
    iterator.next();
    cache.clear();
    put(put(cache, 0), 1);
    expect([...iterator]).toEqual([]);
  });

  test("setting again restarts the ttl that purgeStale sees", () => {
    let time = 0;
    const cache = put(new Class({ ttl: 100, now: () => time }), 1);
    time = 50;
    put(cache, 1);
    time = 101;
    expect([cache.purgeStale(), cache.size]).toEqual([false, 1]);
    time = 151;
    expect([cache.purgeStale(), cache.size]).toEqual([true, 0]);
  });

  test("a dispose that sets or throws runs once per value, on a whole cache", () => {
    const disposed = [];
    const cache = filled(3, {
      dispose(v) {
        disposed.push(Number(v));
        assert.equal(order(cache).length, cache.size);
        if (Number(v) === 0) put(cache, 10);
        if (Number(v) === 2) throw new Error("from dispose");
      },
    });
    put(cache, 3);
    expect([disposed, order(cache)]).toEqual([
      [0, 1],
      [10, 3, 2],
    ]);
    expect(() => cache.clear()).toThrow("from dispose");
    expect([disposed, order(put(cache, 4))]).toEqual([[0, 1, 2, 3, 10], [4]]);
  });

  test("clearing disposes of more values than one page of the queue holds, in order", () => {
    const disposed = [];
    filled(1000, { dispose: (v) => disposed.push(Number(v)) }).clear();
    expect(disposed).toEqual(range(1000));
  });

  test("memory follows the contents, and stays flat under churn", () => {
    expect(new Class({ max: 10_000_000, ttl: 5 }).byteLength).toBe(0);
    for (const options of [{ max: 1000 }, { maxSize: 1000, sizeCalculation: () => 1 }]) {
      const cache = new Class(options);
      let most = 0;
      // How keys are stored does not depend on the values, so one class for each kind runs longer.
      const count = isBoxed ? 150_000 : 30_000;
      for (let i = 0; i < count; i++) {
        put(cache, i);
        if (i % 97 === 0) most = Math.max(most, cache.byteLength);
      }
      expect(most).toBeLessThan(200_000);
      expect(order(cache)).toEqual(range(1000, (i) => count - 1 - i));
    }
  });

  test("a refused set evicts nothing", () => {
    const cache = filled(2, { maxSize: 10, sizeCalculation: (v) => (Number(v) === 7 ? 0 : 1) });
    const refusals = [
      ...key.invalid.map((k) => () => cache.set(k, value.nth(1))),
      ...value.invalid.filter((v) => v !== undefined).map((v) => () => cache.set(key.nth(5), v)),
      ...[0, -1, 1.5, "1"].map((size) => () => put(cache, 5, { size })),
      () => put(cache, 5, { ttl: Number.NaN }),
      () => put(cache, 5, { status: {} }),
      () => put(cache, 7),
    ];
    for (const refusal of refusals) expect(refusal).toThrow();
    put(cache, 5, { size: 11 });
    for (const k of key.invalid) expect([cache.get(k), cache.has(k)]).toEqual([undefined, false]);
    expect([order(cache), cache.calculatedSize]).toEqual([[1, 0], 2]);
  });

  test("a failed allocation leaves the cache as it was", () => {
    for (let nth = 0; nth < 3; nth++) {
      const cache = filled(32, { max: 100, ttl: 1e6 });
      expect(failingAllocation(nth, () => put(cache, 50))).toBeInstanceOf(RangeError);
      expect(order(put(cache, 51))).toEqual([51, ...range(32, (i) => 31 - i)]);
    }
  });

  test("getOrInsertComputed computes once, and may re-enter", () => {
    const cache = new Class({ max: 3 });
    const compute = (n) => value.nth(n < 2 ? n : fibonacci(n - 2) + fibonacci(n - 1));
    const fibonacci = (n) => Number(cache.getOrInsertComputed(key.nth(n), () => compute(n)));
    expect(fibonacci(20)).toBe(6765);
    expect(cache.getOrInsertComputed(key.nth(20), () => expect.unreachable())).toBe(
      value.nth(6765),
    );
  });

  test.runIf(isBoxed)("keeps no value alive after eviction or delete", async () => {
    const cache = new Class({ max: 2, dispose() {} });
    const references = range(3, (i) => new WeakRef(cache.set(key.nth(i), {}).get(key.nth(i))));
    cache.delete(key.nth(1));
    expect(await survivors(references)).toEqual([false, false, true]);
    expect(cache.size).toBe(1);
  });
});

test.each([
  [undefined, /needs a bound/],
  [{ max: 0 }, /needs a bound/],
  [{ max: -1 }, /max must be an integer/],
  [{ max: 1.5 }, /max must be an integer/],
  [{ max: "5" }, /max must be an integer/],
  [{ maxSize: Infinity }, /maxSize must be an integer/],
  [{ ttl: Number.NaN }, /ttl must be an integer/],
  [{ max: 1, sizeCalculation: () => 1 }, /needs maxSize/],
  [{ max: 1, dispose: 1 }, /dispose must be a function/],
  [{ max: 1, maxAge: 5 }, /maxAge is not supported/],
  [{ max: 1, fetchMethod: "load" }, /fetchMethod must be a function/],
  [{ max: 1, eviction: "lfu" }, /eviction must be "lru" or "s3-fifo", not "lfu"/],
  [{ max: 1, ttlResolution: -1 }, /ttlResolution must be an integer/],
  [{ max: 1, perf: {} }, /perf.now must be a function/],
  [{ maxSize: 1, maxEntrySize: 2 }, /maxEntrySize must be at most maxSize/],
  [{ maxEntrySize: 2 }, /needs a bound/],
])("the options %o are refused", (options, message) => {
  expect(() => new Int32LruCache(options)).toThrow(message);
});

test("options of single calls are honoured or refused", () => {
  let time = 0;
  const cache = new Int32LruCache({ ttl: 10, allowStale: false, now: () => time }).set(1, "a");
  time = 4;
  cache.get(1, { updateAgeOnGet: true });
  expect(cache.getRemainingTTL(1)).toBe(10);
  expect([1, 2].map(cache.get, cache)).toEqual(["a", undefined]);
  for (const method of ["get", "peek", "has"]) {
    expect(() => cache[method](1, { status: {} })).toThrow(/not supported/);
  }
  expect(() => cache.set(1, "a", { size: 1 })).toThrow(/needs maxSize/);
  expect(() => new Int32LruCache({ maxSize: 5 }).set(1, "a")).toThrow(/needs a size/);
});

test("a loader in place of options is refused", async () => {
  const cache = new Int32LruCache({ max: 1 });
  const loader = () => "a";
  expect(() => cache.get(1, loader)).toThrow(/call getOrInsertComputed/);
  await expect(cache.fetch(1, loader)).rejects.toThrow(/give the constructor a fetchMethod/);
});

test("a cache goes past the built-in Map's 2^24 entries", () => {
  const max = 2 ** 24 + 10;
  const cache = new Int32ToInt32LruCache({ max });
  for (let i = 0; i <= max; i++) cache.set(i, i);
  expect([cache.size, cache.has(0), cache.pop()]).toEqual([max, false, 1]);
});

test("a first ttl finds no times left over from another cache", () => {
  // Not 0: a leftover start of 0, read as a ttl, would mean for ever.
  const clock = { time: 2 };
  const now = () => clock.time;
  const [outgrown, late] = [{ ttl: 1 }, {}].map(
    (ttl) => new Int32ToInt32LruCache({ max: 999, now, ...ttl }),
  );
  for (let i = 0; i < 100; i++) late.set(i, i);
  for (let i = 0; i < 999; i++) outgrown.set(i, i);
  late.set(100, 100, { ttl: 1 });
  clock.time = 10;
  expect([...late.keys()]).toEqual(range(100, (i) => 99 - i));
});

test("a refused key or value is answered with a cache that holds it", () => {
  const cache = new Int32ToInt32LruCache({ max: 1 });
  expect(() => cache.set(1n, 1)).toThrow(/a LongToInt32LruCache/);
  expect(() => cache.set(1, {})).toThrow(/an Int32LruCache/);
  expect(() => new Int32LruCache({ max: 1 }).set("a", 1)).toThrow(/a StringLruCache/);
});

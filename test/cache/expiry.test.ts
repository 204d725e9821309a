import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { Int32LruCache, Int32ToInt32LruCache, StringLruCache } from "unboxed";
import { describe, expect, test, vi } from "vitest";
import { range } from "../support/classes.js";
import { survivors } from "../support/internals.js";
import { POLICIES, settled, useFakeTime } from "./support.js";

describe.each(POLICIES)("with %s", (eviction) => {
  useFakeTime();

  test("ttlAutopurge removes each entry as it goes stale, with one timer", () => {
    const step = fc.tuple(fc.constantFrom("set", "get", "delete", "wait", "copy"), fc.nat(60));
    const property = fc.property(fc.array(step, { size: "medium" }), (steps) => {
      const options = { max: 900, ttlAutopurge: true, updateAgeOnGet: true, eviction };
      let cache = new Int32ToInt32LruCache(options);
      for (const [name, n] of steps) {
        for (let k = n; k < n * 20; k++) {
          if (name === "set") cache.set(k, k, { ttl: (k * n) % 41 });
          if (name === "get" || name === "delete") cache[name](k + 7);
        }
        const survivors = [...cache.keys()].filter((k) => cache.getRemainingTTL(k) >= n % 9);
        if (name === "copy") {
          const old = cache;
          cache = old.clone();
          old.clear();
        }
        vi.advanceTimersByTime(n % 9);
        assert.equal(cache.size, survivors.length);
        assert.deepEqual([...cache.keys()], survivors);
        assert(vi.getTimerCount() <= 1);
      }
      cache.clear();
    });
    fc.assert(property, { numRuns: 10 });
  });

  const CALLS = {
    get: (cache) => cache.get(1, { updateAgeOnGet: true }),
    peek: (cache) => cache.peek(1),
    has: (cache) => (cache.has(1, { updateAgeOnHas: true }) ? 1 : undefined),
    info: (cache) => cache.info(1)?.value,
    fetch: (cache) => cache.fetch(1),
    getRemainingTTL: (cache) => (cache.getRemainingTTL(1) === 0 ? undefined : 1),
    entries: (cache) => new Map(cache).get(1),
  };

  test.each(Object.keys(CALLS))(
    "%s keeps no entry's number across the user's clock",
    async (name) => {
      let meddle = () => {};
      const now = () => {
        const once = meddle;
        meddle = () => {};
        return once() ?? 0;
      };
      const cache = new Int32LruCache({ max: 2, ttl: 9, now, eviction }).set(0, 0).set(1, 1);
      meddle = () => {
        cache.clear();
        cache.set(2, 2).set(3, 3);
      };
      expect(await CALLS[name](cache)).toBeUndefined();
      expect([...cache.keys()]).toEqual([3, 2]);
    },
  );
});

describe("in still time", () => {
  useFakeTime();

  test("the timer goes on after a dispose that throws, and waits out a very long ttl", () => {
    const dispose = () => expect.unreachable("from dispose");
    const cache = new Int32LruCache({ ttl: 5, ttlAutopurge: true, dispose });
    cache.set(1, 1).set(2, 2, { ttl: 2 ** 32 });
    expect(() => vi.advanceTimersByTime(6)).toThrow("from dispose");
    vi.advanceTimersByTime(2 ** 32 - 6);
    expect(cache.size).toBe(1);
    expect(() => vi.advanceTimersByTime(1)).toThrow("from dispose");
    expect([cache.size, vi.getTimerCount()]).toEqual([0, 0]);
  });

  test("after staleFetchTimeout the old value serves, until the load brings the new one", async () => {
    const fetchMethod = () => new Promise((resolve) => setTimeout(resolve, 50, "new"));
    const cache = new Int32LruCache({ max: 1, staleFetchTimeout: 5, fetchMethod });
    const answer = cache.set(1, "old", { ttl: -1 }).fetch(1);
    await vi.advanceTimersByTimeAsync(5);
    expect([await answer, await cache.fetch(1)]).toEqual(["old", "old"]);
    await vi.advanceTimersByTimeAsync(45);
    expect(cache.get(1)).toBe("new");
  });

  test("no timer runs unless an option asks for one", () => {
    const now = vi.fn(() => 0);
    const [exact, coarse] = [0, 10].map((ttlResolution) =>
      new Int32LruCache({ ttl: 5, ttlResolution, now }).set(1, 1),
    );
    const readings = (cache) => {
      now.mockClear();
      for (let i = 0; i < 9; i++) cache.get(1);
      return [now.mock.calls.length, vi.getTimerCount()];
    };
    expect([readings(exact), readings(coarse)].flat()).toEqual([9, 0, 1, 1]);
  });

  test.each([
    ["delete", (cache) => cache.delete(1)],
    ["pop", (cache) => cache.pop()],
    ["clear", (cache) => cache.clear()],
    ["a set for ever", (cache) => cache.set(1, 1, { ttl: 0 })],
    ["eviction", (cache) => cache.set(2, 2, { ttl: 0 })],
  ])("the timer stops when %s leaves nothing to expire", (_, change) => {
    const cache = new Int32LruCache({ max: 1, ttl: 1000, ttlAutopurge: true }).set(1, 1);
    expect(vi.getTimerCount()).toBe(1);
    change(cache);
    expect(vi.getTimerCount()).toBe(0);
  });

  /** As workerd does between two requests. */
  async function dropTimersAndWait(milliseconds) {
    await settled();
    const now = performance.now();
    vi.clearAllTimers();
    vi.advanceTimersByTime(now + milliseconds - performance.now());
  }

  test("with ttlResolution, entries expire on a host that drops timers", async () => {
    const cache = new Int32LruCache({ ttl: 5, ttlResolution: 1 });
    for (const k of [1, 2]) {
      expect(cache.set(k, k).get(k)).toBe(k);
      await dropTimersAndWait(6);
      expect(cache.get(k)).toBeUndefined();
    }
  });

  test.each([
    ["set", (cache) => cache.set(3, 3), 1],
    ["get", (cache) => cache.get(1), 0],
  ])("after a host has dropped the timer, %s starts the purging again", async (_, call, size) => {
    const cache = new Int32LruCache({ ttl: 5, ttlAutopurge: true }).set(1, 1).set(2, 2);
    await dropTimersAndWait(10);
    await settled(call(cache));
    expect([cache.size, vi.getTimerCount()]).toEqual([size, size]);
    vi.advanceTimersByTime(6);
    expect(cache.size).toBe(0);
  });

  test("purgeStale gives back the memory of long keys", () => {
    const cache = new StringLruCache({ ttl: 5 });
    for (const i of range(100)) cache.set(`${i}`.padEnd(100_000 + i), i, { ttl: i === 50 ? 0 : 5 });
    vi.advanceTimersByTime(6);
    cache.purgeStale();
    expect([cache.size, cache.byteLength < 1_500_000]).toEqual([1, true]);
  });
});

test("no timer keeps a dropped cache alive", async () => {
  function dropped() {
    const now = () => cache?.size ?? 0;
    const cache = new Int32LruCache({ ttl: 1e6, ttlAutopurge: true, ttlResolution: 1e6, now });
    cache.set(1, {}).get(1);
    return new WeakRef(cache);
  }
  expect(await survivors([dropped()])).toEqual([false]);
});

test("no timer keeps a process alive", () => {
  const program = `import { Int32LruCache } from "unboxed";
    const fetchMethod = () => new Promise(() => {});
    const times = { ttl: 1e9, ttlResolution: 1e9, staleFetchTimeout: 1e9 };
    globalThis.cache = new Int32LruCache({ ...times, ttlAutopurge: true, fetchMethod });
    cache.set(1, 1).fetch(1, { forceRefresh: true });`;
  execFileSync(process.execPath, ["--input-type=module", "--eval", program], { timeout: 60_000 });
});

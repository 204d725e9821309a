// Every cache class against the real lru-cache: results, order and dispose calls.
import assert from "node:assert/strict";
import fc from "fast-check";
import { LRUCache } from "lru-cache";
import { expect, test } from "vitest";
import { CACHES, elementOf } from "../support/classes.js";

const bounds = fc
  .record(
    {
      max: fc.constantFrom(1, 2, 3, 9, 20, 700),
      maxSize: fc.constantFrom(4, 30, 3000),
      ttl: fc.integer({ min: 1, max: 30 }),
      updateAgeOnGet: fc.boolean(),
    },
    { requiredKeys: [] },
  )
  .filter(({ max, maxSize }) => max || maxSize);

const READS = ["get", "get", "has", "peek", "delete", "getRemainingTTL"];
const STEPS = [
  "set",
  "set",
  "set",
  "setWith",
  "flood",
  "drain",
  "wait",
  "pop",
  "purgeStale",
  "clear",
];

test("the suite finds all the classes", () => {
  expect(CACHES.length).toBe(20);
});

test.each(CACHES)("$name behaves as lru-cache does", ({ Class, key, value, isBoxed }) => {
  const values = isBoxed ? fc.constantFrom("a", "b", null, undefined) : elementOf(value);
  // lru-cache keeps a key of -0, where its own Map and we read 0.
  const keys = elementOf(key).filter((k) => !Object.is(k, -0));
  const step = fc.tuple(fc.constantFrom(...READS, ...STEPS), keys, values, fc.nat(40));
  const program = fc.array(step, { maxLength: 70, size: "max" });

  const property = fc.property(bounds, program, (limits, steps) => {
    let time = 1;
    const now = () => time;
    const [ours, theirs] = [
      (options) => new Class({ ...options, now }),
      (options) => new LRUCache({ ...options, perf: { now }, ttlResolution: 0 }),
    ].map((create) => {
      const log = [];
      const sizeCalculation = limits.maxSize && ((v, k) => 1 + (`${v}${k}`.length % 5));
      const dispose = (...args) => log.push(args);
      return { log, cache: create({ ...limits, dispose, sizeCalculation }) };
    });

    function run({ cache }, [name, k, v, n]) {
      if (name === "set") return cache.set(k, v) === cache;
      if (name === "setWith") {
        const ttl = [Infinity, -5, 2.5][n - 1] ?? n;
        return cache.set(k, v, limits.maxSize ? { ttl, size: n + 1 } : { ttl }) === cache;
      }
      if (name === "flood") for (let i = 0; i < n * n; i++) cache.set(key.nth(i), value.nth(i));
      if (name === "drain") for (let i = n; i < 700; i++) cache.delete(key.nth(i));
      return READS.includes(name) ? cache[name](k) : cache[name]?.();
    }

    const seen = ({ cache, log }) => [cache.size, cache.calculatedSize, log.splice(0)];
    for (const each of steps) {
      if (each[0] === "wait") time += each[3];
      assert.deepEqual([run(ours, each), seen(ours)], [run(theirs, each), seen(theirs)]);
      if (ours.cache.size < 30) assert.deepEqual([...ours.cache], [...theirs.cache]);
    }
    for (const view of ["keys", "values", "entries"]) {
      assert.deepEqual([...ours.cache[view]()], [...theirs.cache[view]()]);
    }
  });
  fc.assert(property, { numRuns: 40 });
});

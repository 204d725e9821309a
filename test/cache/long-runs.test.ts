// Long runs that look only by get, peek, has and size, since iterating can hide a fault.
import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { ALL_CACHES, idOf, POLICIES, seededInts } from "./support.js";

/** Each gives the key for step `i`, from a random number. */
const PHASES = [
  (i, random) => (i >> 1) + (random % 40), // a sliding window
  (_, random) => random % 90, // a narrow range
  (_, random) => (random % 50 === 0 ? random : random % 300), // keys that leave it
  (_, random) => (random % 2000) * 1_000_003, // scattered keys
];

describe.each(ALL_CACHES)("$name", ({ name, Class, key, value }) => {
  /** A cache beside a `Map` in order of use. The `Map` learns S3-FIFO's victims from `dispose`. */
  function subject(eviction, max) {
    const expected = new Map();
    const dispose = (v, k, reason) => {
      if (reason !== "evict") return;
      assert.equal(idOf(v), expected.get(idOf(k)));
      assert(expected.size > cache.max && expected.delete(idOf(k)));
    };
    const cache = new Class({ max, eviction, dispose: eviction !== "lru" && dispose });
    const use = (k, v) => {
      expected.delete(k);
      expected.set(k, v);
    };

    function step(choice, k, v) {
      if (choice < 400) {
        use(k, v);
        cache.set(key(k), value(v));
      } else if (choice < 600) {
        assert.equal(idOf(cache.get(key(k))), expected.get(k));
        if (expected.has(k)) use(k, expected.get(k));
      } else if (choice < 750) {
        assert.equal(cache.delete(key(k)), expected.delete(k));
      } else if (choice < 997) {
        assert.equal(idOf(cache.peek(key(k))), expected.get(k));
        assert.equal(cache.has(key(k)), expected.has(k));
      } else if (choice < 999) {
        cache.resize({ max: 1 + ((k >>> 0) % (max * 2)) });
      } else {
        cache.trim();
      }
      while (eviction === "lru" && expected.size > cache.max) {
        expected.delete(expected.keys().next().value);
      }
      assert(cache.size === expected.size && cache.size <= cache.max);
    }

    function finish() {
      const entries = Array.from(cache.rentries(), (pair) => pair.map(idOf));
      if (eviction === "lru") assert.deepEqual(entries, [...expected]);
      else assert.deepEqual(new Map(entries), expected);
    }
    return { step, finish };
  }

  test.each(POLICIES)("two caches in turn keep their entries, with %s", (eviction) => {
    const next = seededInts(ALL_CACHES.findIndex((each) => each.name === name) + 1);
    const subjects = [subject(eviction, 20), subject(eviction, 600)];
    for (let i = 0; i < 12_000; i++) {
      const k = PHASES[Math.floor(i / 1500) % PHASES.length](i, next());
      subjects[next() % 3 === 0 ? 0 : 1].step(next() % 1000, k, i);
    }
    for (const { finish } of subjects) finish();
  });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { Int32ToInt32LruCache } from "unboxed";
import { describe, expect, test } from "vitest";
import { Ghosts } from "../../src/cache/eviction/ghosts.js";
import { GHOST_SEED } from "../../src/cache/eviction/s3-fifo.js";
import { range } from "../support/classes.js";
import { ALL_CACHES, idOf, runsFor, storeOf } from "./support.js";

const eviction = "s3-fifo";

/** S3-FIFO over two arrays of objects. Its ghosts are the real ones, which have a test of their own. */
class Model {
  small = [];
  main = [];
  ghosts = new Ghosts();
  left = [];

  constructor(max, maxSize, hashOf) {
    Object.assign(this, { max, maxSize, hashOf });
  }

  get all() {
    return [...this.small, ...this.main];
  }

  find(k) {
    return this.small.find((item) => item.k === k) ?? this.main.find((item) => item.k === k);
  }

  remove(item, reason) {
    const queue = this.small.includes(item) ? this.small : this.main;
    queue.splice(queue.indexOf(item), 1);
    this.left.push([item.k, reason]);
  }

  evict(spared) {
    const { small, main } = this;
    const count = small.length + main.length;
    while (small.length * 10 >= count) {
      if (small[0].uses === 0) {
        if (small[0] === spared) break;
        this.ghosts.suit(count);
        this.ghosts.add(this.hashOf(small[0].k));
        return this.remove(small[0], "evict");
      }
      main.push(Object.assign(small.shift(), { uses: 0 }));
    }
    while (main[0].uses > 0 || main[0] === spared) {
      main[0].uses = Math.max(main[0].uses - 1, 0);
      main.push(main.shift());
    }
    this.remove(main[0], "evict");
  }

  fit(spared) {
    const total = () => this.all.reduce((sum, item) => sum + item.size, 0);
    while (this.all.length > this.max || (this.maxSize && total() > this.maxSize))
      this.evict(spared);
  }

  get(k, now) {
    const item = this.find(k);
    if (item?.deadline < now) return this.remove(item, "expire");
    if (item) item.uses = Math.min(item.uses + 1, 3);
    return item?.v;
  }

  set(k, v, size, deadline) {
    let item = this.find(k);
    if (item) {
      if (item.v !== v) this.left.push([k, "set"]);
      item.uses = Math.min(item.uses + 1, 3);
    } else {
      if (this.all.length === this.max) this.evict();
      item = { k, uses: 0 };
      (this.ghosts.take(this.hashOf(k)) ? this.main : this.small).push(item);
    }
    this.fit(Object.assign(item, { v, size, deadline }));
  }
}

describe.each(ALL_CACHES)("$name", ({ name: className, Class, key, value }) => {
  const hashes = [];
  const hashOf = (k) => {
    hashes[k] ??= storeOf(new Class({ max: 1 }).set(key(k), value(0))).table.keys.hashAt(
      0,
      GHOST_SEED,
    );
    return hashes[k];
  };

  test("follows the model, with sizes, expiry and deletion", () => {
    const names = ["get", "get", "set", "set", "serve", "serve", "delete", "thin", "pop", "wait"];
    const step = fc.tuple(
      fc.constantFrom(...names, "purgeStale", "resize", "trim", "clone"),
      fc.nat(40),
    );
    const setUp = fc.record({
      max: fc.constantFrom(1, 2, 5, 12, 30),
      maxSize: fc.constantFrom(0, 0, 6, 40),
      isPlain: fc.boolean(),
    });
    const program = fc.array(step, { maxLength: 60, size: "max" });
    const property = fc.property(setUp, program, ({ max, maxSize, isPlain }, steps) => {
      let now = 0;
      const left = [];
      const dispose = (_, k, reason) => left.push([idOf(k), reason]);
      const ttl = isPlain ? Infinity : 50;
      const extras = isPlain ? {} : { ttl, now: () => now, dispose };
      let cache = new Class({ max, maxSize, eviction, ...extras });
      const model = new Model(max, maxSize, hashOf);
      const get = (k) => assert.equal(idOf(cache.get(key(k))), model.get(k, now));
      function set(k, v) {
        cache.set(key(k), value(v), maxSize ? { size: 1 + (v % 5) } : undefined);
        model.set(k, v, 1 + (v % 5), now + ttl);
      }
      function remove(k) {
        if (cache.delete(key(k))) model.remove(model.find(k), "delete");
      }

      for (const [i, [name, n]] of steps.entries()) {
        if (name === "get") get(n);
        if (name === "set") set(n, i);
        if (name === "delete") remove(n);
        if (name === "thin") for (let k = n % 3; k < 40; k += 3) remove(k);
        if (name === "serve") {
          for (const k of range(n, (j) => ((j * j + i) * 7) % (n + 1))) {
            model.find(k) ? get(k) : set(k, i);
          }
        }
        if (name === "wait") now += n;
        if (name === "pop" && cache.pop() !== undefined) model.evict();
        if (name === "purgeStale" && cache.purgeStale()) {
          for (const item of model.all) if (item.deadline < now) model.remove(item, "expire");
        }
        if (name === "resize") {
          cache.resize({ max: n + 1 });
          model.max = n + 1;
          model.fit();
        }
        if (name === "trim") {
          cache.trim();
          model.ghosts.shrinkTo(cache.size);
        }
        if (name === "clone") cache = cache.clone();

        const dumped = cache.dump().map(([k, entry]) => [idOf(k), idOf(entry.value)]);
        assert.deepEqual(
          dumped,
          model.all.map(({ k, v }) => [k, v]),
        );
        if (!isPlain) assert.deepEqual(left.splice(0), model.left.splice(0));
      }
      const fresh = model.all.filter(({ deadline }) => deadline >= now).map(({ k }) => k);
      const keys = Array.from(cache.keys(), idOf);
      assert.deepEqual(keys.toSorted(), fresh.sort());
      assert.deepEqual(Array.from(cache.rkeys(), idOf), keys.reverse());
    });
    fc.assert(property, runsFor(className, 12));
  });
});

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

test("ghosts last for about as many evictions as there are places, and invalid are rare", () => {
  const hashes = fc.sample(fc.noBias(fc.integer()), 40_000);
  const ghosts = new Ghosts();
  ghosts.suit(10_000);
  for (const hash of hashes.slice(0, 30_000)) ghosts.add(hash);
  // The invalid first, while the buckets are full.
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
    ghosts.suit(4);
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

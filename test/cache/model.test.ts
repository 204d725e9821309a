// Every class and both policies against the model, with fetch, maxSize, ttl and resize together.
import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, test } from "vitest";
import { GHOST_SEED } from "../../src/cache/eviction/s3-fifo.js";
import { range } from "../support/classes.js";
import { MODELS } from "./model.js";
import { ALL_CACHES, idOf, POLICIES, runsFor, settled, storeOf } from "./support.js";

const WRITES = ["get", "get", "set", "set", "serve", "serve", "delete", "thin", "pop", "wait"];
const UPKEEP = ["purgeStale", "resize", "resizeSize", "trim", "clone"];
const FETCHES = ["fetch", "fetch", "burst", "burst", "resolve", "resolve", "resolveAll", "reject"];

const programs = fc.array(fc.tuple(fc.constantFrom(...WRITES, ...UPKEEP, ...FETCHES), fc.nat(40)), {
  maxLength: 60,
  size: "max",
});
const setUps = fc.record({
  max: fc.constantFrom(1, 2, 5, 12, 30),
  maxSize: fc.constantFrom(0, 0, 6, 40),
  // With neither a clock nor a fetchMethod, `get` and `set` take their fast paths.
  features: fc.constantFrom("none", "ttl", "ttl and fetch", "ttl and fetch"),
});

const sizeOf = (v) => 1 + (v % 5);

describe.each(ALL_CACHES)("$name", ({ name: className, Class, key, value }) => {
  const hashes = [];
  const hashOf = (k) => {
    hashes[k] ??= storeOf(new Class({ max: 1 }).set(key(k), value(0))).table.keys.hashAt(
      0,
      GHOST_SEED,
    );
    return hashes[k];
  };

  async function follow(eviction, { max, maxSize, features }, steps) {
    let now = 0;
    const left = [];
    const pending = new Map();
    const calls = [];
    const ttl = features === "none" ? Infinity : 50;
    const fetches = features === "ttl and fetch";
    let cache = new Class({
      max,
      maxSize,
      eviction,
      sizeCalculation: maxSize && ((v) => sizeOf(idOf(v))),
      dispose: (_, k, reason) => left.push([idOf(k), reason]),
      fetchMethod: fetches && ((k) => new Promise((...ends) => pending.set(idOf(k), ends))),
      ...(features !== "none" && { ttl, now: () => now }),
    });
    const model = new MODELS[eviction](max, maxSize, hashOf);
    const fetching = () => model.all.filter((item) => item.fetch);
    const chosen = (n) => fetching().filter((_, i, { length }) => i === n % length);

    const get = (k) => assert.equal(idOf(cache.get(key(k))), model.get(k, now));
    function set(k, v) {
      cache.set(key(k), value(v));
      model.set(k, v, sizeOf(v), now + ttl);
    }
    function remove(k) {
      if (cache.delete(key(k))) model.remove(model.find(k), "delete");
    }
    function fetch(k) {
      const call = { expected: model.fetch(k, now, ttl) };
      calls.push(call);
      cache.fetch(key(k)).then(
        (v) => Object.assign(call, { outcome: idOf(v) }),
        (error) => Object.assign(call, { outcome: error.message }),
      );
    }
    async function resolve(items, v) {
      for (const item of items) {
        if (!item.fetch) continue;
        await settled(pending.get(item.k)[0](value(v)));
        model.resolve(item, v, sizeOf(v), now + ttl);
      }
    }
    function resize(bounds) {
      cache.resize(bounds);
      Object.assign(model, bounds).fit();
    }

    for (const [i, [name, n]] of steps.entries()) {
      if (FETCHES.includes(name) && !fetches) continue;
      if (name === "get") get(n);
      if (name === "set") set(n, i);
      if (name === "delete") remove(n);
      if (name === "thin") for (let k = n % 3; k < 40; k += 3) remove(k);
      if (name === "serve") {
        for (const k of range(n, (j) => ((j * j + i) * 7) % (n + 1))) {
          model.find(k) ? get(k) : set(k, i);
        }
      }
      if (name === "fetch") fetch(n);
      if (name === "burst") for (let j = 0; j < n % 9; j++) fetch((n + j * i) % 41);
      if (name === "resolve") await resolve(chosen(n), i);
      if (name === "resolveAll") await resolve(fetching(), i);
      for (const item of name === "reject" ? chosen(n) : []) {
        pending.get(item.k)[1](new Error("down"));
        model.reject(item);
      }
      if (name === "wait") now += n;
      if (name === "pop") assert.equal(idOf(cache.pop()), model.pop());
      if (name === "purgeStale" && cache.purgeStale()) {
        for (const item of model.all) if (item.deadline < now) model.remove(item, "expire");
      }
      if (name === "resize") resize({ max: n + 1 });
      if (name === "resizeSize" && maxSize) resize({ maxSize: n + 5 });
      if (name === "trim") {
        cache.trim();
        model.ghosts.shrinkTo(cache.size);
      }
      if (name === "clone" && fetching().length === 0) cache = cache.clone();
      if (fetches) await settled();

      assert.deepEqual(
        cache.dump().map(([k, entry]) => [idOf(k), idOf(entry.value)]),
        model.all.filter(({ v }) => v !== undefined).map(({ k, v }) => [k, v]),
      );
      assert.deepEqual([cache.size, left.splice(0)], [model.all.length, model.left.splice(0)]);
      for (const { outcome, expected } of calls) assert.equal(outcome, expected.outcome);
    }
    const fresh = model.all.filter((item) => item.deadline >= now && !item.fetch);
    const keys = Array.from(cache.keys(), idOf);
    assert.deepEqual(keys.toSorted(), fresh.map(({ k }) => k).sort());
    assert.deepEqual(Array.from(cache.rkeys(), idOf), keys.reverse());
  }

  test.each(POLICIES)("follows the model of %s", async (eviction) => {
    const property = fc.asyncProperty(setUps, programs, (setUp, steps) =>
      follow(eviction, setUp, steps),
    );
    await fc.assert(property, runsFor(className, eviction === "lru" ? 6 : 14));
  });
});

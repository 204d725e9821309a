import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { StringLruCache } from "unboxed";
import { Int32List } from "unboxed/lists";
import { string } from "unboxed/serializers";
import { Int32PairMap, Int32PairSet, Int32TripleSet } from "unboxed/tuples";
import { describe, expect, test } from "vitest";
import { elementOf, KINDS, range } from "../support/classes.js";
import { canonical, TUPLE_CACHES, TUPLE_COLLECTIONS } from "../support/families.js";
import { checkInvariants, meanProbeLength } from "../support/internals.js";
import { assemble } from "../support/saved.js";

const options = { values: string };
const split = (text) => text.split(",").map(Number);
const flat = (keys) => Int32Array.from(keys.flat());
const fixture = (name) => new Uint8Array(readFileSync(`test/fixtures/tuples/${name}.bin`));

describe.each(TUPLE_COLLECTIONS)("$name", ({ Class, name, key, valueName, isSet }) => {
  const nthValue = KINDS[valueName]?.nth ?? String;
  const put = (target, each, i) => (isSet ? target.add(each) : target.set(each, nthValue(i)));
  const putMany = (target, keys, count) =>
    isSet ? target.addMany(keys) : target.setMany(keys, range(count, nthValue));
  const entryOf = ([text, value]) => [split(text), isSet ? split(text) : value];

  function sample() {
    const collection = new Class();
    for (const [i, each] of key.edges.entries()) put(collection, each, i);
    return collection;
  }

  /** Each takes our collection, a built-in keyed by joined strings, and keys in one of three forms. */
  const STEPS = {
    put(ours, model, keys, given) {
      for (const [i, each] of keys.entries()) {
        put(ours, given instanceof Int32Array ? flat([each]) : each, i);
        put(model, canonical(each), i);
      }
    },
    putMany(ours, model, keys, given) {
      putMany(ours, given, keys.length);
      for (const [i, each] of keys.entries()) put(model, canonical(each), i);
    },
    addToMany(ours, model, keys, given) {
      if (!valueName) return;
      ours.addToMany(given, nthValue(2));
      for (const each of keys) ours.addTo(each, nthValue(1));
      for (const text of keys.map(canonical)) {
        model.set(text, (model.get(text) ?? nthValue(0)) + nthValue(3));
      }
    },
    delete(ours, model, keys) {
      for (const each of keys) assert.equal(ours.delete(each), model.delete(canonical(each)));
    },
    deleteMany(ours, model, keys, given) {
      assert.equal(ours.deleteMany(given), keys.filter((k) => model.delete(canonical(k))).length);
    },
    read(ours, model, keys, given) {
      const texts = keys.map(canonical);
      assert.deepEqual(
        [...ours.hasMany(given)],
        texts.map((text) => +model.has(text)),
      );
      if (isSet) return;
      const values = texts.map((text) => model.get(text) ?? nthValue(-1));
      assert.deepEqual([...ours.getMany(given, nthValue(-1))], values);
      assert.deepEqual(
        keys.map((each) => ours.get(each) ?? nthValue(-1)),
        values,
      );
    },
    trim: (ours) => ours.trim(),
  };

  test("behaves as the built-in with joined strings, under an open iterator", () => {
    const form = fc.constantFrom(
      (keys) => keys,
      flat,
      (keys) => new Int32List(flat(keys)),
    );
    const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.array(elementOf(key)), form);
    const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
      const [ours, model] = [new Class(), isSet ? new Set() : new Map()];
      let iterators = [];
      for (const [action, keys, formOf] of steps) {
        if (iterators.length === 0) iterators = [ours.entries(), model.entries()];
        STEPS[action](ours, model, keys, formOf(keys));
        const [mine, expected] = iterators.map((iterator) => iterator.next().value);
        assert.deepEqual(mine, expected && entryOf(expected));
        if (!expected) iterators = [];
      }
      checkInvariants(ours);
      const copies = [ours.clone(), Class.fromBytes(ours.toBytes(options), options)];
      if (ours.share) copies.push(Class.attach(ours.share()));
      for (const each of [ours, ...copies]) {
        assert.deepEqual([...each.entries()], [...model.entries()].map(entryOf));
        assert.deepEqual(each.keysArray(), flat([...model.keys()].map(split)));
        assert(each.hasMany(each.keysArray()).every(Boolean));
      }
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("what is no key is absent, and writing it changes nothing", () => {
    for (const create of [() => new Class(), sample]) {
      const collection = create();
      for (const invalid of key.invalid) {
        assert(!collection.has(invalid) && !collection.delete(invalid));
        assert.equal(collection.hasMany([invalid])[0], 0);
        assert.throws(() => put(collection, invalid, 1), /Error: The key (must|has)/);
        assert.throws(() => putMany(collection, [key.nth(7), invalid], 2), /At index 1: The key/);
      }
      const ragged = new Int32Array(key.width + 1);
      expect(() => putMany(collection, ragged, 1)).toThrow(`not a whole number of keys of`);
      expect(() => collection.hasMany(new Float64Array(6))).toThrow("or a flat Int32Array");
      assert.deepEqual(collection, create());
    }
  });

  test("reads its fixture, and writes the same bytes", () => {
    assert.deepEqual(Class.fromBytes(fixture(name), options), sample());
    assert.deepEqual(sample().toBytes(options), fixture(name));
    const Other = key.width === 2 ? Int32TripleSet : Int32PairSet;
    expect(() => Other.fromBytes(fixture(name))).toThrow(`: ${name}, not ${Other.name}`);
  });
});

describe.each(TUPLE_CACHES)("$name", ({ Class, name, key }) => {
  test("evicts as a cache of joined strings does", () => {
    const step = fc.tuple(fc.constantFrom("set", "set", "get", "peek", "delete"), elementOf(key));
    const property = fc.property(fc.array(step, { maxLength: 200, size: "max" }), (steps) => {
      const disposed = [[], []];
      const [ours, model] = [Class, StringLruCache].map(
        (Cache, i) => new Cache({ max: 9, dispose: (_, k) => disposed[i].push(canonical(k)) }),
      );
      for (const [i, [method, each]] of steps.entries()) {
        const rest = method === "set" ? [String(i)] : [];
        const results = [ours[method](each, ...rest), model[method](canonical(each), ...rest)];
        if (method !== "set") assert.equal(...results);
      }
      assert.deepEqual(
        [...ours.clone()],
        [...model].map(([text, value]) => [split(text), value]),
      );
      assert.deepEqual(...disposed);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test("keeps the key as it was given, whatever a callback does to the arrays", async () => {
    const given = flat([key.nth(1)]);
    function load(own) {
      assert.deepEqual(own, [...given]);
      own.fill(-7);
      given[0]++;
      return "loaded";
    }
    const cache = new Class({ max: 9, fetchMethod: load, memoMethod: load });
    const keys = range(3, (i) => key.nth(1).with(0, i));
    await cache.fetch(given);
    cache.memo(given);
    cache.getOrInsertComputed(given, load);
    expect([...cache.rkeys()]).toEqual(keys);
  });

  test("reads its fixture", () => {
    const cache = Class.fromBytes(fixture(name), { ...options, max: 9 });
    expect([...cache]).toEqual([
      [key.nth(5), "b"],
      [key.nth(1), "a"],
    ]);
  });
});

test.each([
  [[1], RangeError, "must have 2 elements, not 1"],
  [[1, 0.5], RangeError, "has 0.5, which is not an int32"],
  [["1", 2], TypeError, 'has "1", which is not an int32'],
  ["1,2", TypeError, 'an array or an Int32Array of 2 int32s, not "1,2"'],
  [1, TypeError, "only bulk methods take a flat Int32Array"],
])("the error for %j names the cause", (invalid, Class, message) => {
  expect(() => new Int32PairSet([invalid])).toThrow(Class);
  expect(() => new Int32PairSet([invalid])).toThrow(message);
});

test("a key is copied in and out", () => {
  const given = [-0, 2];
  const map = new Int32PairMap([[given, "a"]]);
  given[1] = 3;
  [...map.keys()][0].fill(9);
  map.getOrInsertComputed(given, (own) => [own.fill(8), given.fill(7)].join());
  assert.deepEqual(
    [...map.keys()],
    [
      [0, 2],
      [0, 3],
    ],
  );
  expect(() => map.setMany(Int32Array.of(1, 2), [1, 2])).toThrow("There are 1 keys but 2 values");
});

test("an element that is a getter may use another table", () => {
  const other = new Int32TripleSet();
  const key = Object.defineProperty([1, 2], 2, { get: () => other.add([7, 8, 9]).size + 2 });
  const set = new Int32TripleSet([key]);
  expect([set.addMany([key]), ...set]).toEqual([0, [1, 2, 3]]);
});

test("the set methods read a built-in by contents", () => {
  const ours = new Int32PairSet([
    [1, 2],
    [3, 4],
  ]);
  const builtin = new Set([
    [3, 4],
    [3, 4],
    [5, 6],
  ]);
  expect([...ours.intersection(builtin)]).toEqual([[3, 4]]);
  expect([...ours.symmetricDifference(builtin)]).toEqual([
    [1, 2],
    [5, 6],
  ]);
  expect(
    ours.isSupersetOf(
      new Set([
        [1, 2],
        [1, 2],
        [1, 2],
      ]),
    ),
  ).toBe(true);
  expect(ours.isSubsetOf(ours.union(builtin))).toBe(true);
});

test("prints and compares by contents", () => {
  expect(inspect(new Int32PairSet([[1, 2]]))).toBe("Int32PairSet(1) { [ 1, 2 ] }");
  expect(isDeepStrictEqual(new Int32PairSet([[1, 2]]), new Int32PairSet([[2, 1]]))).toBe(false);
});

test("is saved as the format says, and refuses damage", () => {
  const bytesOf = (keyKind, count, ...words) =>
    assemble({ keyKind, valueKind: 0, count, blocks: [Buffer.from(flat(words).buffer)] });
  expect(Buffer.from(new Int32PairSet([[1, -2]]).toBytes())).toEqual(bytesOf(10, 1, 1, -2));
  expect([...Int32TripleSet.fromBytes(bytesOf(11, 1, 1, 2, 3))]).toEqual([[1, 2, 3]]);
  expect(() => Int32PairSet.fromBytes(bytesOf(10, 2, 1, 2, 1, 2))).toThrow("repeats a key");
  expect(() => Int32TripleSet.fromBytes(bytesOf(11, 1, 1, 2))).toThrow("overruns its block");
});

const PATTERNS = {
  "a grid": (i) => [i % 200, Math.floor(i / 200), 0],
  "only the first differs": (i) => [i << 16, 5, 5],
  "only the second differs": (i) => [5, i << 16, 5],
  "only the last differs": (i) => [5, 5, i << 16],
  "a diagonal": (i) => [i, i, i],
  "a constant sum": (i) => [i, -i, 0],
  permutations: (i) => range(3, (at) => Math.floor(i / 3) + ((at + i) % 3) * 100_000),
};

test.each(Object.keys(PATTERNS))("%s spreads as random keys do", (pattern) => {
  for (const [Class, width] of [
    [Int32PairSet, 2],
    [Int32TripleSet, 3],
  ]) {
    const keys = flat(range(30_000, (i) => PATTERNS[pattern](i).slice(0, width)));
    const set = new Class(null, { seed: 0 });
    set.addMany(keys);
    // Random keys take about 1.4 probes at this load.
    expect(meanProbeLength(set)).toBeLessThan(1.5);
    expect(set.hasMany(keys).every(Boolean)).toBe(true);
  }
});

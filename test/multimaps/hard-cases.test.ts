import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import { Int32List } from "unboxed/lists";
import { Int32ToInt32Multimap, Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { describe, expect, test } from "vitest";
import { KINDS, range } from "../support/classes.js";
import { MULTIMAPS } from "../support/families.js";
import { failingAllocation } from "../support/internals.js";
import { randomOf } from "../support/random.js";

describe.each(MULTIMAPS)("$name", ({ Class, name, key, isSet }) => {
  const [a, b, c] = range(3, key.nth);
  const sample = () => new Class().add(a, 1).add(b, 0).add(a, 2);

  test("what does not fit is absent, and adding it changes nothing", () => {
    const multimap = sample();
    for (const invalid of key.invalid) {
      const reads = ["get", "count", "has", "hasEntry", "delete", "deleteEntry"];
      const answers = reads.map((method) => multimap[method](invalid, 0));
      expect(answers).toEqual([[], 0, false, false, false, false]);
      multimap.forEachValue(invalid, assert.fail);
      expect(() => multimap.add(invalid, 1)).toThrow(/^The key (?!.*Float64)/);
      expect(() => multimap.addMany([c, invalid], [1, 1])).toThrow(/^At index 1: The key /);
    }
    for (const invalid of KINDS.Int32.invalid) {
      expect(multimap.hasEntry(a, invalid) || multimap.deleteEntry(a, invalid)).toBe(false);
      expect(() => multimap.add(c, invalid)).toThrow(/^The value must be an int32/);
      expect(() => multimap.addMany([c, a, a], [5, invalid, 6])).toThrow(/^At index 1: The value/);
    }
    expect(() => multimap.addMany([c, a], [1])).toThrow("There are 2 keys but 1 values");
    expect(() => multimap.forEachValue(c, null)).toThrow("must be a function");
    expect(() => new Class(new Map([[a, [1]]]))).toThrow("add each of its elements as a pair");
    expect(() => new Class([1])).toThrow("A pair must be an object");
    assert.deepEqual(multimap, sample());
    expect(multimap.keyCount).toBe(2);
  });

  test("once attached, it refuses every write", () => {
    const attached = Class.attach(structuredClone(sample().share()));
    const writes = { add: [a, 1], addMany: [[], []], delete: [c], deleteEntry: [c, 1] };
    const more = { deleteMany: [[]], clear: [], trim: [], ensureCapacity: [99] };
    for (const [method, args] of Object.entries({ ...writes, ...more })) {
      expect(() => attached[method](...args)).toThrow(/read-only/);
    }
    assert.deepEqual(attached, sample());
  });

  test("prints and compares as the nested built-ins", () => {
    const group = (...values) => (isSet ? new Set(values) : values);
    const nested = new Map().set(a, group(1, 2)).set(b, group(0));
    const wide = { breakLength: Infinity };
    expect(inspect(sample(), wide)).toBe(inspect(nested, wide).replace("Map(2)", `${name}(3)`));
    expect(isDeepStrictEqual(sample(), sample().add(b, 5))).toBe(false);
    expect(isDeepStrictEqual(sample(), new Class([...sample()].reverse()))).toBe(isSet);
  });
});

describe.each([Int32ToInt32Multimap, Int32ToInt32SetMultimap])("form %#", (Class) => {
  const sum = (multimap, key) => {
    let total = 0;
    multimap.forEachValue(key, (value) => (total += value));
    return total;
  };

  test("one key grows past a page, is emptied from inside a loop, and gives its memory back", () => {
    const count = Class === Int32ToInt32Multimap ? 140_000 : 300_000;
    const multimap = new Class([[1, 7]]);
    for (let value = 0; value < count; value++) multimap.add(0, value);
    for (const copy of [multimap, Class.fromBytes(multimap.toBytes())]) {
      copy.trim();
      expect(sum(copy.add(0, count), 0)).toBe((count * (count + 1)) / 2);
    }
    if (Class === Int32ToInt32Multimap) multimap.delete(0);
    else multimap.forEachValue(0, (value) => assert(multimap.deleteEntry(0, value)));
    expect([...multimap]).toEqual([[1, 7]]);
    expect(multimap.byteLength).toBeLessThan(10_000);
  });

  test("endless churn keeps memory flat, as the lengths of the runs change", () => {
    const multimap = new Class();
    const random = randomOf(1);
    let [oldest, key, peak] = [0, 0, 0];
    for (let round = 0; round < 24; round++) {
      for (let added = 0; added < 20_000; key++) {
        const count = 1 + random(4 << (round % 8));
        for (let value = 0; value < count; value++) multimap.add(key, value);
        while (multimap.size > 10_000) multimap.delete(oldest++);
        added += count;
      }
      if (round < 8) peak = Math.max(peak, multimap.byteLength);
      else expect(multimap.byteLength).toBeLessThan(peak * 1.5);
    }
  });

  test("trim leaves four bytes a value, and clear keeps only what was reserved", () => {
    const keys = range(50_000, (i) => i % 10_000);
    const multimap = new Class().addMany(new Int32List(keys), range(50_000));
    multimap.trim();
    expect(multimap.byteLength).toBeLessThan(50_000 * 4 + 10_000 * 30);
    multimap.clear();
    expect(multimap.byteLength).toBeLessThan(5000);
    const reserved = new Class([[1, 1]], { expectedSize: 50_000 });
    reserved.clear();
    expect(reserved.byteLength).toBeGreaterThanOrEqual(200_000);
    reserved.trim();
    expect(reserved.byteLength).toBe(0);
    expect(() => reserved.ensureCapacity(2 ** 31)).toThrow("pass the limit of 2147483647");
  });

  test.each([
    [
      "addMany",
      (multimap) =>
        multimap.addMany(
          range(900, (i) => i % 35),
          range(900),
        ),
    ],
    ["add to a full run", (multimap) => multimap.add(0, -1)],
    ["add of a key", (multimap) => multimap.add(-1, -1)],
    ["trim", (multimap) => multimap.trim()],
  ])("%s changes nothing when memory runs out", (_, write) => {
    const original = new Class(range(160, (i) => [i % 10, i]));
    original.trim();
    let nth = 0;
    for (let copy = original.clone(); failingAllocation(nth, () => write(copy)); nth++) {
      assert.deepEqual([copy, copy.size, copy.keyCount], [original, 160, 10]);
      copy = original.clone();
    }
    expect(nth).toBeGreaterThan(0);
  });

  test("a callback that throws leaves no walk behind to be copied", () => {
    const multimap = new Class([[1, 1]]).add(1, 2).add(1, 3);
    expect(() => multimap.forEachValue(1, () => assert.fail("mine"))).toThrow("mine");
    const { slice } = Int32Array.prototype;
    Int32Array.prototype.slice = assert.fail;
    try {
      multimap.add(1, 4);
    } finally {
      delete Int32Array.prototype.slice;
    }
    expect([multimap.count(1), Int32Array.prototype.slice]).toEqual([4, slice]);
  });

  test("-0 is 0, and JSON has the pairs", () => {
    const multimap = new Class([[-0, -0]]);
    expect([multimap.hasEntry(0, -0), [...multimap]]).toEqual([true, [[0, 0]]]);
    expect(JSON.stringify(multimap.add(0, 5))).toBe("[[0,0],[0,5]]");
  });
});

test("equal set multimaps iterate and save alike, however they were built", () => {
  const pairs = range(500, (i) => [0, (i * 7919) % 1000]);
  const [first, second] = [pairs, pairs.toReversed()].map(
    (each) => new Int32ToInt32SetMultimap(each),
  );
  expect(first).toEqual(second);
  expect(first.toBytes()).toEqual(second.toBytes());
});

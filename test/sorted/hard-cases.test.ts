import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { Int32Set } from "unboxed";
import { Int32List } from "unboxed/lists";
import { load, save } from "unboxed/node";
import { utf8 } from "unboxed/serializers";
import {
  Float64SortedSet,
  Int32SortedMap,
  Int32SortedSet,
  LongSortedMap,
  LongSortedSet,
} from "unboxed/sorted";
import { describe, expect, onTestFinished, test } from "vitest";
import { failingAllocation, survivors, tableOf } from "../support/internals.js";
import { assemble, uint32 } from "../support/saved.js";
import { BRANCH, checkTree, LEAF, SUBJECTS, scattered } from "./support.js";

/** Enough for two levels of branches. */
const TALL = LEAF * BRANCH * 2.5;
const upTo = (length) => Array.from({ length }, (_, i) => i);

describe.each(SUBJECTS)("$name", (subject) => {
  const { Class, Twin, of, edges, invalid, isMap, put, putMany, options } = subject;
  function filled(ints) {
    const collection = new Class();
    for (const int of ints) put(collection, of(int), int);
    return collection;
  }

  test("stays shallow and full in any order, and gives its memory back", () => {
    for (const ints of [upTo(TALL), upTo(TALL).reverse(), scattered(TALL)]) {
      const collection = filled(ints);
      const tree = tableOf(collection);
      checkTree(collection);
      expect(tree.height).toBe(2);
      expect(TALL / (tree.leaves * LEAF)).toBeGreaterThan(0.75);
      for (let rank = 0; rank < TALL; rank += 31) {
        assert(collection.keyAt(rank) === of(rank) && collection.rank(rank) === rank);
        assert(collection.higherKey(rank - 1) === of(rank));
        assert(!isMap || collection.get(of(rank)) === rank);
      }
      const { byteLength } = collection;
      for (const int of ints.slice(0, TALL / 2)) collection.delete(of(int));
      checkTree(collection);
      for (const int of ints.slice(TALL / 2, -10)) collection.delete(of(int));
      expect(collection.byteLength).toBeLessThan(byteLength / 50);
      expect(collection.size).toBe(10);
    }
  });

  test("finds the neighbours across every edge of a packed tree", () => {
    for (const size of [LEAF, LEAF + 1, LEAF * BRANCH, LEAF * BRANCH + 1]) {
      const collection = new Class();
      putMany(collection, upTo(size).map(of));
      checkTree(collection);
      expect(tableOf(collection).leaves).toBe(Math.ceil(size / LEAF));
      for (let edge = LEAF; edge < size; edge += LEAF) {
        assert(collection.floorKey(edge - 0.5) === of(edge - 1));
        assert(collection.higherKey(edge - 1) === of(edge));
      }
    }
  });

  test("refuses what it cannot hold, as its twin does, and changes nothing", () => {
    const collection = filled([0, 1]);
    const errorOf = (target, write) => failingAllocation(Infinity, () => write(target));
    // The advice after the last colon differs, since it names a class of the same family.
    const faultOf = ({ name, message }) => [name, message.replace(/: [^:]*$/, "")];
    for (const outsider of invalid) {
      for (const write of [(x) => put(x, outsider), (x) => putMany(x, [of(5), outsider])]) {
        expect(errorOf(collection, write)).toBeInstanceOf(Error);
        expect(faultOf(errorOf(collection, write))).toEqual(faultOf(errorOf(new Twin(), write)));
      }
      expect([collection.has(outsider), collection.delete(outsider)]).toEqual([false, false]);
    }
    for (const bound of ["1", null, {}]) {
      expect([collection.floorKey(bound), collection.higherKey(bound)]).toEqual([
        undefined,
        undefined,
      ]);
      expect(() => collection.rank(bound)).toThrow("must be a number or a bigint");
      expect(() => collection.range(bound)).toThrow("from must be");
      expect(() => collection.deleteRange(0, bound)).toThrow("to must be");
    }
    for (const rank of [-1, 2, 0.5, "0"]) expect(collection.keyAt(rank)).toBeUndefined();
    expect(() => collection.range(0, 1, true)).toThrow("options");
    expect(() => collection.ensureCapacity(2 ** 31)).toThrow("limit");
    expect([...collection.keys()]).toEqual([of(0), of(1)]);
  });

  test("refuses an order or an inclusive end, and takes its twin's options", () => {
    const collection = filled([1, 2, 3]);
    const bytes = collection.toBytes(options);
    const descending = (a, b) => Number(b - a);
    for (const order of [descending, { compare: descending }, { reverse: true }, "desc", true]) {
      expect(() => new Class([], order)).toThrow(/always ascends/);
      expect(() => new Class(null, undefined, order)).toThrow(TypeError);
    }
    expect(() => new Class(descending)).toThrow(/takes no comparator/);
    expect(() => Class.fromBytes(bytes, { ...options, order: "max" })).toThrow(/option "order"/);
    for (const end of [true, { inclusive: true }, { limit: 1 }, [true, true], descending]) {
      expect(() => collection.range(1, 3, end)).toThrow(/higherKey/);
      expect(() => collection.deleteRange(1, 3, end)).toThrow(TypeError);
    }
    expect(() => collection.range(1, 3, undefined, true)).toThrow(TypeError);
    for (const name of ["keys", "values", "entries"]) {
      for (const args of [[of(2)], [1, 3], [{ reverse: true }]]) {
        expect(() => collection[name](...args)).toThrow(/Use range\(from, to/);
      }
      expect([...[0].map(collection[name], collection)[0]]).toHaveLength(3);
    }
    expect(collection.size).toBe(3);

    const harmless = { ...options, expectedSize: 9, loadFactor: 0.5, seed: 1, other: undefined };
    expect(new Class(collection, harmless)).toEqual(collection);
    expect(Class.fromBytes(bytes, harmless)).toEqual(collection);
    if (!isMap) expect([bytes].map(Class.fromBytes)).toEqual([collection]);
    expect([...collection.range(1, 3, { inclusive: false })]).toHaveLength(2);
    expect(collection.deleteRange(1, 2, false)).toBe(1);
    expect(collection.deleteRange(2, collection.higherKey(3), { reverse: true })).toBe(2);
  });

  test.skipIf(edges.includes(NaN))("refuses NaN as the end of a range, even when empty", () => {
    for (const collection of [filled([]), filled([1, 2])]) {
      const { size } = collection;
      for (const name of ["range", "deleteRange"]) {
        expect(() => collection[name](undefined, NaN)).toThrow(RangeError);
        expect(() => collection[name](NaN, 5)).toThrow(/cannot be NaN/);
      }
      expect(collection.size).toBe(size);
    }
  });

  test("loses nothing wherever memory runs out", () => {
    const more = scattered(LEAF * 2).map((int) => of(int * 2 - LEAF));
    const writes = [(x) => put(x, of(-1)), (x) => putMany(x, more), (x) => x.trim()];
    for (const size of [0, 8, LEAF, LEAF * 3]) {
      for (const write of writes) {
        for (let nth = 0; ; nth++) {
          const collection = filled(upTo(size));
          collection.trim();
          const before = [...collection];
          if (!failingAllocation(nth, () => write(collection))) break;
          checkTree(collection);
          assert.deepEqual([...collection], before);
          write(collection);
          checkTree(collection);
        }
      }
    }
  });

  test("deletes with no memory to shrink into, and uses the same nodes again", () => {
    const collection = filled(upTo(TALL));
    const { leaves } = tableOf(collection);
    expect(failingAllocation(0, () => collection.clear())).toBeUndefined();
    checkTree(collection);
    for (const int of upTo(TALL)) put(collection, of(int));
    checkTree(collection);
    expect(tableOf(collection).leaves).toBe(leaves);
  });

  test("shares its saved format with its twin", () => {
    const [twin, ours] = [new Twin(), new Class()];
    for (const [i, key] of edges.entries()) for (const each of [twin, ours]) put(each, key, i);
    expect([...Class.fromBytes(twin.toBytes(options), options)]).toEqual([...ours]);
    const back = Twin.fromBytes(ours.toBytes(options), options);
    expect([...back]).toEqual([...ours]);
    expect(back.toBytes(options)).toEqual(ours.toBytes(options));
  });

  test("prints and compares by its contents", () => {
    const builtin = new (isMap ? Map : Set)(filled([2, 1]));
    expect(inspect(filled([2, 1]))).toBe(inspect(builtin).replace(/\w+/, Class.name));
    expect(inspect(filled([2, 1]).range(0, 3))).toBe(inspect(builtin[Symbol.iterator]()));
    expect(filled([2, 1])).toEqual(filled([1, 2]));
    expect(filled([2, 1])).not.toEqual(filled([1, 3]));
  });
});

test("an error advises only what keeps the order", () => {
  for (const write of [
    () => new LongSortedSet([2n ** 63n]),
    () => new LongSortedMap().setMany([2n ** 63n], [0]),
  ]) {
    expect(write).toThrow(/int64: use an offset that brings every key into range$/);
  }
  expect(() => new Int32SortedSet([1n])).toThrow(/or use a LongSortedSet$/);
  expect(() => new LongSortedMap().set(1, 1)).toThrow(/or use a Float64SortedMap$/);
  expect(() => new Float64SortedSet(["1"]).clone()).toThrow(/convert it with Number\(\)$/);
});

test("a sliding window keeps the memory of its width", () => {
  const set = new Int32SortedSet();
  for (let key = 0; key < 100_000; key++) set.add(key).delete(key - 1000);
  checkTree(set);
  expect(set.byteLength).toBeLessThan(8000);
});

test("reserved room outlasts deleting, until `trim`", () => {
  const set = new Int32SortedSet([1]);
  set.ensureCapacity(5000);
  set.clear();
  set.addMany(new Int32List([2, 1]));
  expect(set.byteLength).toBeGreaterThanOrEqual(20_000);
  set.trim();
  expect(set.byteLength).toBe(8);
});

test("a walk that deletes and adds goes on from the next greater key", () => {
  const seen = [];
  new Int32SortedSet(upTo(1000)).forEach((key, _, set) => {
    seen.push(key);
    set.deleteRange(undefined, key + 2);
    set.add(-key - 1);
    if (key === 998) set.add(2000);
  });
  expect(seen).toEqual([...upTo(500).map((n) => n * 2), 2000]);
});

test("set algebra gives sorted sets", () => {
  const set = new Int32SortedSet([3, 1, 2]);
  const other = new Int32Set([4, 3, 0]);
  const results = ["union", "intersection", "difference", "symmetricDifference"].map((name) =>
    set[name](other),
  );
  expect(results.map((result) => [...result])).toEqual([
    [0, 1, 2, 3, 4],
    [3],
    [1, 2],
    [0, 1, 2, 4],
  ]);
  expect(results.map((result) => result.firstKey())).toEqual([0, 3, 1, 0]);
  expect([set.isSubsetOf(results[0]), set.isSupersetOf(other), set.isDisjointFrom(other)]).toEqual([
    true,
    false,
    false,
  ]);
});

test("a map has the standard ways to insert and group", () => {
  const map = Int32SortedMap.groupBy([21, 10, 22], (n) => Math.floor(n / 10));
  expect(map.valuesArray()).toEqual([[10], [21, 22]]);
  expect([map.getOrInsert(1, "no"), map.getOrInsert(5, "yes")]).toEqual([[10], "yes"]);
  expect(map.getOrInsertComputed(-0, (key) => [key, map.deleteRange(1, 3)])).toEqual([0, 2]);
  expect([...map.values()]).toEqual([[0, 2], "yes"]);
  expect(() => map.getOrInsertComputed(0.5, assert.fail)).toThrow("not an int32");
});

test("a map lets go of deleted and replaced values", async () => {
  const map = new Int32SortedMap(scattered(1000).map((key) => [key, {}]));
  const references = map.valuesArray().map((value) => new WeakRef(value));
  map.deleteRange(100, 400);
  map.set(0, {}).delete(999);
  expect(await survivors(references)).toEqual(upTo(1000).map((key) => key > 0 && map.has(key)));
});

test("a saved key that repeats is refused", () => {
  const blocks = [Buffer.concat([7, 3, 7].map(uint32))];
  const saved = assemble({ keyKind: 1, valueKind: 0, count: 3, blocks });
  expect(() => Int32SortedSet.fromBytes(saved)).toThrow("entry 2 repeats a key");
  expect(() => Float64SortedSet.fromBytes(saved)).toThrow("another class");
});

test("a map saves and loads, unless it changes meanwhile", async () => {
  const folder = mkdtempSync(join(tmpdir(), "unboxed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, options] = [join(folder, "map"), { values: utf8 }];
  const map = new Int32SortedMap([
    [2, "b"],
    [1, "a"],
  ]);
  await save(path, map, options);
  expect(await load(path, Int32SortedMap, options)).toEqual(map);
  for (const change of [
    () => map.set(1, "c"),
    () => map.setMany([3], ["d"]),
    () => map.delete(2),
    () => map.clear(),
  ]) {
    const saving = save(path, map, options);
    change();
    await expect(saving).rejects.toThrow("changed while");
  }
});

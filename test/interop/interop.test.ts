import assert from "node:assert";
import { inspect } from "node:util";
import {
  BytesMap,
  BytesSet,
  Int32Map,
  Int32Set,
  Int32ToInt32LruCache,
  PackedMap,
  StringMap,
} from "unboxed";
import { Int32List } from "unboxed/lists";
import { int, utf8 } from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import { COLLECTIONS, range } from "../support/classes.js";

describe.each(COLLECTIONS)(
  "$name",
  ({ Class, Builtin, create, filled, put, key, value, isSet }) => {
    test("equal contents are deeply equal, in any order, and different ones never", () => {
      const reversed = create([...filled(3)].reverse(), { expectedSize: 100 });
      assert.deepStrictEqual(filled(3), reversed);
      expect(filled(3)).toEqual(reversed);
      expect({ nested: filled(3) }).toStrictEqual({ nested: reversed });
      const different = [filled(2), filled(4), put(filled(2), key.nth(9))];
      if (!isSet) different.push(filled(3).set(key.nth(0), value.nth(9)));
      for (const other of different) {
        assert.notDeepStrictEqual(filled(3), other);
        expect(filled(3)).not.toEqual(other);
      }
    });

    test("prints as the built-in does, under its own name", () => {
      for (const size of [0, 3, 150]) {
        const expected = inspect(new Builtin(filled(size))).replace(Builtin.name, Class.name);
        expect(inspect(filled(size))).toBe(expected);
      }
    });

    test("its iterators print what is left, and stay where they are", () => {
      for (const method of ["keys", "values", "entries"]) {
        const collection = filled(3);
        const [ours, builtin] = [collection[method](), new Builtin(collection)[method]()];
        expect(ours.next()).toEqual(builtin.next());
        expect(inspect(ours)).toBe(inspect(builtin));
        expect([...ours]).toEqual([...builtin]);
      }
    });

    test("JSON reads no entry, unless a replacer does", () => {
      const collection = filled(2);
      const spread = (_, held) => (held instanceof Builtin ? [...held].length : held);
      expect(JSON.stringify(collection, spread)).toBe('{"contents":2}');
      Object.assign(collection, { [Symbol.iterator]: assert.fail, label: "a" });
      expect(JSON.stringify([collection])).toBe('[{"contents":{},"label":"a"}]');
    });

    test("assigning `contents` replaces the entries, or else changes none", () => {
      const collection = put(create(), key.nth(9));
      collection.contents = filled(2).contents;
      assert.deepStrictEqual(collection, filled(2));
      const refused = put(new Builtin(filled(3)), Symbol());
      expect(() => Object.assign(collection, { contents: refused })).toThrow(TypeError);
      assert.deepStrictEqual(collection, filled(2));
    });

    test("structuredClone carries the contents", () => {
      expect(structuredClone(filled(3))).toEqual({ contents: new Builtin(filled(3)) });
    });
  },
);

test("printing minds depth, subclasses and cycles", () => {
  class Ids extends Int32Set {}
  expect(inspect([new Ids([1])])).toBe("[ Ids(1) { 1 } ]");
  expect(inspect([new Ids([1])], { depth: 0 })).toBe("[ [Ids] ]");
  expect(inspect(new Ids(range(5)), { maxArrayLength: 1 })).toBe("Ids(5) { 0, ... 4 more items }");
  const map = new Int32Map();
  expect(inspect(map.set(1, map), { depth: null })).toBe("Int32Map(1) { 1 => [Circular] }");
});

test("a cache prints and compares by its contents too", () => {
  const cacheOf = (value) => new Int32ToInt32LruCache({ max: 2 }).set(1, value);
  expect(inspect(cacheOf(2))).toBe("Int32ToInt32LruCache(1) { 1 => 2 }");
  assert.deepStrictEqual(cacheOf(2), cacheOf(2));
  assert.notDeepStrictEqual(cacheOf(2), cacheOf(3));
});

test("snapshots show the contents", () => {
  const cache = new Int32ToInt32LruCache({ max: 2 }).set(1, 2);
  expect([new Int32Set([1]), cache]).toMatchInlineSnapshot(`
    [
      Set {
        1,
      },
      Int32ToInt32LruCache {
        "contents": Map {
          1 => 2,
        },
      },
    ]
  `);
});

test("a long iterator says that there is more", () => {
  const printed = inspect(new Int32Set(range(9)).values(), { maxArrayLength: 2 });
  expect(printed).toBe("[Set Iterator] { 0, 1, ... more items }");
});

test("an object in place of entries is told its cure", () => {
  expect(() => new StringMap({ a: 1 })).toThrow(/Object\.entries/);
});

test("`new map.constructor()` takes the serializers of a PackedMap, once", async () => {
  const map = new PackedMap({ keys: int, values: utf8 }, [[1, "a"]]);
  expect([...new map.constructor().set(2, "b")]).toEqual([[2, "b"]]);
  expect(() => new PackedMap()).toThrow(/must be a serializer/);
  const Class = await map.constructor;
  expect(() => new Class()).toThrow(/must be a serializer/);
});

test("printing or comparing a PackedMap leaves its serializers to no other", () => {
  class Names extends PackedMap {}
  const uses = [
    (map) => inspect(map),
    (map) => inspect([[map]], { depth: 0 }),
    (map) => inspect([map], { depth: 0 }),
    (map) => inspect(new Int32Map([[1, map]])),
    (map) => assert.deepStrictEqual(map.clone(), map.clone()),
    (map) => expect(map.clone()).toStrictEqual(map.clone()),
    (map) => expect(map.clone().constructor.name).toBe("PackedMap"),
    (map) => map.constructor === Map || structuredClone(map),
  ];
  for (const Class of [PackedMap, Names]) {
    for (const use of uses) {
      use(new Class({ keys: int, values: utf8 }, [[1, "a"]]));
      expect(() => new PackedMap(), String(use)).toThrow(/must be a serializer/);
    }
  }
});

describe("an object from `Object.create` that is assigned `contents`", () => {
  const cloneOf = ({ constructor: Class }, contents) =>
    Object.assign(Object.create(Class.prototype), { contents });

  test("copies the collection that they came from, whatever was read since", () => {
    const [cache, other] = [5, 9].map((max) => new Int32ToInt32LruCache({ max }).set(max, 1));
    const [contents] = [cache.contents, other.contents];
    expect(cloneOf(cache, new Map(contents)).max).toBe(5);
    const [list, another] = [new Int32List([1]), new Int32List([2])];
    const [elements] = [list.contents, another.contents];
    expect([...cloneOf(list, [...elements])]).toEqual([1]);
  });

  test("throws if they came from none, or in an earlier job", async () => {
    const list = new Int32List([1]);
    const { contents } = list;
    expect(() => cloneOf(list, [7])).toThrow(/not a real Int32List/);
    await null;
    expect(() => cloneOf(list, contents)).toThrow(/not a real Int32List/);
  });

  test("is not taken by another class that is constructed meanwhile", () => {
    class Logged extends Int32List {
      clone() {
        new Int32ToInt32LruCache({ max: 1 });
        return super.clone();
      }
    }
    const list = new Logged([1]);
    expect([...cloneOf(list, list.contents)]).toEqual([1]);
  });
});

test("an attached PackedMap that refuses a write is as it was", () => {
  const options = { keys: int, values: utf8 };
  for (const entries of [[], [[1, "a"]]]) {
    const handle = new PackedMap(options, entries).share();
    const map = PackedMap.attach(handle, options);
    const before = [map.byteLength, inspect(handle, { depth: null })];
    const long = "longer".repeat(99);
    expect(() => map.set(1, long)).toThrow(/read-only/);
    expect(() => map.getOrInsert(2, long)).toThrow(/read-only/);
    expect(() => map.setMany([1], [long])).toThrow(/read-only/);
    expect([map.byteLength, inspect(handle, { depth: null })]).toEqual(before);
    expect([...PackedMap.attach(handle, options)]).toEqual(entries);
  }
});

test("byte keys meet a built-in's by their contents, whichever is larger", () => {
  const keys = (...numbers) => numbers.map((n) => Uint8Array.of(n));
  const set = new BytesSet(keys(1, 2));
  for (const more of [[], [4, 5, 6]]) {
    const other = new Set(keys(2, ...more));
    expect([...set.intersection(other)]).toEqual(keys(2));
    expect([...set.difference(other)]).toEqual(keys(1));
    expect([...set.symmetricDifference(other)]).toEqual(keys(1, ...more));
    expect(set.isDisjointFrom(other)).toBe(false);
  }
  expect(set.isSupersetOf(new Set(keys(1, 1, 1)))).toBe(true);
  expect(set.isSubsetOf(new Map([...keys(2, 1), "text"].map((key) => [key, 0])))).toBe(true);
  expect(set.isSupersetOf(new Set(["text"]))).toBe(false);
  expect(() => set.union(new Set(["text"]))).toThrow(TypeError);
  expect(inspect(new BytesMap([[keys(1)[0], 2]]))).toBe("BytesMap(1) { Uint8Array(1) [ 1 ] => 2 }");
});

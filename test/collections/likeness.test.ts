import assert from "node:assert";
import { inspect } from "node:util";
import { Int32Map, Int32Set, Int32ToInt32LruCache } from "unboxed";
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

// The fine print of ECMAScript's Map and Set: shapes, receivers, errors and the order of steps.
import { describe, expect, test } from "vitest";
import { COLLECTIONS, inBothForms, MAPS, range } from "../support/classes.js";

const COMMON = { clear: 0, delete: 1, entries: 0, forEach: 1, has: 1, values: 0 };
const MAP_METHODS = { ...COMMON, get: 1, getOrInsert: 2, getOrInsertComputed: 2, keys: 0, set: 2 };
const SET_METHODS = {
  ...COMMON,
  ...{ add: 1, union: 1, intersection: 1, difference: 1, symmetricDifference: 1 },
  ...{ isSubsetOf: 1, isSupersetOf: 1, isDisjointFrom: 1 },
};

/** An endless iterable of `item` that counts how often it is closed. */
function closable(item) {
  const iterable = {
    closed: 0,
    [Symbol.iterator]: () => ({
      next: () => ({ value: item, done: false }),
      return: () => ({ value: iterable.closed++ }),
    }),
  };
  return iterable;
}

describe.each(inBothForms(COLLECTIONS))(
  "$title",
  ({ Class, Builtin, create, filled, put, key, isSet, isPacked }) => {
    const { prototype } = Class;
    const attributes = (object, name) => {
      const { value: _, get, ...rest } = Object.getOwnPropertyDescriptor(object, name);
      return { ...rest, getter: get?.name };
    };

    test("its properties have the built-in's shapes", () => {
      for (const [name, length] of Object.entries(isSet ? SET_METHODS : MAP_METHODS)) {
        expect([prototype[name].name, prototype[name].length]).toEqual([name, length]);
        expect(attributes(prototype, name)).toEqual(attributes(Builtin.prototype, "has"));
        expect(() => new prototype[name]()).toThrow(TypeError);
      }
      for (const name of ["size", "keys", Symbol.iterator, Symbol.toStringTag]) {
        expect(attributes(prototype, name)).toEqual(attributes(Builtin.prototype, name));
      }
      expect(attributes(Class, Symbol.species)).toEqual(attributes(Builtin, Symbol.species));
      expect(prototype[Symbol.iterator]).toBe(isSet ? prototype.values : prototype.entries);
      expect(prototype.keys === prototype.values).toBe(Boolean(isSet));
      expect([Class.length, Class[Symbol.species]]).toEqual([isPacked ? 1 : 0, Class]);
      expect(Object.getPrototypeOf(prototype)).toBe(Object.prototype);
      expect(() => Class()).toThrow(TypeError);
    });

    test("its methods refuse any other receiver", () => {
      for (const receiver of [undefined, null, 1, {}, [], new Builtin(), prototype]) {
        for (const name of Object.keys(isSet ? SET_METHODS : MAP_METHODS)) {
          const args = name === "forEach" ? [() => {}] : [new Set(), () => {}];
          expect(() => prototype[name].apply(receiver, args), name).toThrow(TypeError);
        }
        expect(() => Reflect.get(prototype, "size", receiver)).toThrow(TypeError);
        expect(() => create().keys().next.call(receiver)).toThrow(TypeError);
      }
    });

    test("its iterators are the engine's kind, and stay finished", () => {
      const collection = filled(1);
      const iterator = collection.keys();
      const grandparent = (object) => Object.getPrototypeOf(Object.getPrototypeOf(object));
      expect(grandparent(iterator)).toBe(grandparent(new Builtin().keys()));
      expect(String(iterator)).toBe(String(new Builtin().keys()));
      expect([...iterator, ...iterator]).toEqual([key.nth(0)]);
      put(collection, key.nth(1)).clear();
      put(collection, key.nth(2));
      expect(iterator.next()).toStrictEqual({ value: undefined, done: true });
    });

    test("forEach checks its callback, and passes `this` as it is", () => {
      expect(() => create().forEach({})).toThrow(TypeError);
      for (const thisArg of [undefined, null, 5, {}]) {
        const seen = [];
        filled(1).forEach(function () {
          seen.push(this);
        }, thisArg);
        expect(seen).toEqual([thisArg]);
      }
    });

    test("the constructor closes its iterator when an item is refused", () => {
      for (const item of isSet ? [{}] : ["ab", [{}, {}]]) {
        const iterable = closable(item);
        expect(() => create(iterable)).toThrow(TypeError);
        expect(iterable.closed).toBe(1);
      }
      expect(() => create(5)).toThrow(TypeError);
    });

    test.skipIf(isPacked)("a subclass sees the constructor's items, and can be frozen", () => {
      const seen = [];
      class Spy extends Class {
        [isSet ? "add" : "set"](...args) {
          seen.push(args[0]);
          return super[isSet ? "add" : "set"](...args);
        }
      }
      const spy = Object.freeze(new Spy(filled(2)));
      expect([put(spy, key.nth(2)).size, seen]).toEqual([3, range(3, key.nth)]);
    });
  },
);

describe.each(inBothForms(MAPS))("$title", ({ filled, key, value }) => {
  test("getOrInsertComputed checks its callback first, and gives it just the key", () => {
    const map = filled(1);
    expect(() => map.getOrInsertComputed(key.nth(0), 1)).toThrow(TypeError);
    const calls = [];
    function compute(...args) {
      calls.push([this, ...args]);
      return value.nth(1);
    }
    map.getOrInsertComputed(key.nth(0), compute);
    map.clear();
    map.getOrInsertComputed(key.nth(0) === 0 ? -0 : key.nth(0), compute);
    expect(() => map.getOrInsertComputed({}, compute)).toThrow(TypeError);
    expect(calls).toEqual([[undefined, key.nth(0)]]);
  });
});

describe.each(MAPS.filter(({ isBoxed }) => isBoxed))("$name", ({ Class, key }) => {
  test("groupBy groups in first-seen order, and closes its iterator on an error", () => {
    const { groupBy } = Class;
    const groups = groupBy("abcde", (_, i) => key.nth((i + 1) % 2));
    expect([groups instanceof Class, groupBy.length]).toEqual([true, 2]);
    expect([...groups].flat()).toEqual([key.nth(1), [..."ace"], key.nth(0), [..."bd"]]);
    const iterable = closable(1);
    expect(() => groupBy(iterable, () => null)).toThrow(TypeError);
    expect(iterable.closed).toBe(1);
    expect(() => groupBy([], null)).toThrow(TypeError);
    expect(() => groupBy(null, () => 1)).toThrow(TypeError);
  });
});

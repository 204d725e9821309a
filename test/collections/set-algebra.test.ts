import assert from "node:assert/strict";
import fc from "fast-check";
import { Float64Set, Int32Set } from "unboxed";
import { describe, expect, test } from "vitest";
import { elementOf, inBothForms, SETS } from "../support/classes.js";
import { withTable } from "../support/internals.js";

const within = (a, b) => [...a].filter((x) => b.has(x));
const without = (a, b) => [...a].filter((x) => !b.has(x));

/** The standard's results, order included. */
const EXPECTED = {
  union: (a, b) => [...a, ...without(b, a)],
  intersection: (a, b) => (a.size <= b.size ? within(a, b) : within(b, a)),
  difference: without,
  symmetricDifference: (a, b) => [...without(a, b), ...without(b, a)],
  isSubsetOf: (a, b) => without(a, b).length === 0,
  isSupersetOf: (a, b) => without(b, a).length === 0,
  isDisjointFrom: (a, b) => within(a, b).length === 0,
};
const METHODS = Object.keys(EXPECTED);

describe.each(inBothForms(SETS))("$title", ({ Class, create, key }) => {
  test.each(METHODS)("%s takes one of ours, a Set or a Map", (method) => {
    const items = fc.array(elementOf(key), { maxLength: 12, size: "max" });
    const property = fc.property(items, items, (mine, theirs) => {
      const expected = EXPECTED[method](new Set(mine), new Set(theirs));
      for (const other of [create(theirs), new Set(theirs), new Map(theirs.map((k) => [k, 0]))]) {
        const result = create(mine)[method](other);
        assert.deepStrictEqual(result instanceof Class ? [...result] : result, expected);
      }
    });
    fc.assert(property);
  });
});

/** A set-like that logs every step that it can see. */
function watched(size, keys, log) {
  const spy = (target) =>
    new Proxy(target, {
      get(_, name) {
        log.push(name);
        return target[name];
      },
    });
  const left = [...keys];
  const step = () => spy({ done: left.length === 0, value: left.shift() });
  return spy({
    size: { valueOf: () => log.push("valueOf") && size },
    has: (key) => log.push(`has(${key})`) && keys.includes(key),
    keys: () => spy({ next: step, return: () => ({}) }),
  });
}

test.each([
  ["union", 9, "next done value done value done"],
  ["intersection", 2, "has(1) has(2)"],
  ["intersection", 1.9, "next done value done value done"],
  ["difference", Infinity, "has(1) has(2)"],
  ["difference", 1, "next done value done value done"],
  ["symmetricDifference", 0, "next done value done value done"],
  ["isSubsetOf", 2, "has(1)"],
  ["isSubsetOf", 1, ""],
  ["isSupersetOf", 2, "next done value done value return"],
  ["isSupersetOf", 3, ""],
  ["isDisjointFrom", 2, "has(1) has(2)"],
  ["isDisjointFrom", 1, "next done value return"],
])("%s with a size of %d takes the standard's steps", (method, size, steps) => {
  const log = [];
  new Int32Set([1, 2])[method](watched(size, [2, 3], log));
  expect(log.join(" ")).toBe(`size valueOf has keys ${steps}`.trim());
});

test.each(METHODS)("%s refuses what is not set-like", (method) => {
  const valid = { size: 1, has() {}, keys: () => [].values() };
  const flaws = [{ size: undefined }, { size: "x" }, { size: 1n }, { has: {} }, { keys: null }];
  for (const other of [undefined, 1, "ab", [1], ...flaws.map((flaw) => ({ ...valid, ...flaw }))]) {
    expect(() => new Int32Set()[method](other)).toThrow(TypeError);
  }
  expect(() => new Int32Set()[method]({ ...valid, size: -1 })).toThrow(RangeError);
});

test.each([(small) => small, withTable])("a set-like can change the set (form %#)", (inForm) => {
  const set = inForm(new Int32Set([1, 2, 3]));
  const meddler = (change) => ({ size: 9, has: change, keys: () => change() && [7].values() });
  expect([
    ...set.intersection(meddler((key) => key !== 1 || (set.delete(2) && set.add(4)))),
  ]).toEqual([1, 3, 4]);
  expect([...set.difference(meddler(() => !set.add(5)))]).toEqual([1, 3, 4]);
  expect([...set.union(meddler(() => set.delete(1)))]).toEqual([3, 4, 5, 7]);
});

test("results are of the base class and call no overridden method", () => {
  class Sealed extends Float64Set {
    has = () => expect.unreachable();
    add = () => expect.unreachable();
  }
  const result = new Sealed([1]).union({ size: 1, has() {}, keys: () => [-0].values() });
  expect([result.constructor, ...result]).toEqual([Float64Set, 1, 0]);
});

test("foreign values are absent, and refused only where they would be added", () => {
  const set = new Int32Set([1, 2]);
  const other = new Set(["1"]);
  expect([set.intersection(other).size, set.difference(other).size]).toEqual([0, 2]);
  expect(() => set.union(other)).toThrow(/"1" is not a number/);
});

// Ids in a narrow range, which a table addresses directly.
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, range, subjectNamed } from "../support/classes.js";
import {
  checkInvariants,
  failingAllocation,
  tableOf,
  watchRebuilds,
} from "../support/internals.js";

const WITH_IDS = ALL_COLLECTIONS.filter(
  ({ keyName, isTypical }) => isTypical && /Int32|Long|Uint64/i.test(keyName),
);

describe.each(WITH_IDS)("$name", ({ create, filled, put, key, keyName, inOrder, Builtin }) => {
  const putAll = (target, ids) => ids.reduce((all, id) => put(all, key.nth(id)), target);
  const isDirect = (collection) => tableOf(collection).isDirect;

  test.each([
    ["ascending", (i) => 1000 + i],
    ["descending", (i) => 5000 - i],
    ["shuffled", (i) => (i * 1237) % 3000],
    ["at the top of int32", (i) => 2 ** 31 - 1 - i],
    [
      "across the ends of int32",
      (i) => (keyName === "Int32" ? (2 ** 31 - 1500 + i) | 0 : 2 ** 31 - 1500 + i),
    ],
  ])("ids %s are addressed directly", (_, idOf) => {
    const ids = range(3000, idOf);
    for (const options of [undefined, { expectedSize: 3000 }]) {
      const collection = putAll(create(null, options), ids);
      expect([isDirect(collection), isDirect(collection.clone())]).toEqual([true, true]);
      expect(inOrder(collection)).toEqual(inOrder(putAll(new Builtin(), ids)));
      expect(ids.filter((id) => collection.has(key.nth(id ^ (1 << 20))))).toEqual([]);
      checkInvariants(collection);
    }
  });

  test("a key that collides ends that, and it starts again once the key has gone", () => {
    const collection = put(filled(1000), key.nth(1 << 20));
    expect([isDirect(collection), collection.size]).toEqual([false, 1001]);
    checkInvariants(collection);
    collection.delete(key.nth(1 << 20));
    expect(isDirect(putAll(collection, range(3000)))).toBe(true);
  });

  test("keys that enter and leave the range are amortised", () => {
    const collection = filled(3000);
    const work = watchRebuilds(collection);
    for (let i = 0; i < 10_000; i++) {
      const outlier = key.nth((1 << 20) + i + 7);
      put(collection, outlier).delete(outlier);
      put(collection, key.nth(3000 + i)).delete(key.nth(i));
    }
    expect(work.visited).toBeLessThan(40_000 * 30);
    expect(inOrder(collection.keys())).toEqual(inOrder(range(3000, (i) => key.nth(10_000 + i))));
  });

  test("a window that slides over ids stays direct", () => {
    const window = filled(1000);
    for (let i = 1000; i < 20_000; i++) put(window, key.nth(i)).delete(key.nth(i - 1000));
    expect(isDirect(window)).toBe(true);
    checkInvariants(window);
  });

  test("with no memory, a colliding key is added whole or not at all", () => {
    const collection = filled(1000);
    const error = failingAllocation(0, () => put(collection, key.nth(1 << 20)), 100);
    expect(collection.size).toBe(error ? 1000 : 1001);
    checkInvariants(collection);
  });
});

test("ids fill all the slots of an unordered table, which spreads out if one strays", () => {
  const set = subjectNamed("UnorderedInt32Set").filled(1_000_000);
  expect(set.byteLength).toBeLessThan(4.6 * set.size);
  checkInvariants(set.add(1 << 30));
  expect(set.size / (tableOf(set).mask + 1)).toBeLessThan(0.8);
});

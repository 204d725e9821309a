// Small tables share slabs, and grow through the arrays that others have left.
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, range } from "../support/classes.js";

const OF_NUMBERS = ALL_COLLECTIONS.filter(({ keyName }) => /Int32|64|Long/.test(keyName));

describe.each(OF_NUMBERS)("$name", ({ create, filled, put, key, inOrder, Builtin }) => {
  test("tables that grow side by side keep their own contents", () => {
    const pairs = range(6, () => [create(), new Builtin()]);
    for (let i = 0; i < 300; i++) {
      for (const [pace, pair] of pairs.entries()) {
        if (i % (pace + 1) === 0) for (const one of pair) put(one, key.nth(i * 7919 + pace));
      }
    }
    for (const [ours, model] of pairs) expect(inOrder(ours)).toEqual(inOrder(model));
  });

  test("an iterator is whole after its table has outgrown its arrays, and others have grown", () => {
    const collection = filled(100);
    const before = [...collection.keys()];
    const iterator = collection.keys();
    collection.ensureCapacity(1000);
    for (let table = 0; table < 6; table++) put(create(null, { expectedSize: 128 }), key.nth(999));
    expect(inOrder(iterator)).toEqual(inOrder(before));
  });
});

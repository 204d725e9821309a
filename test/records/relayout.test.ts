import { StringSet } from "unboxed";
import { expect, test } from "vitest";
import { range } from "../support/classes.js";
import { checkInvariants, tableOf } from "../support/internals.js";

const ids = range(40, (i) => `${i}`.padStart(10, "0"));

test.each([
  ["of one length", [], [], "Grid"],
  ["with holes", ["odd"], ["odd", ids[1]], "Grid"],
  ["of mixed lengths", ["odd"], [], "Arena"],
])("a tiny table %s grows into the layout that suits it", (_, others, deleted, layout) => {
  const [set, model] = [StringSet, Set].map((Class) => {
    const each = new Class([...others, ...ids.slice(0, 5)]);
    for (const key of deleted) each.delete(key);
    each.ensureCapacity?.(20);
    for (const id of ids.slice(5)) each.add(id);
    return each;
  });
  expect([tableOf(set).keys.state(0).isGrid ? "Grid" : "Arena", ...set]).toEqual([
    layout,
    ...model,
  ]);
  checkInvariants(set);
});

test("two short keys take one small page", () => {
  expect(new StringSet(["ab", "hello"]).byteLength).toBeLessThanOrEqual(128);
});

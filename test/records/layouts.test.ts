import { StringSet } from "unboxed";
import { expect, test } from "vitest";
import { range } from "../support/classes.js";
import { checkInvariants, tableOf, withTable } from "../support/internals.js";

const ids = range(40, (i) => `${i}`.padStart(10, "0"));

test.each([
  ["of one length", [], [], "Grid"],
  ["with holes", [], [ids[1]], "Grid"],
  ["of mixed lengths, with holes", ["odd"], ["odd", ids[1]], "Arena"],
  ["of mixed lengths", ["odd"], [], "Arena"],
])("a tiny table %s grows into the layout that suits it", (_, others, deleted, layout) => {
  const [set, model] = [withTable(new StringSet()), new Set()].map((each) => {
    for (const key of [...others, ...ids.slice(0, 5)]) each.add(key);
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
  const table = tableOf(withTable(new StringSet()).add("ab").add("hello"));
  expect(table.keys.byteLength).toBeLessThanOrEqual(128);
});

import { BytesSet, PackedMap, StringSet } from "unboxed";
import { binary, int } from "unboxed/serializers";
import { expect, test } from "vitest";
import { range } from "../support/classes.js";
import { failingAllocation, tableOf } from "../support/internals.js";

const SIZE = 20_000;
const blob = (i) => new Uint8Array(SIZE + i).fill(i);
const blobMap = (count) =>
  new PackedMap(
    { keys: int, values: binary },
    range(count, (i) => [i, blob(i)]),
  );

test.each([
  ["values", () => blobMap(100), (i) => i],
  ["byte keys", () => new BytesSet(range(100, blob)), blob],
  [
    "text",
    () => new StringSet(range(100, (i) => "é".repeat(SIZE / 2 + i))),
    (i) => "é".repeat(SIZE / 2 + i),
  ],
])("memory follows the contents as %s are deleted", (_, make, keyOf) => {
  const collection = make();
  for (let i = 99; i > 0; i--) {
    expect(collection.delete(keyOf(i))).toBe(true);
    expect(collection.byteLength).toBeLessThan(3 * i * SIZE);
  }
  const copy = collection.clone();
  expect([copy.byteLength < 3 * SIZE, copy.has(keyOf(0))]).toEqual([true, true]);
});

test("a huge value is let go as soon as a small one replaces it, and leaves no large stage", () => {
  const map = blobMap(1).set(1, new Uint8Array(3_000_000));
  expect(tableOf(map).values.staged.body.length).toBeLessThan(1000);
  expect(map.set(1, blob(1)).byteLength).toBeLessThan(3 * SIZE);
});

test("deleting succeeds with no memory to reclaim into", () => {
  const map = blobMap(20);
  expect(failingAllocation(0, () => map.deleteMany(range(19)), 1000)).toBeUndefined();
  expect([...map]).toEqual([[19, blob(19)]]);
});

test("dead space does not count against the limit on pages", () => {
  const fillPages = (map) => {
    const { pages } = tableOf(map).values.layout;
    while (pages.length < 2 ** 14) pages.push(pages[0]);
    return map;
  };
  const large = new Uint8Array(600_000);
  const map = fillPages(blobMap(10));
  expect(() => map.set(10, large)).toThrow("as many bytes as it can");
  map.delete(0);
  expect(map.set(10, large).get(9)).toEqual(blob(9));
});

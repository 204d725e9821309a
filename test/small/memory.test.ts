// Memory beside the built-in's, by counting bytes on the heap.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { SMALL } from "../support/classes.js";

function count(...args) {
  // With no work in other threads, the counts repeat.
  const flags = ["--expose-gc", "--single-threaded", "--no-flush-bytecode", "test/small/heap.js"];
  return JSON.parse(execFileSync(process.execPath, [...flags, ...args], { encoding: "utf8" }));
}

const names = (pattern) => SMALL.map(({ name }) => name).filter((name) => pattern.test(name));
// Until there is a table, the two families are one.
const ORDERED = names(/^(?!Unordered)/);

// A built-in has room for 4 entries, then 8, then 16. So in each band these sizes are the worst.
test.each([
  ["0 or 1 entries", 1.3, ORDERED, [1]],
  ["2 to 8 entries", 1, ORDERED, [4, 8]],
  ["9 entries or more, while small", 0.6, ORDERED, [16]],
  ["a table of numbers", 0.6, names(/^(?!String)/), [[257, 2048]]],
  ["a table of strings", 0.6, names(/^String/), [[4097, 16_384]]],
  [
    "1,000 int32 keys or more",
    1.3,
    names(/^(Unordered)?Int32(Set|ToInt32Map)/),
    [
      [1000, 4096],
      [4097, 70_000],
    ],
  ],
])("with %s, a built-in takes at least %d times the memory", (_, floor, classes, sizes) => {
  const rows = classes.flatMap((name) => sizes.map((size) => [name, size]));
  const results = count(JSON.stringify(rows));
  expect(results.filter(({ ratio }) => !(ratio >= floor))).toEqual([]);
});

test("long keys, and those that grow as UTF-8, keep to the same 0.6 just after a move", () => {
  const suffixes = ["x".repeat(252), ...[24, 40, 100].map((length) => "日".repeat(length))];
  const results = count(JSON.stringify(suffixes.map((suffix) => ["StringSet", 4097, suffix])));
  expect(results.filter(({ ratio }) => !(ratio >= 0.6))).toEqual([]);
});

test("a key never keeps alive the string that it was cut from, as an array's element does", () => {
  expect(count()).toEqual(["an array"]);
});

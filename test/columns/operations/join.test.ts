import fc from "fast-check";
import { expect, test } from "vitest";
import { hashJoin, isIn } from "../../../src/columns/index.js";
import {
  aligned,
  booleanColumn,
  bytesColumn,
  dateColumn,
  numericColumn,
  sized,
  stringColumn,
} from "../arbitraries.js";
import * as model from "../model.js";

const JOIN_TYPES = ["inner", "left", "right", "outer", "semi", "anti"];

test.each([
  ["numbers and bigints of any two types", numericColumn, 1000],
  ["strings in any two forms", stringColumn, 300],
  ["bytes in any two forms", bytesColumn, 80],
  ["dates in any two forms", dateColumn, 80],
  ["booleans in any two forms", booleanColumn, 20],
])("matches %s as a loop over Map does", (_, maker, numRuns) => {
  fc.assert(
    fc.property(sized(maker), sized(maker), (left, right) => {
      expect(isIn(left, right)).toEqual(
        Uint8Array.from(model.matches(left, right), (rows) => rows.length > 0),
      );
      for (const how of JOIN_TYPES) {
        expect(hashJoin(left, right, { how })).toEqual(model.join(left, right, how));
      }
    }),
    { numRuns },
  );
});

test.each([
  [Int32Array.of(-1), Uint32Array.of(2 ** 32 - 1), 0],
  [BigInt64Array.of(-1n), BigUint64Array.of(2n ** 64n - 1n), 0],
  [[2 ** 53], [2n ** 53n + 1n], 0],
  [[2 ** 63], [2n ** 63n - 1n], 0],
  [Float32Array.of(0.1), [0.1], 0],
  [[Number.NaN], Int8Array.of(0), 0],
  [[null], [null], 0],
  [["1"], [1], 0],
  [[2 ** 63], [2n ** 63n], 1],
  [[-0], [0n], 1],
  [Float32Array.of(Number.NaN), [Number.NaN], 1],
])("compares %o with %o by value", (a, b, expected) => {
  expect([...isIn(a, b), ...isIn(b, a)]).toEqual([expected, expected]);
});

test("matches named columns by name", () => {
  const side = aligned(booleanColumn, stringColumn, booleanColumn);
  fc.assert(
    fc.property(side, side, ([a, b, c], [x, y, z]) => {
      const left = { a, b, c };
      const right = { c: z, a: x, b: y };
      for (const how of JOIN_TYPES) {
        expect(hashJoin(left, right, { how })).toEqual(model.join(left, right, how));
      }
      const { left: rows } = model.join(left, right, "semi");
      expect(isIn(left, right)).toEqual(Uint8Array.from(a, (_, row) => rows.includes(row)));
    }),
  );
});

test.each([65_535, 65_536])("matches pairs of keys with %i values each", (distinct) => {
  const a = new Int32Array(distinct).map((_, row) => row);
  const b = a.toReversed();
  const left = { a: [0, 0, distinct - 1, null, -1], b: [distinct - 1, 0, 0, 0, 0] };
  expect([...hashJoin(left, { a, b }, { how: "left" }).right]).toEqual([
    0,
    -1,
    distinct - 1,
    -1,
    -1,
  ]);
});

test("refuses keys whose names differ", () => {
  expect(() => hashJoin({ a: [1], b: [1] }, { a: [1], c: [1] })).toThrow("{ a, b } with { a, c }");
  expect(() => isIn({ a: [1] }, { a: [1], b: [1] })).toThrow("{ a } with { a, b }");
  expect(() => isIn([1], { a: [1] })).toThrow("a single column with { a }");
  expect(() => hashJoin({ a: ["1"] }, { a: [Uint8Array.of(49)] })).toThrow(
    'strings in "a" in the left columns with bytes in "a" in the right columns',
  );
});

test("isIn takes any iterable of values", () => {
  expect(isIn(["a", "b"], new Set(["b"]))).toEqual(Uint8Array.of(0, 1));
  expect(() => isIn(["a"], "abc")).toThrow('as the values, but got "abc"');
  expect(() => isIn([1], ["a", 1])).toThrow("Row 1 of the values");
});

test("the default join is inner", () => {
  expect(hashJoin([1, 2], [2, 2])).toEqual(model.join([1, 2], [2, 2], "inner"));
});

test("counts a join before it allocates", () => {
  const same = new Int32Array(100_000);
  expect(() => hashJoin(same, same)).toThrow(/10,000,000,000 rows in the join.*1,000,000,000/);
  expect(hashJoin(same, same, { how: "semi" }).left).toHaveLength(100_000);
});

test("refuses bad options, and text against numbers", () => {
  expect(() => hashJoin([], [], { how: "cross" })).toThrow(RangeError);
  expect(() => hashJoin([], [], "left")).toThrow(TypeError);
  expect(() => hashJoin([1], ["1"])).toThrow(
    "strings in the right column with numbers in the left",
  );
  expect(hashJoin(["a"], [null], { how: "left" }).right).toEqual(Int32Array.of(-1));
});

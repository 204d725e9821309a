import fc from "fast-check";
import { expect, test } from "vitest";
import { hashJoin, isIn } from "../../../src/columns/index.js";
import { numericColumn, sized, stringColumn } from "../arbitraries.js";
import * as model from "../model.js";

test.each([
  ["numbers and bigints of any two types", numericColumn, 1000],
  ["strings in any two forms", stringColumn, 300],
])("matches %s as a loop over Map does", (_, maker, numRuns) => {
  fc.assert(
    fc.property(sized(maker), sized(maker), (left, right) => {
      expect(isIn(left, right)).toEqual(
        Uint8Array.from(model.matches(left, right), (rows) => rows.length > 0),
      );
      for (const how of ["inner", "left", "semi", "anti"]) {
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
  expect(() => hashJoin([], [], { how: "outer" })).toThrow(RangeError);
  expect(() => hashJoin([], [], "left")).toThrow(TypeError);
  expect(() => hashJoin([1], ["1"])).toThrow(
    "strings in the right column with numbers in the left",
  );
  expect(hashJoin(["a"], [null], { how: "left" }).right).toEqual(Int32Array.of(-1));
});

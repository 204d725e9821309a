import fc from "fast-check";
import { expect, test } from "vitest";
import { groupBy } from "../../../src/columns/index.js";
import { aligned, anyColumn, bigintColumn, numberColumn } from "../arbitraries.js";
import * as model from "../model.js";

/** Each group's values, without the missing ones. */
function valuesByGroup(key, column) {
  const values = [...column];
  return model
    .groupRows(key)
    .map((rows) => rows.map((row) => values[row]).filter((value) => (value ?? null) !== null));
}

const smallKey = (length) => fc.array(fc.nat(3), { minLength: length, maxLength: length });
const unsignZero = (value) => (value === 0 ? 0 : value);

test("groups by one to three columns as a loop over Map does", () => {
  fc.assert(
    fc.property(aligned(anyColumn, anyColumn, anyColumn), fc.nat(2), (all, skipped) => {
      const columns = all.slice(skipped);
      const rows = model.groupRows(...columns);
      const groups = groupBy(...columns);
      expect(groups.size).toBe(rows.length);
      expect([...groups.count()]).toEqual(rows.map(({ length }) => length));
      expect([...groups.codes]).toEqual(
        Array.from(columns[0], (_, row) => rows.findIndex((group) => group.includes(row))),
      );
      expect(groups.keys.map((key) => [...key])).toEqual(
        columns.map((column) => rows.map(([first]) => unsignZero([...column][first] ?? null))),
      );
    }),
    { numRuns: 200 },
  );
});

test("aggregates numbers", () => {
  fc.assert(
    fc.property(aligned(smallKey, numberColumn), ([key, column]) => {
      const groups = groupBy(key);
      const lists = valuesByGroup(key, column);
      const sums = lists.map((list) => list.reduce((a, b) => a + b, 0));
      expect(groups.sum(column)).toEqual(Float64Array.from(sums));
      expect([...groups.mean(column)]).toEqual(sums.map((sum, at) => sum / lists[at].length));
      expect([...groups.count(column)]).toEqual(lists.map(({ length }) => length));
      for (const which of ["min", "max"]) {
        const extremes = groups[which](column);
        expect(extremes).toBeInstanceOf(ArrayBuffer.isView(column) ? column.constructor : Array);
        expect(Array.from(extremes, unsignZero)).toEqual(
          lists.map((list) => (list.length > 0 ? unsignZero(Math[which](...list)) : null)),
        );
      }
    }),
    { numRuns: 400 },
  );
});

test("aggregates bigints exactly, or throws", () => {
  fc.assert(
    fc.property(aligned(smallKey, bigintColumn), ([key, column]) => {
      const lists = valuesByGroup(key, column);
      fc.pre(lists.flat().length > 0);
      const groups = groupBy(key);
      const sums = lists.map((list) => list.reduce((a, b) => a + b, 0n));
      const unsigned =
        (column.ArrayType ?? column.constructor) === BigUint64Array ||
        lists.flat().some((value) => value >= 2n ** 63n);
      const wrapped = (unsigned ? BigUint64Array : BigInt64Array).from(sums);
      if (sums.every((sum, at) => sum === wrapped[at])) expect(groups.sum(column)).toEqual(wrapped);
      else expect(() => groups.sum(column)).toThrow(RangeError);
      expect([...groups.mean(column)]).toEqual(
        sums.map((sum, at) => Number(sum) / lists[at].length),
      );
      const sorted = lists.map((list) => list.sort((a, b) => Number(a - b)));
      expect([...groups.min(column)]).toEqual(sorted.map((list) => list[0] ?? null));
      expect([...groups.max(column)]).toEqual(sorted.map((list) => list.at(-1) ?? null));
    }),
    { numRuns: 400 },
  );
});

test("a bigint sum may pass 64 bits on the way, but not at the end", () => {
  const max = 2n ** 63n - 1n;
  const groups = groupBy([1, 1, 1]);
  expect(groups.sum([max, max, -max])).toEqual(BigInt64Array.of(max));
  expect(groups.sum([-max, -1n, null])).toEqual(BigInt64Array.of(-max - 1n));
  expect(() => groups.sum([max, 0n, 1n])).toThrow(`in group 0 is ${max + 1n}n`);
});

test("refuses bad arguments by name", () => {
  expect(() => groupBy()).toThrow(TypeError);
  expect(() => groupBy([1, 2], [1])).toThrow("key column 1 has 1 rows, but key column 0 has 2");
  expect(() => groupBy([1, 2], [1, "x"])).toThrow("Row 1 of key column 1");
  expect(() => groupBy([1, 2]).sum([1])).toThrow("the column given to sum has 1 rows");
  expect(() => groupBy([1]).mean(["a"])).toThrow("given to mean, but it holds strings");
});

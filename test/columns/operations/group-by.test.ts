import { runInNewContext } from "node:vm";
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
      const sums = lists.map((list) => model.sum(list));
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

test("counts, picks and compares the values of any column", () => {
  fc.assert(
    fc.property(aligned(smallKey, anyColumn), ([key, column]) => {
      const groups = groupBy(key);
      const lists = valuesByGroup(key, column);
      const picks = (pick) =>
        model.like(
          column,
          lists.map((list) => pick(list) ?? null),
        );
      expect([...groups.count(column)]).toEqual(lists.map(({ length }) => length));
      expect([...groups.countDistinct(column)]).toEqual(
        lists.map((list) => model.factorize(list).uniques.length),
      );
      expect(groups.first(column)).toEqual(picks((list) => list[0]));
      expect(groups.last(column)).toEqual(picks((list) => list.at(-1)));
      const isInvalid = (value) => Number.isNaN(value instanceof Date ? +value : value);
      const extreme = (descending) => (list) =>
        list.find(isInvalid) ?? list.toSorted((a, b) => model.compare(a, b, descending))[0];
      expect(groups.min(column)).toEqual(picks(extreme(false)));
      expect(groups.max(column)).toEqual(picks(extreme(true)));
    }),
    { numRuns: 300 },
  );
});

test("sums are compensated", () => {
  const groups = groupBy(new Uint8Array(2e6));
  const prices = new Float64Array(2e6).fill(15432.1);
  expect([...groups.sum(prices), ...groups.mean(prices)]).toEqual([30_864_200_000, 15432.1]);
  const rows = 2 ** 21 + 1000;
  const [total] = groupBy(new Uint8Array(rows)).sum(new Uint32Array(rows).fill(2 ** 32 - 1));
  expect(total).toBe(Number(BigInt(rows) * (2n ** 32n - 1n)));
});

test.each([
  [[1e100, 1, -1e100], 1],
  [[1, 1 / 0, 1], 1 / 0],
  [[-1e308, -1e308, 1], -1 / 0],
  [[1 / 0, -1 / 0, 1], Number.NaN],
  [[true, null, true], 2],
  [[new Date(5), new Date(6), null], 11],
  [[1, 2n, null], 3],
  [[0.5, 2n, null], 2.5],
  [[2n ** 70n + 1n, 0.5, -(2n ** 70n)], 1.5],
])("the sum of %o is %d", (column, total) => {
  expect(groupBy([0, 0, 0]).sum(column)).toEqual(Float64Array.of(total));
});

test("bigints past 64 bits sum exactly", () => {
  const column = [2n ** 70n, null, 2n ** 70n + 2n];
  expect(groupBy([0, 1, 0]).sum(column)).toEqual([2n ** 71n + 2n, 0n]);
  expect([...groupBy([0, 1, 0]).mean(column)]).toEqual([2 ** 70, Number.NaN]);
});

test("a bigint sum may pass 64 bits on the way, but not at the end", () => {
  const max = 2n ** 63n - 1n;
  const groups = groupBy([1, 1, 1]);
  expect(groups.sum([max, max, -max])).toEqual(BigInt64Array.of(max));
  expect(groups.sum([-max, -1n, null])).toEqual(BigInt64Array.of(-max - 1n));
  expect(() => groups.sum([max, 0n, 1n])).toThrow(`in group 0 is ${max + 1n}n`);
});

test.each(["count", "sum", "mean", "min", "max", "first", "last"])(
  "%s checks every row of a plain array, and knows the Dates of other realms",
  (name) => {
    const aggregate = groupBy([0, 0, 0])[name];
    const values = [1, true, new Date(1), 1n, "1"];
    for (const first of name === "sum" || name === "mean" ? values.slice(0, -1) : values) {
      for (const last of values) {
        if (first === last || [first, last].every((value) => value === 1 || value === 1n)) continue;
        expect(() => aggregate([first, null, last])).toThrow(
          `Row 2 of the column given to ${name}`,
        );
      }
    }
    const times = (last) => Array.from(aggregate([new Date(5), null, last]), Number);
    expect(times(runInNewContext("new Date(3)"))).toEqual(times(new Date(3)));
  },
);

test("refuses bad arguments by name", () => {
  expect(() => groupBy()).toThrow(TypeError);
  expect(() => groupBy([1, 2], [1])).toThrow("key column 1 has 1 rows, but key column 0 has 2");
  expect(() => groupBy([1, 2], [1, "x"])).toThrow("Row 1 of key column 1");
  expect(() => groupBy([1, 2]).sum([1])).toThrow("the column given to sum has 1 rows");
  expect(() => groupBy([1]).mean(["a"])).toThrow("given to mean, but it holds strings");
  expect(() => groupBy([1]).sum([Uint8Array.of(1)])).toThrow("given to sum, but it holds bytes");
  expect(() => groupBy([1, 2]).count(["a", 1])).toThrow("Row 1 of the column given to count");
  expect(() => groupBy({ a: [1] })).toThrow("groupBy(a, b)");
});

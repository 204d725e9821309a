import { tableFromArrays } from "apache-arrow";
import { expect, test } from "vitest";
import * as columns from "../../../src/columns/index.js";

const {
  argsort,
  duplicated,
  factorize,
  groupBy,
  hashJoin,
  isIn,
  sort,
  take,
  topK,
  unique,
  valueCounts,
} = columns;
const a = [1, 1];
const b = ["a", "b"];
const OF_ONE_KEY = [unique, factorize, valueCounts, duplicated, argsort, sort];

test("a column too many is refused, with the way to name it", () => {
  const calls = [
    ...OF_ONE_KEY.map((operation) => () => operation(a, b)),
    () => duplicated(a, { keep: "last" }, b),
    () => hashJoin(a, a, b),
    () => hashJoin(a, a, b, b),
    () => isIn(a, a, b, b),
    () => topK(a, b, 1),
    () => take(a, b, [0]),
  ];
  for (const call of calls) {
    expect(call).toThrow(TypeError);
    expect(call).toThrow("{ a, b }");
  }
  expect(() => groupBy(a).sum(a, a)).toThrow("sum takes one column");
});

test("operations still serve as callbacks", () => {
  for (const operation of [...OF_ONE_KEY, groupBy(a).max]) {
    const expected = [operation(a), operation(b)];
    expect([a, b].map(operation)).toEqual(expected);
    expect(Array.from([a, b], operation)).toEqual(expected);
    const table = { a, b };
    expect(operation(b, "b", table)).toEqual(expected[1]);
    expect(() => new Set([a, b]).forEach(operation)).not.toThrow();
  }
});

test.each([
  ["how", () => hashJoin([1, 2], [1], { type: "left" })],
  ["keep", () => duplicated(a, { subset: b })],
  ["keep", () => duplicated(a, "last")],
  ["descending", () => argsort(a, { desc: true })],
  ["descending", () => sort(a, (x, y) => y - x)],
  ["descending", () => topK(a, 1, false)],
  ["no use for", () => unique(a, { keep: "last" })],
])("an option that would be ignored is refused: %s", (word, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(word);
});

test("an unknown choice is a RangeError, and absent options are the defaults", () => {
  expect(() => duplicated(a, { keep: false })).toThrow(RangeError);
  for (const options of [undefined, null, {}, { how: undefined }]) {
    expect(hashJoin(a, a, options)).toEqual(hashJoin(a, a));
  }
});

test("options in a Map, which would go unread, are refused", () => {
  expect(() => hashJoin(a, a, new Map([["how", "left"]]))).toThrow(TypeError);
  expect(() => argsort({ a, b }, { descending: new Map([["b", true]]) })).toThrow(TypeError);
  expect(() => groupBy(a).count(undefined, b)).toThrow("count takes one column");
});

test.each([
  [new Set(a), "[...values]"],
  [new ArrayBuffer(8), "as a typed array"],
  [Promise.resolve(a), "Await it"],
  [tableFromArrays({ a }), "table.getChild(name)"],
  [[{ city: "Oslo" }], "rows.map("],
  [[a, b], "{ a, b }"],
  [[new ArrayBuffer(8)], "as a Uint8Array"],
])("what is not a column is told how to become one: %#", (value, advice) => {
  expect(() => unique(value)).toThrow(advice);
});

test("aggregates refuse to run once the codes have been transferred", () => {
  const groups = groupBy(a);
  structuredClone(groups.codes, { transfer: [groups.codes.buffer] });
  expect(() => groups.sum(a)).toThrow("has been transferred");
  expect(() => groups.count()).toThrow("has been transferred");
});

test("a getter of a row may itself call an operation", () => {
  const rows = Array.from({ length: 300 }, (_, row) => (row % 70) / 3);
  const nested = Float64Array.of(0.5, 1.5);
  for (const column of [rows, rows.map((row) => `${row}`), rows.map((row) => `${row | 0}`)]) {
    const get = (target, key) => {
      unique(nested);
      return target[key];
    };
    const reentrant = new Proxy(column, { get });
    expect(hashJoin(reentrant, reentrant)).toEqual(hashJoin(column, column));
    expect(argsort(reentrant)).toEqual(argsort(column));
  }
});

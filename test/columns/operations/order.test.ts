import { isDeepStrictEqual } from "node:util";
import * as arrow from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argsort, sort, topK } from "../../../src/columns/index.js";
import { aligned, anyColumn, sized } from "../arbitraries.js";
import * as model from "../model.js";

function valuesAt(column, rows) {
  const values = [...column];
  return model.like(
    column,
    Array.from(rows, (row) => values[row] ?? null),
  );
}

test("orders any column as a stable comparator sort does, and leaves it alone", () => {
  fc.assert(
    fc.property(sized(anyColumn), fc.boolean(), fc.nat(12), (column, descending, k) => {
      const before = [...column];
      const rows = model.argsort([column], [descending]);
      expect(argsort(column, { descending })).toEqual(rows);
      expect(sort(column, { descending })).toEqual(valuesAt(column, rows));
      expect(topK(column, k, { descending })).toEqual(rows.slice(0, k));
      expect([...column]).toEqual(before);
    }),
    { numRuns: 600 },
  );
});

test("orders named columns, each in its own direction", () => {
  const directions = fc.tuple(fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(aligned(anyColumn, anyColumn), directions, ([a, b], [downA, downB]) => {
      const rows = model.argsort([a, b], [downA, downB]);
      const descending = downA ? { b: downB, a: true } : { b: downB };
      expect(argsort({ a, b }, { descending })).toEqual(rows);
      expect(sort({ a, b }, { descending })).toEqual({
        a: valuesAt(a, rows),
        b: valuesAt(b, rows),
      });
      expect(topK({ a, b }, 3)).toEqual(model.argsort([a, b], [true, true]).slice(0, 3));
    }),
  );
});

const spread = (id) => Math.imul(id ^ (id >>> 3), 0x9e3779b1);
const texts = (ids) => Array.from(ids, (id) => (id % 11 ? `row ${spread(id) >> 20}` : null));
const SHAPES = {
  int32s: (ids) => ids.map(spread),
  "rising, with ties": (ids) => ids.map((id) => id >> 2),
  "doubles that differ in their last bits": (ids) =>
    Float64Array.from(ids, (id) => (id % 3) - 1 + spread(id) / 2 ** 70),
  int64s: (ids) => BigInt64Array.from(ids, (id) => BigInt(spread(id)) << 9n),
  strings: texts,
  Utf8: (ids) => arrow.vectorFromArray(texts(ids), new arrow.Utf8()),
};
const shaped = (shape, length) => SHAPES[shape](new Int32Array(length).map((_, row) => row));

/** Quicker than the model, for columns with no NaN. */
function comparatorSort(column, descending) {
  const values = [...column];
  const sign = descending ? -1 : 1;
  const rows = Array.from(values, (_, row) => row);
  const present = rows.filter((row) => values[row] !== null);
  present.sort((a, b) => sign * ((values[a] > values[b]) - (values[a] < values[b])));
  return Int32Array.from(present.concat(rows.filter((row) => values[row] === null)));
}

test.each(Object.keys(SHAPES))("on both sides of each threshold: %s", (shape) => {
  const long = shape === "int32s" ? [2 ** 16, 2 ** 16 + 1] : [];
  for (const length of [48, 49, 1024, 1025, 8202, 8203, 17_000, ...long]) {
    const column = shaped(shape, length);
    const descending = length % 2 === 1 || length > 10_000;
    const rows = comparatorSort(column, descending);
    expect(isDeepStrictEqual(argsort(column, { descending }), rows)).toBe(true);
    for (const k of [0, 1, 10, length >> 2, (length >> 2) + 1]) {
      expect(
        isDeepStrictEqual(topK(column, k, { descending }), rows.slice(0, k)),
        `${k} of ${length}`,
      ).toBe(true);
    }
  }
});

const LONG = new Int32Array(2 ** 17 + 5).map((_, row) => row);
const spreadText = (id) => String.fromCharCode(spread(id) >>> 24, 65) + id.toString(36);

test.each(
  Object.entries({
    "with outliers": () => LONG.map((id) => (id % 50_001 === 7 ? spread(id) : spread(id) >> 16)),
    "of int64s that tie in their upper halves": () =>
      BigInt64Array.from(LONG, (id) => (BigInt(spread(id) >> 18) << 40n) + BigInt(spread(id + 1))),
    "of distinct strings": () => Array.from(LONG, spreadText),
    "whose last block has only empty strings": () =>
      Array.from(LONG, (id) => (id < 2 ** 17 ? spreadText(id) : "")),
  }),
)("a long column %s, spread over many buckets", (_, make) => {
  const column = make();
  for (const descending of [false, true]) {
    const rows = comparatorSort(column, descending);
    expect(isDeepStrictEqual(argsort(column, { descending }), rows)).toBe(true);
  }
});

test("a long column of distinct strings sorts without ranks", () => {
  const column = Array.from({ length: 2 ** 17 }, (_, row) =>
    row % 9999 ? spread(row).toString(36) : null,
  );
  const sorted = column
    .filter((text) => text !== null)
    .sort()
    .reverse();
  expect(
    isDeepStrictEqual(sort(column, { descending: true }), sorted.concat(Array(14).fill(null))),
  ).toBe(true);
});

test("topK filters by later columns too", () => {
  const key = {
    flag: Array.from({ length: 9000 }, (_, row) => row % 3 === 0),
    text: shaped("strings", 9000),
  };
  expect(topK(key, 50)).toEqual(argsort(key, { descending: true }).slice(0, 50));
});

test("text may agree for longer than the stack is deep", () => {
  const stem = "x".repeat(50_000);
  expect([...argsort([`${stem}b`, `${stem}a`, stem])]).toEqual([2, 1, 0]);
});

test("argsort and sort ascend by default, and topK descends", () => {
  expect([...argsort([2, 3, 1]), ...sort([2, 3, 1]), ...topK([2, 3, 1], 5)]).toEqual([
    2, 0, 1, 1, 2, 3, 1, 0, 2,
  ]);
});

test("refuses a bad count or direction", () => {
  expect(() => topK([1], -1)).toThrow("k must be an integer from 0, not -1");
  expect(() => topK([1])).toThrow(TypeError);
  expect(() => argsort([1], { descending: "yes" })).toThrow("descending must be a boolean");
  expect(() => argsort([1], { descending: { a: true } })).toThrow("descending must be a boolean");
  expect(() => sort({ a: [1] }, { descending: { b: true } })).toThrow('"b", which is not in { a }');
  expect(() => sort({ a: [1] }, { descending: { a: 1 } })).toThrow(
    "descending.a must be a boolean",
  );
  expect(() => argsort(["a", 1])).toThrow("Row 1 of the column");
});

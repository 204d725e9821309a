import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { duplicated, factorize, unique, valueCounts } from "../../../src/columns/index.js";
import { aligned, anyColumn, sized } from "../arbitraries.js";
import * as model from "../model.js";

test("every operation agrees with a loop over Map, and leaves the column alone", () => {
  fc.assert(
    fc.property(sized(anyColumn), (column) => {
      const before = [...column];
      const { codes, uniques } = model.factorize(column);
      const values = ArrayBuffer.isView(column) ? column.constructor.from(uniques) : uniques;
      const counts = Int32Array.from(model.groupRows(column), (rows) => rows.length);
      expect(factorize(column)).toEqual({ codes: Int32Array.from(codes), uniques: values });
      expect(unique(column)).toEqual(values);
      expect(valueCounts(column)).toEqual({ values, counts });
      expect(duplicated(column)).toEqual(
        Uint8Array.from(codes, (code, row) => codes.indexOf(code) < row),
      );
      expect(duplicated(column, { keep: "last" })).toEqual(
        Uint8Array.from(codes, (code, row) => codes.lastIndexOf(code) > row),
      );
      expect(duplicated(column, { keep: "none" })).toEqual(
        Uint8Array.from(codes, (code) => counts[code] > 1),
      );
      expect([...column]).toEqual(before);
    }),
    { numRuns: 800 },
  );
});

test("named columns are one key", () => {
  fc.assert(
    fc.property(aligned(anyColumn, anyColumn), ([a, b]) => {
      const groups = model.groupRows(a, b);
      const firsts = (column) =>
        model.like(
          column,
          groups.map(([row]) => model.asKey([...column][row])),
        );
      const values = { a: firsts(a), b: firsts(b) };
      const codes = Int32Array.from(a, (_, row) => groups.findIndex((rows) => rows.includes(row)));
      expect(factorize({ a, b })).toEqual({ codes, uniques: values });
      expect(valueCounts({ a, b }).counts).toEqual(Int32Array.from(groups, (rows) => rows.length));
      expect(duplicated({ a, b })).toEqual(
        Uint8Array.from(codes, (code, row) => groups[code][0] < row),
      );
      expect(unique(unique({ a, b }))).toEqual(values);
    }),
  );
});

test("a column may have any name", () => {
  const named = { length: [1], type: [2], data: [3], at: [4], ["__proto__"]: [5] };
  expect(Object.entries(unique(named))).toEqual(Object.entries(named));
});

test("all NaNs are one key, and so are the zeros", () => {
  const bits = BigUint64Array.of(0x7ff8n << 48n, (0xfff8n << 48n) + 1n, 1n << 63n, 0n);
  expect(unique(new Float64Array(bits.buffer))).toEqual(Float64Array.of(Number.NaN, 0));
  const floats = new Float32Array(Uint32Array.of(0x7fc00000, 0xffc00001, 2 ** 31, 0).buffer);
  expect(unique(floats)).toEqual(Float32Array.of(Number.NaN, 0));
});

test("null, undefined and holes are one missing value", () => {
  const column = [undefined, 0, null];
  column[4] = 0;
  expect(valueCounts(column)).toEqual({ values: [null, 0], counts: Int32Array.of(3, 2) });
});

test("takes a pooled Buffer, shared memory and an array of another realm", () => {
  expect(unique(Buffer.from("-abba").subarray(1))).toEqual(Uint8Array.of(97, 98));
  expect(unique(new Float64Array(new SharedArrayBuffer(16)))).toEqual(Float64Array.of(0));
  expect(unique(runInNewContext("BigInt64Array.of(5n, 5n)"))).toEqual(BigInt64Array.of(5n));
  expect(unique(runInNewContext("[new Date(5), new Date(5)]"))).toHaveLength(1);
});

test.each(
  [
    [[1, null, "2"], TypeError, 'Row 2 of the column is "2", but earlier rows hold numbers'],
    [[1, "n/a"], TypeError, 'is "n/a", but earlier rows hold numbers, not strings'],
    [[1n, true], TypeError, "Row 1 of the column is true, but earlier rows hold bigints"],
    [
      [new Date(5), 5],
      TypeError,
      "Row 1 of the column is 5, but earlier rows hold Dates, not numbers",
    ],
    [[true, 1], TypeError, "earlier rows hold booleans, not numbers"],
    [[Uint8Array.of(1), [1]], TypeError, "earlier rows hold Uint8Arrays, not arrays"],
    [
      ["long enough for a Map", 1],
      TypeError,
      "Row 1 of the column is 1, but earlier rows hold strings",
    ],
    [["a", {}], TypeError, "Row 1 of the column is an object, but earlier rows hold strings"],
    [[null, {}], TypeError, "Row 1 of the column is an object; a column holds numbers"],
    [{ a: [1], b: [] }, RangeError, '"b" in the columns has 0 rows, but "a" in the columns has 1'],
    [{ a: [1], b: 5 }, TypeError, 'as "b" in the columns, but got 5'],
    [{}, TypeError, "but got an object"],
    ["abc", TypeError, 'as the column, but got "abc"'],
    [undefined, TypeError, "but got undefined"],
    [new DataView(new ArrayBuffer(4)), TypeError, "but got an object"],
    [new Uint8Array(1e9 + 1), RangeError, "1,000,000,001 rows in the column; the limit is"],
  ].map(([column, type, message]) => ({ message, type, run: () => unique(column) })),
)("refuses a bad column: $message", ({ run, type, message }) => {
  expect(run).toThrow(type);
  expect(run).toThrow(message);
});

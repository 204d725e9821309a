import fc from "fast-check";
import { expect, test } from "vitest";
import { take } from "../../../src/columns/index.js";
import { anyColumn, sized } from "../arbitraries.js";
import * as model from "../model.js";

test("gives the values at the rows, and null at -1", () => {
  fc.assert(
    fc.property(
      sized(anyColumn),
      fc.array(fc.nat(), { maxLength: 40, size: "max" }),
      (column, draws) => {
        const values = [...column];
        const rows = draws.map((draw) => (draw % (values.length + 1)) - 1);
        for (const some of [rows, rows.filter((row) => row >= 0)]) {
          const taken = model.like(
            column,
            some.map((row) => values[row] ?? null),
          );
          expect(take(column, Int32Array.from(some))).toEqual(taken);
          expect(take({ column }, some)).toEqual({ column: taken });
        }
      },
    ),
    { numRuns: 200 },
  );
});

test("the rows may be any integers, or missing", () => {
  expect(take(Int8Array.of(5, 6), [1, null])).toEqual([6, null]);
  expect(take(["a", "b"], BigInt64Array.of(1n))).toEqual(["b"]);
  expect(take(["a"], [null])).toEqual([null]);
});

test.each([[[2]], [[-2]], [[0.5]], [[2 ** 32]], [[Number.NaN]], [Uint32Array.of(2 ** 32 - 1)]])(
  "refuses the rows %o",
  (rows) => {
    expect(() => take(["a", "b"], rows)).toThrow(
      `Element 0 of the rows is ${rows[0]}, but the column has 2`,
    );
  },
);

test.each([[["0"]], [[null, true]], [[new Date(0)]], [undefined]])("refuses %o as rows", (rows) => {
  expect(() => take(["a", "b"], rows)).toThrow(TypeError);
});

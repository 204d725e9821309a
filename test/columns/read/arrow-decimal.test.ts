import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argsort, groupBy, hashJoin, isIn, unique } from "../../../src/columns/index.js";
import * as model from "../model.js";

/** A flechette column of unscaled values, in several batches. */
function decimals(values, scale, bits = 128) {
  return flechette.columnFromArray(values, flechette.decimal(9, scale, bits), { maxBatchRows: 4 });
}

/** The same column as apache-arrow reads it. */
function throughIPC(column) {
  const bytes = flechette.tableToIPC(flechette.tableFromColumns({ column }));
  return arrow.tableFromIPC(bytes).getChild("column");
}

const EDGES = [31n, 63n, 64n, 127n, 255n].flatMap((bit) => [
  2n ** bit - 1n,
  2n ** bit,
  -(2n ** bit),
]);
const sample = fc
  .record({ bits: fc.constantFrom(32, 64, 128, 256), used: fc.constantFrom(64, 256) })
  .chain(({ bits, used }) => {
    const fitting = EDGES.filter((value) => BigInt.asIntN(Math.min(bits, used), value) === value);
    const value = fc.constantFrom(null, 0n, 1n, -1n, 10n, 100n, -100n, ...fitting);
    const values = fc.array(value, { minLength: 1, maxLength: 14 });
    return fc.record({ values, scale: fc.nat(2), bits: fc.constant(bits), viaArrow: fc.boolean() });
  })
  .map(({ values, scale, bits, viaArrow }) => {
    const column = decimals(values, scale, bits);
    const hundredths = values.map((value) => value && value * 10n ** BigInt(2 - scale));
    return { values, scale, hundredths, column: viaArrow ? throughIPC(column) : column };
  });

test("decimals come back unscaled, sort, and sum exactly", () => {
  fc.assert(
    fc.property(sample, ({ values, scale, column }) => {
      expect(unique(column)).toEqual(model.factorize(values).uniques);
      expect(isIn(column, unique(column))).toEqual(
        Uint8Array.from(values, (value) => value !== null),
      );
      expect(argsort(column)).toEqual(model.argsort([values], [false]));
      const groups = groupBy(new Uint8Array(values.length));
      const present = values.filter((value) => value !== null);
      const total = present.reduce((a, b) => a + b, 0n);
      expect(groups.sum(column)).toEqual([total]);
      expect(groups.mean(column)[0]).toBe(Number(total) / (present.length * 10 ** scale));
    }),
    { numRuns: 150 },
  );
});

test("decimals compare by value across scales and widths", () => {
  fc.assert(
    fc.property(sample, sample, (a, b) => {
      expect(hashJoin(a.column, b.column, { how: "outer" })).toEqual(
        model.join(a.hundredths, b.hundredths, "outer"),
      );
    }),
    { numRuns: 150 },
  );
});

test("decimals compare with numbers and typed integers by exact value", () => {
  const prices = decimals([150n, 10n, 200n, -25n], 2);
  expect([...isIn(prices, [1.5, 0.1, -0.25, 200])]).toEqual([1, 0, 0, 1]);
  expect([...isIn(BigInt64Array.of(2n, 200n), prices)]).toEqual([1, 0]);
});

test("reads a slice, and a dictionary of decimals", () => {
  for (const large of [5n, 2n ** 100n]) {
    const dictionary = throughIPC(decimals([1n, large, null, -3n, large], 2));
    expect(unique(dictionary.slice(1))).toEqual([large, null, -3n]);
    const type = new arrow.Dictionary(dictionary.type, new arrow.Int8(), 0);
    const data = Int8Array.of(4, 2, 1, 3);
    const column = arrow.makeVector(arrow.makeData({ type, data, dictionary }));
    expect(unique(column)).toEqual([large, null, -3n]);
    expect(groupBy([0, 0, 0, 0]).sum(column)).toEqual([2n * large - 3n]);
  }
});

test.each([7n, 2n ** 100n])("sums long batches with nulls, whose last value is %d", (last) => {
  const values = Array.from({ length: 9000 }, (_, row) =>
    row % 7 ? BigInt(row - 4000) << 49n : null,
  );
  values.push(last);
  const type = flechette.decimal(38, 2, 128);
  const column = flechette.columnFromArray(values, type, { maxBatchRows: 5000 });
  const sums = [0n, 0n, 0n];
  for (const [row, value] of values.entries()) sums[row % 3] += value ?? 0n;
  expect(groupBy(values.map((_, row) => row % 3)).sum(column)).toEqual(sums);
  expect(() => groupBy([1]).sum(column)).toThrow("the column given to sum has 9001 rows");
});

import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { groupBy, hashJoin, isIn, unique } from "../../../src/columns/index.js";

const PER_SECOND = { Second: 1, Millisecond: 1e3, Microsecond: 1e6, Nanosecond: 1e9 };
const UNITS = Object.keys(PER_SECOND);

function vector(typeName, counts) {
  const type = new (Reflect.get(arrow, typeName))();
  const data = type.ArrayType.from(counts, type.ArrayType === Int32Array ? Number : BigInt);
  return arrow.makeVector(arrow.makeData({ type, data }));
}

function asDictionary(dictionary) {
  const type = new arrow.Dictionary(dictionary.type, new arrow.Int32());
  const data = new Int32Array(dictionary.length).map((_, row) => row);
  return arrow.makeVector(arrow.makeData({ type, data, dictionary }));
}

const asFlechette = (only) =>
  flechette.tableFromIPC(arrow.tableToIPC(new arrow.Table({ only }))).getChild("only");

describe.each([
  ["apache-arrow", vector],
  ["a dictionary", (...args) => asDictionary(vector(...args))],
  ["flechette", (...args) => asFlechette(vector(...args))],
  ["a dictionary of flechette", (...args) => asFlechette(asDictionary(vector(...args)))],
])("through %s", (_, column) => {
  test.each(["Duration", "Time", "Timestamp"])("a %s compares in every pair of units", (type) => {
    for (const leftUnit of UNITS) {
      for (const rightUnit of UNITS) {
        const [leftSecond, rightSecond] = [PER_SECOND[leftUnit], PER_SECOND[rightUnit]];
        const left = column(type + leftUnit, [
          5 * leftSecond,
          5000 * leftSecond,
          5 * leftSecond + 1,
        ]);
        const right = column(type + rightUnit, [7 * rightSecond + 1, 5 * rightSecond]);
        const pairs = { left: Int32Array.of(0), right: Int32Array.of(1) };
        expect([...isIn(left, right)]).toEqual([1, 0, 0]);
        expect(hashJoin(left, right)).toEqual(pairs);
        expect(hashJoin({ at: left, id: [1, 1, 1] }, { at: right, id: [1, 1] })).toEqual(pairs);
      }
    }
  });

  test("durations, times of day and timestamps never equal each other", () => {
    const types = ["DurationMillisecond", "TimeMillisecond", "TimestampMillisecond"];
    const columns = types.map((type) => column(type, [0, 5]));
    for (const left of columns) {
      for (const right of columns.filter((other) => other !== left)) {
        expect([...isIn(left, right)]).toEqual([0, 0]);
        expect(() => hashJoin(left, right)).toThrow(TypeError);
      }
    }
    expect([...isIn(columns[0], column("DateDay", [0]))]).toEqual([0, 0]);
    expect(() => hashJoin(columns[0], [new Date(5)])).toThrow(
      "Cannot join durations in the left column with timestamps in the right column",
    );
  });

  test("beside numbers, and in sums, a duration is its stored integer", () => {
    const seconds = column("DurationSecond", [5, 5000]);
    for (const values of [[5], [5n], BigInt64Array.of(5n), [5n, 1n << 70n]]) {
      expect([...isIn(seconds, values)]).toEqual([1, 0]);
    }
    expect([...isIn(unique(seconds), seconds)]).toEqual([1, 1]);
    expect(groupBy([0, 0]).sum(seconds)).toEqual(BigInt64Array.of(5005n));
    expect(groupBy([0, 0]).mean(seconds)).toEqual(Float64Array.of(2502.5));
  });
});

test("a duration that overflows the other unit matches nothing", () => {
  const seconds = vector("DurationSecond", [1n << 55n]);
  const nanos = vector("DurationNanosecond", [BigInt.asIntN(64, (1n << 55n) * 1_000_000_000n)]);
  expect([...isIn(seconds, nanos), ...isIn(nanos, seconds)]).toEqual([0, 0]);
});

test("a vector whose chunks differ in unit or scale is refused", () => {
  const decimal = (scale) =>
    arrow.makeVector(
      arrow.makeData({
        type: new arrow.Decimal(scale, 9),
        data: Uint32Array.of(5, 0, 0, 0),
        length: 1,
      }),
    );
  for (const [first, second] of [
    [vector("TimestampSecond", [5]), vector("TimestampMillisecond", [5])],
    [vector("DurationSecond", [5]), vector("TimestampSecond", [5])],
    [asDictionary(vector("TimeSecond", [5])), asDictionary(vector("TimeMillisecond", [5]))],
    [decimal(1), decimal(2)],
  ]) {
    expect(() => unique(first.concat(second))).toThrow("from row 1 it is");
    expect(() => groupBy([0, 0]).sum(first.concat(second))).toThrow("from row 1 it is");
  }
});

import { expect, test } from "vitest";
import { groupBy, hashJoin, isIn, sort, take, unique } from "../../../src/columns/index.js";
import { Float64List, Int32List, LongList } from "../../../src/lists/index.js";

test.each([
  [Int32Array.of(3, 1, 3), Int32List],
  [BigInt64Array.of(3n, 1n, 3n), LongList],
  [Float64Array.of(3, 0.5, 3), Float64List],
])("a list of %o serves as its typed array does", (array, List) => {
  // A list has room past its length, which is no part of the column.
  const list = new List([...array, array[1]]);
  list.pop();
  const results = (column) => [
    unique(column),
    sort(column),
    sort({ column }),
    isIn([3, 0], column),
    hashJoin(column, column),
    groupBy(column).sum(column),
    take(column, new Int32List([2, 1])),
  ];
  expect(results(list)).toEqual(results(array));
  expect([...list]).toEqual([...array]);
  expect(() => unique(array, list)).toThrow("{ a, b }");
});

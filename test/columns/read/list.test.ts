import { expect, test } from "vitest";
import { LIST_VIEW } from "../../../src/base/list-view.js";
import { groupBy, hashJoin, isIn, sort, take, unique } from "../../../src/columns/index.js";

/** What the columns know of a list: they never load the classes. */
class List {
  constructor(array) {
    this.length = array.length;
    this.at = (row) => array[row];
    this[LIST_VIEW] = () => array;
  }
}

test.each([[Int32Array.of(3, 1, 3)], [BigInt64Array.of(3n, 1n, 3n)], [Float64Array.of(3, 0.5, 3)]])(
  "a list of %o serves as its typed array does",
  (array) => {
    const list = new List(array.slice());
    const results = (column) => [
      unique(column),
      sort(column),
      sort({ column }),
      isIn([3, 0], column),
      hashJoin(column, column),
      groupBy(column).sum(column),
      take(column, new List(Int32Array.of(2, 1))),
    ];
    expect(results(list)).toEqual(results(array));
    expect(list[LIST_VIEW]()).toEqual(array);
    expect(() => unique(array, list)).toThrow("{ a, b }");
  },
);

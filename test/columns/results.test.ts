import { expect, test } from "vitest";
import * as columns from "../../src/columns/index.js";

function typedArraysIn(value) {
  if (ArrayBuffer.isView(value)) return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(typedArraysIn) : [];
}

test.each([0, 3, 1025])("each result of %i rows has its buffer to itself", (length) => {
  const ids = new Float64Array(length).map((_, row) => row);
  const { argsort, duplicated, factorize, groupBy, hashJoin, isIn, sort, take, topK } = columns;
  const groups = groupBy(ids);
  const results = [
    [argsort, duplicated, factorize, sort, columns.valueCounts].map((operation) => operation(ids)),
    ["inner", "outer", "semi"].map((how) => hashJoin(ids, ids, { how })),
    Object.values(groups).map((member) => (typeof member === "function" ? member(ids) : member)),
    [isIn(ids, ids), topK(ids, 2), topK(ids, length), take(ids, ids)],
  ];
  const arrays = typedArraysIn(results);
  expect(arrays.filter((array) => array.byteLength !== array.buffer.byteLength)).toEqual([]);
  expect(new Set([ids, ...arrays].map(({ buffer }) => buffer)).size).toBe(arrays.length + 1);
});

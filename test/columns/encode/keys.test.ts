// Both sides of each threshold at which the tables change their ways.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import * as random from "../../../src/base/random.js";
import { plainWorkspace } from "../../../src/columns/encode/workspace.js";
import { factorize, groupBy, hashJoin, unique } from "../../../src/columns/index.js";
import * as model from "../model.js";

afterEach(() => vi.restoreAllMocks());

const spread = (id) => Math.imul(id, 0x9e3779b1);
const SHAPES = {
  "a narrow range": (ids) => ids,
  "spread int32s": (ids) => ids.map(spread),
  fractions: (ids) => Float64Array.from(ids, (id) => id / 3),
  "high halves": (ids) => BigInt64Array.from(ids, (id) => BigInt(id) << 32n),
};

/** Every id below `distinct`, then repeats of them in another order. */
function ids(distinct, rows) {
  return new Int32Array(rows).map((_, row) => (row < distinct ? row : row * 7919) % distinct);
}

/** vitest's own comparison is slow on long arrays. */
function expectSame(actual, expected) {
  expect(isDeepStrictEqual(actual, expected)).toBe(true);
}

test.each(Object.keys(SHAPES))("blocks, growth and load: %s", (shape) => {
  for (const edge of [255, 1024, 2048, 31_744, 32_768, 130_048]) {
    for (const distinct of [edge - 1, edge, edge + 1]) {
      for (const rows of [distinct, distinct + 3000]) {
        const codes = ids(distinct, rows);
        const column = SHAPES[shape](codes);
        expectSame(factorize(column), { codes, uniques: column.slice(0, distinct) });
      }
    }
  }
});

test.each(Object.keys(SHAPES))("joins across blocks: %s", (shape) => {
  const size = fc.integer({ min: 1000, max: 60_000 });
  fc.assert(
    fc.property(size, size, size, (rows, leftIds, rightIds) => {
      const left = SHAPES[shape](ids(leftIds, rows));
      const right = SHAPES[shape](ids(rightIds >> 4, 3000));
      expectSame(hashJoin(left, right, { how: "left" }), model.join(left, right, "left"));
    }),
    { numRuns: 6 },
  );
});

test("ranges on both sides of a direct table's limit, at both ends of int32", () => {
  const starts = fc.constantFrom(-(2 ** 31), -5, 2 ** 31 - 41);
  const offsets = fc.array(fc.nat(40), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(starts, offsets, starts, offsets, (a, aOffsets, b, bOffsets) => {
      const left = Int32Array.from(aOffsets, (offset) => a + offset);
      const right = Int32Array.from(bOffsets, (offset) => b + offset);
      expect([...factorize(left).codes]).toEqual(model.factorize(left).codes);
      expect(hashJoin(left, right)).toEqual(model.join(left, right, "inner"));
    }),
    { numRuns: 300 },
  );
});

test.each([500, 4000, 6000, 30_000])("a long column of %i keys in a narrow range", (distinct) => {
  const column = new Int32Array(40_000).map((_, row) => (hashOf(row) >>> 0) % distinct);
  expectSame(factorize(column).codes, Int32Array.from(model.factorize(column).codes));
});

test.each([400, 65_536, 65_537])("pairs of keys with %i values each", (distinct) => {
  for (const rows of [79_999, 80_000]) {
    const first = ids(distinct, rows);
    const second = new Int32Array(rows).map((_, row) => row % distinct);
    const pairs = Array.from(first, (id, row) => id * distinct + second[row]);
    expectSame(groupBy(first, second).codes, Int32Array.from(model.factorize(pairs).codes));
  }
});

/** The hash of a key under the seed 0. */
function hashOf(...words) {
  const workspace = plainWorkspace(8, words.length);
  workspace.lookUp(Int32Array.from(words), 0);
  return workspace.hashes[0];
}

test.each([2, 20])(
  "keys that share a home slot, the last one, stay apart in %i copies",
  (copies) => {
    vi.spyOn(random, "nextSeed").mockReturnValue(0);
    const keys = [];
    for (let key = 0; keys.length < 20; key++) if (hashOf(key) >>> 21 === 2047) keys.push(key);
    const column = Int32Array.from(Array(copies).fill(keys).flat());
    expect([...unique(column)]).toEqual(keys);
    const some = column.slice(5, 15);
    expect(hashJoin(column, some)).toEqual(model.join(column, some, "inner"));
  },
);

test.each([255, 256])("%i rows in all, in one short block, join alike", (rows) => {
  for (const shape of Object.values(SHAPES)) {
    const left = shape(ids(rows - 100, rows - 100).reverse());
    const right = shape(ids(70, 100));
    expectSame(hashJoin(left, right, { how: "left" }), model.join(left, right, "left"));
  }
});

test.each([10, 300, 40_000])("64-bit keys with one hash stay apart over %i rows", (rows) => {
  vi.spyOn(random, "nextSeed").mockReturnValue(0);
  const keys = [1, 2, 3].map((second) => [hashOf(second) ^ (hashOf(second) >>> 16), second]);
  expect(keys.map((key) => hashOf(...key))).toEqual([0, 0, 0]);
  const codes = ids(3, rows);
  const words = Int32Array.from([...codes].flatMap((code) => keys[code]));
  expectSame(factorize(new BigInt64Array(words.buffer)).codes, codes);
});

test("each call takes a new seed, with no random number and no clock", () => {
  const seeds = vi.spyOn(random, "nextSeed");
  const columns = [[0.5], ["a long string"], [Uint8Array.of(200)], ids(999, 40_000).map(spread)];
  const sources = [
    vi.spyOn(Math, "random"),
    vi.spyOn(crypto, "getRandomValues"),
    vi.spyOn(Date, "now"),
    vi.spyOn(performance, "now"),
  ];
  for (const column of columns) unique(column);
  expect(sources.map((source) => source.mock.calls.length)).toEqual([0, 0, 0, 0]);
  const taken = seeds.mock.results.map(({ value }) => value);
  expect(new Set(taken).size).toBe(taken.length);
  expect(taken.length).toBeGreaterThan(2);
});

test("a table of wide keys outgrows the WebAssembly memory", () => {
  const distinct = 2 ** 21 + 5000;
  const codes = ids(distinct, distinct + 5000);
  const column = new Float64Array(codes).map((id) => id / 3);
  expectSame(factorize(column).codes, codes);
});

test("holds more distinct values than a Map can", () => {
  const column = new Int32Array(2 ** 24 + 2);
  for (let row = 0; row <= 2 ** 24; row++) column[row] = row;
  const { codes, uniques } = factorize(column);
  expect([uniques.length, codes.at(-2), codes.at(-1)]).toEqual([2 ** 24 + 1, 2 ** 24, 0]);
});

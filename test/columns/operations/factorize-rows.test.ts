import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Float64List } from "unboxed/lists";
import { afterEach, expect, test, vi } from "vitest";
import * as random from "../../../src/base/random.js";
import { factorizeRows } from "../../../src/columns/index.js";
import { BytesTable } from "../../../src/generated/bytes-table.js";

afterEach(() => vi.restoreAllMocks());

/** Joining prints -0 as 0 and every NaN alike, which is how rows should compare. */
function byJoinedStrings(array, width) {
  const seen = new Map();
  const firstRows = [];
  const codes = new Int32Array(array.length / width).map((_, row) => {
    const key = array.subarray(row * width, (row + 1) * width).join();
    if (!seen.has(key)) seen.set(key, firstRows.push(row) - 1);
    return seen.get(key);
  });
  return { codes, firstRows: Int32Array.from(firstRows) };
}

const NUMBERS = [0, -0, Number.NaN, 1, -1, 0.1, 65, 200, 2 ** 31, Number.POSITIVE_INFINITY];
const BIGINTS = [0n, 1n, -1n, 1n << 32n, 1n << 63n];
// biome-ignore format: a plain list
const TYPES = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array];

test.each(TYPES)("agrees with joined strings, and leaves the array alone: %o", (Type) => {
  const value = fc.constantFrom(...(Type.name.startsWith("Big") ? BIGINTS : NUMBERS));
  const shapes = fc.integer({ min: 1, max: 11 }).chain((width) => {
    const row = fc.array(value, { minLength: width, maxLength: width });
    return fc.array(row, { minLength: 1, maxLength: 8 });
  });
  const picks = fc.array(fc.nat(), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(shapes, picks, (rows, chosen) => {
      const width = rows[0].length;
      // A view that starts inside its buffer.
      const all = [rows[0][0], ...chosen.flatMap((pick) => rows[pick % rows.length])];
      const array = Type.from(all).subarray(1);
      const before = Buffer.from(array.buffer.slice());
      expect(factorizeRows(array, width)).toEqual(byJoinedStrings(array, width));
      expect(before.equals(Buffer.from(array.buffer))).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test("NaNs of any bits are equal", () => {
  const singles = Uint32Array.of(0x7fc00000, 7, 0xffc00001, 7, 0x7f800001, 7);
  const doubles = BigUint64Array.of(0x7ff8n << 48n, 7n, (0xfff8n << 48n) + 1n, 7n);
  expect([...factorizeRows(new Float32Array(singles.buffer), 2).codes]).toEqual([0, 0, 0]);
  expect([...factorizeRows(new Float64Array(doubles.buffer), 2).codes]).toEqual([0, 0]);
});

test("rows that repeat across chunks of 16 MiB", () => {
  const [rows, width, distinct] = [45_000, 50, 1001];
  const array = new Float64Array(rows * width);
  const codes = new Int32Array(rows).map((_, row) => row % distinct);
  for (let row = 0; row < rows; row++) array[row * width + (codes[row] % width)] = codes[row] + 1;
  const firstRows = codes.slice(0, distinct);
  expect(isDeepStrictEqual(factorizeRows(array, width), { codes, firstRows })).toBe(true);
});

const permutations = (values) =>
  values.length < 2
    ? [values]
    : values.flatMap((value, at) =>
        permutations(values.toSpliced(at, 1)).map((rest) => [value, ...rest]),
      );
const EIGHT = permutations([1, 2, 3, 4, 5, 6, 7, 8]);
const SIGNS = Array.from({ length: 2 ** 14 }, (_, bits) =>
  Array.from({ length: 14 }, (_, bit) => ((bits >> bit) & 1 ? -1 : 1)),
);
const GRID = Array.from({ length: 2 ** 15 }, (_, at) => [at >> 10, (at >> 5) & 31, at & 31]);

// A row whose fingerprint an unequal row has goes to a slower table. Chance sends under one there.
test.each([
  ["permutations of each other", EIGHT],
  ["alike but for their signs", SIGNS],
  ["the points of a grid", GRID],
])("rows that are %s spread well", (_, rows) => {
  const values = rows.flat();
  for (const [seed, Type] of [Uint8Array, Int32Array, Float32Array, Float64Array].entries()) {
    vi.spyOn(random, "nextSeed").mockReturnValue(Math.imul(seed, 0x2c9277b5));
    const collisions = vi.spyOn(BytesTable.prototype, "insertRange").mockClear();
    expect(factorizeRows(new Type(values), rows[0].length).firstRows.length).toBe(rows.length);
    expect(collisions.mock.calls.length, Type.name).toBeLessThan(10);
  }
});

test("takes a list, and gives arrays that own their buffers", () => {
  const result = factorizeRows(new Float64List([1, 2, 2, 1, 1, 2]), 2);
  expect(result).toEqual({ codes: Int32Array.of(0, 1, 0), firstRows: Int32Array.of(0, 1) });
  expect([result.codes.buffer.byteLength, result.firstRows.buffer.byteLength]).toEqual([12, 8]);
});

const six = new Float32Array(6);
test.each([
  [[six, 4], RangeError, "length, 6, is not a multiple of the width, 4"],
  [[six, 0], RangeError, "width must be an integer from 1, not 0"],
  [[six, -3], RangeError, "not -3"],
  [[six, 1.5], RangeError, "not 1.5"],
  [[six, Number.NaN], RangeError, "not NaN"],
  [[six], TypeError, "width must be"],
  [[six, "3"], TypeError, "width must be"],
  [[[1, 2], 2], TypeError, "Float64Array.from(numbers)"],
  [[six.buffer, 2], TypeError, "takes a typed array"],
  [[new DataView(six.buffer), 2], TypeError, "takes a typed array"],
  [[null, 2], TypeError, "not null"],
  [[six, 3, { tolerance: 1e-4 }], TypeError, "has no use for"],
  [[six, 3, six], TypeError, "takes one array"],
])("refuses bad input: %#", (args, Class, message) => {
  expect(() => factorizeRows(...args)).toThrow(Class);
  expect(() => factorizeRows(...args)).toThrow(message);
});

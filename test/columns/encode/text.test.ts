// Both sides of each threshold at which the coding of text changes its ways.
import { isDeepStrictEqual } from "node:util";
import * as flechette from "@uwdata/flechette";
import { afterEach, expect, test, vi } from "vitest";
import * as random from "../../../src/base/random.js";
import { factorize, hashJoin, isIn, take, unique } from "../../../src/columns/index.js";
import { BytesTable } from "../../../src/generated/bytes-table.js";
import { StringTable } from "../../../src/generated/string-table.js";
import * as model from "../model.js";

afterEach(() => vi.restoreAllMocks());

const utf8 = (texts) => flechette.columnFromArray(texts, flechette.utf8(), { maxBatchRows: 5000 });
const column = (length, textAt) => Array.from({ length }, (_, row) => textAt(row));
const GAPS = [null, "", undefined];
const name = (id) => (id < GAPS.length ? GAPS[id] : `customer ${id} of Malmö`);

/** One step of a fingerprint. */
function absorb(hash, word) {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function expectLikeMap(texts, input = texts) {
  const { codes, uniques } = model.factorize(texts);
  expect(isDeepStrictEqual(factorize(input), { codes: Int32Array.from(codes), uniques })).toBe(
    true,
  );
  const some = uniques.filter((_, code) => code % 3 === 0 && code < 900);
  const joined = hashJoin(input, some, { how: "left" });
  expect(isDeepStrictEqual(joined, model.join(texts, some, "left"))).toBe(true);
  expect([...isIn([...some, "absent!!!"], input)]).toEqual([
    ...some.map((text) => +(text !== null)),
    0,
  ]);
}

test.each([
  ["few strings", (row) => name(row % 230)],
  ["strings short enough to pack", (row) => `id ${row % 230}`],
  ["many strings", (row) => name(row % 5000)],
])("a long column of %s", (_, textAt) => expectLikeMap(column(2 ** 15, textAt)));

test.each([
  ["strings that repeat", false, () => column(2 ** 17, (row) => name(row % 3000))],
  ["distinct strings", true, () => column(2 ** 17, name)],
  ["strings that V8 hashes", false, () => column(9, (row) => `${row % 4}`.padStart(16_383))],
  [
    "strings too long for that",
    true,
    () => column(9, (row) => (row ? `${row % 4}`.padStart(16_384) : null)),
  ],
])("a Map or the table for %s", (_, usesTable, make) => {
  const texts = make();
  const { insert } = StringTable.prototype;
  let inserted = false;
  // Lighter than a spy, which records every call.
  StringTable.prototype.insert = function (text) {
    inserted = true;
    return insert.call(this, text);
  };
  try {
    expectLikeMap(texts);
  } finally {
    StringTable.prototype.insert = insert;
  }
  expect(inserted).toBe(usesTable);
});

test.each([128, 129])("%i rows that stop packing at the last", (rows) => {
  for (const last of ["five!", "nine chars", "é"]) {
    const texts = column(rows, (row) => (row === rows - 1 ? last : `${row % 7}`));
    expectLikeMap(texts);
    expectLikeMap(texts, utf8(texts));
  }
});

test("a row of another type is named on every path", () => {
  for (const texts of [column(2 ** 15, (row) => name(row % 230)), [" ".repeat(20_000)]]) {
    expect(() => unique([...texts, 5])).toThrow(`Row ${texts.length} of the column is 5`);
    expect(() => isIn([...texts, 5], texts)).toThrow(`Row ${texts.length} of the column is 5`);
  }
});

test("long Utf8 in several batches", () => {
  const texts = column(2 ** 15, (row) => name((row * 7) % 9000));
  expectLikeMap(texts, utf8(texts));
});

test("long values that differ only in the middle", () => {
  const text = (id) => `head${id}`.padEnd(40, ".");
  for (const idOf of [(row) => 1000 + (row % 50), (row) => (row === 77 ? 1001 : 1000)]) {
    const texts = column(2 ** 15, (row) => text(idOf(row)));
    expectLikeMap(texts, utf8(texts));
  }
});

test("bytes that read as a zero or a NaN compare as bytes", () => {
  vi.spyOn(random, "nextSeed").mockReturnValue(0);
  const values = [0, -0, Number.NaN, 1].map((double) => {
    const words = new Int32Array(Float64Array.of(double, 1).buffer);
    // The last word cancels the others, so that all four have one fingerprint.
    words[3] = words.subarray(0, 3).reduce(absorb, absorb(0, 16));
    return new Uint8Array(words.buffer);
  });
  const ids = [0, 0, 1, 2, 3, 1, 2, 0];
  expect([...factorize(ids.map((id) => values[id])).codes]).toEqual(ids);
});

test("strings come back whole across pages", () => {
  const texts = [4090, 6, 1, 4096, 4097, 0, 9000].flatMap((length) => [
    "x".repeat(length),
    "é".repeat(length),
    null,
  ]);
  expect(take(utf8(texts), [...texts.keys()])).toEqual(texts);
});

test("values with one fingerprint stay apart", () => {
  vi.spyOn(random, "nextSeed").mockReturnValue(0);
  // The second word cancels what the first has made of the fingerprint.
  const value = (id) => new Uint8Array(Int32Array.of(id, absorb(absorb(0, 8), id)).buffer);
  const values = [200, 201, 202, 201, null, 200, 203].map((id) => id && value(id));
  const collisions = vi.spyOn(BytesTable.prototype, "insertRange");
  expect([...factorize(values).codes]).toEqual([0, 1, 2, 1, 3, 0, 4]);
  expect(collisions).toHaveBeenCalledTimes(4);
  for (const right of [values.slice(1, 5), values.slice(0, 1)]) {
    expect(hashJoin(values, right, { how: "outer" })).toEqual(model.join(values, right, "outer"));
  }
});

test("a copy of bytes goes on in a new chunk", () => {
  const block = (last) => new Uint8Array(2 ** 23).fill(last, -1);
  expect([...factorize([block(1), block(2), block(1), new Uint8Array(1)]).codes]).toEqual([
    0, 1, 0, 2,
  ]);
});

import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { factorize, groupBy, hashJoin, isIn, take, unique } from "../../../src/columns/index.js";
import * as model from "../model.js";

const fromData = (type, data) => arrow.makeVector(arrow.makeData({ type, data }));

function dictionaryChunk(dictionary, indices, nullBitmap) {
  const type = new arrow.Dictionary(dictionary.type, new arrow.Int32(), 0);
  return arrow.makeData({ type, data: Int32Array.from(indices), dictionary, nullBitmap });
}

function expectLikeIteration(vector) {
  const { codes, uniques } = model.factorize(vector);
  expect(factorize(vector)).toEqual({ codes: Int32Array.from(codes), uniques });
}

test("reads every Float16", () => {
  const halves = new Uint16Array(65_536).map((_, bits) => bits);
  expectLikeIteration(fromData(new arrow.Float16(), halves));
});

test("reads what comes through IPC, in batches", () => {
  const batch = (word) =>
    new arrow.Table({
      text: arrow.vectorFromArray([word, null, "x"], new arrow.Utf8()),
      id: arrow.vectorFromArray([1n, 2n, null], new arrow.Int64()),
      nothing: arrow.vectorFromArray([null, null, null], new arrow.Null()),
      time: arrow.vectorFromArray([5, 5, 6], new arrow.TimeSecond()),
      duration: arrow.vectorFromArray([5n, null, 5n], new arrow.DurationSecond()),
    });
  const table = arrow.tableFromIPC(arrow.tableToIPC(batch("a").concat(batch("b"))));
  for (const { name } of table.schema.fields) {
    expectLikeIteration(table.getChild(name));
    expectLikeIteration(table.slice(1, 5).getChild(name));
    expectLikeIteration(new arrow.Table(table.schema).getChild(name));
  }
});

test("reads columns that a table has padded with nulls", () => {
  const table = new arrow.Table({
    long: arrow.vectorFromArray([1, 2, 3, 4]),
    text: arrow.vectorFromArray(["a", ""], new arrow.Utf8()),
    word: arrow.vectorFromArray(["a"]),
    id: arrow.vectorFromArray([7], new arrow.Int32()),
  });
  const { children } = new arrow.RecordBatch({
    long: arrow.vectorFromArray([1, 2, 3]).data[0],
    text: arrow.vectorFromArray(["a"], new arrow.Utf8()).data[0],
    id: arrow.vectorFromArray([7], new arrow.Int32()).data[0],
  }).data;
  for (const name of ["text", "word", "id"]) {
    expectLikeIteration(table.getChild(name));
  }
  for (const chunk of children) expectLikeIteration(arrow.makeVector(chunk));
});

test.each([
  [["unused", "b", null, "a", "b"], new arrow.Utf8()],
  [[9, 2, null, 1, 2], new arrow.Int16()],
])("a dictionary may hold unused, repeated and null values: %o", (values, type) => {
  const dictionary = arrow.vectorFromArray(values, type);
  const vector = arrow.makeVector([
    dictionaryChunk(dictionary, [3, 4, 99, 2, 1], Uint8Array.of(0b11011)),
    dictionaryChunk(dictionary.concat(dictionary), [8, 6]),
    dictionaryChunk(dictionary.slice(3), [1, 0]),
  ]);
  expectLikeIteration(vector);
  expect(isIn(values, vector)).toEqual(Uint8Array.of(0, 1, 0, 1, 1));
  expect(hashJoin(values, vector, { how: "left" })).toEqual(model.join(values, vector, "left"));
});

test("timestamps are exact keys, and read back as milliseconds", () => {
  const instant = 1_700_000_000_000_000_000n;
  const nanos = fromData(
    new arrow.TimestampNanosecond(),
    BigInt64Array.of(instant, instant + 1n, instant + 500_000n, -1n),
  );
  expect(unique(nanos)).toEqual([...nanos]);
  const seconds = fromData(
    new arrow.TimestampSecond(),
    BigInt64Array.of(1_700_000_000n, 2n ** 62n),
  );
  expect(isIn(nanos, seconds)).toEqual(Uint8Array.of(1, 0, 0, 0));
  expect(isIn(seconds, nanos)).toEqual(Uint8Array.of(1, 0));
  expect(isIn(nanos, [1_700_000_000_000.5])).toEqual(Uint8Array.of(0, 0, 1, 0));
  expect(groupBy([0, 0, 0, 1]).max(nanos)).toEqual([nanos.get(2), nanos.get(3)]);
});

test("dates compare and aggregate in milliseconds", () => {
  const days = fromData(new arrow.DateDay(), Int32Array.of(1, 2));
  const millis = fromData(new arrow.DateMillisecond(), BigInt64Array.of(86_400_000n, 172_800_001n));
  expect([...isIn(days, millis), ...isIn(millis, days)]).toEqual([1, 0, 1, 0]);
  expect(isIn([1, 86_400_000], days)).toEqual(Uint8Array.of(0, 1));
  expect(groupBy([0, 0]).mean(days)).toEqual(Float64Array.of(129_600_000));
});

test("booleans sum as 0 and 1", () => {
  const flags = arrow.vectorFromArray([true, null, true, false]);
  expect(groupBy([0, 0, 0, 0]).sum(flags)).toEqual(Float64Array.of(2));
});

test("refuses what it cannot read", () => {
  expect(() => unique(arrow.vectorFromArray([{ a: 1 }]))).toThrow(/of the column, Struct/);
  const invalid = dictionaryChunk(arrow.vectorFromArray(["a"], new arrow.Utf8()), [0, 1]);
  expect(() => unique(arrow.makeVector(invalid))).toThrow("Row 1 of the column has the index 1");
  const malformed = arrow.makeData({
    type: new arrow.Utf8(),
    data: Uint8Array.of(97, 97, 0xff),
    valueOffsets: Int32Array.of(0, 1, 2, 3),
  });
  expect(() => unique(arrow.makeVector(malformed))).toThrow("Row 2 of the column");
});

test.each([2n ** 32n, -(2n ** 32n), 2n ** 53n + 1n])("refuses the dictionary index %i", (index) => {
  const dictionary = arrow.vectorFromArray(["a", "b"], new arrow.Utf8());
  const type = new arrow.Dictionary(dictionary.type, new arrow.Int64(), 0);
  const vector = (...indices) =>
    arrow.makeVector(arrow.makeData({ type, data: BigInt64Array.from(indices), dictionary }));
  expect(unique(vector(1n, 0n))).toEqual(["b", "a"]);
  expect(() => unique(vector(1n, index))).toThrow(`Row 1 of the column has the index ${index},`);
});

test("reads timestamps kept as pairs of int32s, as apache-arrow did up to 15", () => {
  const instants = BigInt64Array.of(0n, 1_700_000_000_000n, -1n, -1n);
  // At an odd word, where no BigInt64Array can start.
  const values = Int32Array.of(0, ...new Int32Array(instants.buffer)).subarray(1);
  for (const typeId of [arrow.Type.Timestamp, arrow.Type.Date]) {
    const type = { typeId, unit: 1, ArrayType: Int32Array };
    const data = [{ length: 4, offset: 0, stride: 2, nullCount: 0, values }];
    expect(unique({ type, data, length: 4 })).toEqual([0, 1_700_000_000_000, -1]);
  }
});

test("malformed text matches nothing, and cannot be a result", () => {
  const text = (...bytes) =>
    arrow.makeVector(
      arrow.makeData({
        type: new arrow.Utf8(),
        data: Uint8Array.from(bytes),
        valueOffsets: Int32Array.of(0, 3),
      }),
    );
  const surrogate = text(0xed, 0xa0, 0x80);
  expect(isIn(surrogate, ["\ud800"])).toEqual(Uint8Array.of(0));
  expect(() => isIn(["é"], surrogate)).toThrow("Row 0 of the values is not valid UTF-8");
  expect(() => take(surrogate, [0])).toThrow("Row 0 of the column is not valid UTF-8");
  expect(() => unique(text(97))).toThrow("lie outside its bytes");
});

test("binary results are copies", () => {
  const vector = arrow.vectorFromArray([Uint8Array.of(1, 2)], new arrow.Binary());
  unique(vector)[0].fill(0);
  expect(unique(vector)).toEqual([Uint8Array.of(1, 2)]);
});

import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { factorize, sort, unique } from "../../../src/columns/index.js";

const text = ["b", null, "more than twelve bytes", "b"];
const bytes = [Uint8Array.of(1, 2), null, Uint8Array.of(0, 9), Uint8Array.of(1, 2)];
const instants = [86_400_000, null, 0, 86_400_000];
const COLUMNS = {
  nothing: [[null, null, null, null], new arrow.Null()],
  flag: [[true, null, false, true], new arrow.Bool()],
  id: [[2n ** 60n, null, -1n, -1n], new arrow.Int64()],
  half: [[0.5, null, -2, 0.5], new arrow.Float16()],
  day: [instants, new arrow.DateDay()],
  instant: [instants, new arrow.TimestampNanosecond()],
  time: [[5, null, 4, 5], new arrow.TimeSecond()],
  text: [text, new arrow.Utf8()],
  view: [text, new arrow.Utf8View()],
  word: [text, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8())],
  blob: [bytes, new arrow.LargeBinary()],
  blobView: [bytes, new arrow.BinaryView()],
  pair: [bytes, new arrow.FixedSizeBinary(2)],
};

test.each([{}, { useDate: true, useBigInt: true }])(
  "gives what apache-arrow gives: %o",
  (options) => {
    const vectors = Object.entries(COLUMNS).map(([name, args]) => [
      name,
      arrow.vectorFromArray(...args),
    ]);
    const batch = new arrow.Table(Object.fromEntries(vectors));
    const table = batch.concat(batch);
    const read = flechette.tableFromIPC(arrow.tableToIPC(table), options);
    for (const [name, [values]] of Object.entries(COLUMNS)) {
      expect(factorize(read.getChild(name)), name).toEqual(factorize([...values, ...values]));
      expect(sort(read.getChild(name)), name).toEqual(sort(table.getChild(name)));
    }
  },
);

test.each([
  ["List", [[1]], flechette.list(flechette.int32())],
  ["Struct", [{ a: 1 }], flechette.struct({ a: flechette.int32() })],
  ["Interval", [1], flechette.interval(flechette.IntervalUnit.YEAR_MONTH)],
])("refuses a %s by name", (name, values, type) => {
  const column = flechette.columnFromArray(values, type);
  expect(() => unique(column)).toThrow(`The Arrow type of the column, ${name}, is not supported`);
});

test("takes a column that only gives its rows, as Arquero's dictionary columns do", () => {
  expect(unique({ length: text.length, at: (row) => text[row] })).toEqual(text.slice(0, 3));
});

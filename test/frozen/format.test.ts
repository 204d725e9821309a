// The bytes are those of docs/format.md, and the files of earlier versions keep opening.
import { deepStrictEqual as same } from "node:assert";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { FrozenFloat64ToFloat64Map, FrozenInt32Set } from "unboxed/frozen";
import { utf8 } from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import { fixtureItems } from "./fixture-items.js";
import { readFrozen } from "./reader.js";
import { bytesOf, ofFamily, SUBJECTS, sorted } from "./support.js";

const KIND_IDS = { Int32: 1, Long: 2, Float64: 3, String: 4, Uint64: 6, Bytes: 7 };
const NAN = Buffer.from("000000000000f87f", "hex");

function encode(kind, element) {
  if (!kind?.BYTES_PER_ELEMENT) return bytesOf(element);
  return Number.isNaN(element) ? NAN : Buffer.from(kind.of(element).buffer);
}

/** Checks `bytes` against `items` with the independent reader alone. */
function checkByReader(bytes, items, others, { key, value, family, keyName, valueName, keyIn }) {
  const file = readFrozen(bytes);
  const valueKind = { Set: 0, Interner: 64, Multimap: 8 }[family] ?? KIND_IDS[valueName] ?? 5;
  same([file.keyKind, file.valueKind], [KIND_IDS[keyName], valueKind]);
  const hexOf = (each) => encode(key.Array, each === 0 ? 0 : each).toString("hex");
  const valueHexOf = (each) =>
    encode(value.Array, value.Array ? each : utf8.encode(each)).toString("hex");
  const model = new Map();
  for (const item of items) {
    const hex = hexOf(keyIn(item));
    const before = family === "Multimap" ? (model.get(hex) ?? "") : "";
    model.set(hex, before + (value ? valueHexOf(item[1]) : ""));
  }
  same(file.count, model.size);
  for (const [id, [hex, valueHex]] of [...model].entries()) {
    const entry = file.find(Buffer.from(hex, "hex"));
    same([file.keyOf(entry).toString("hex"), file.valueIn(entry).toString("hex")], [hex, valueHex]);
    if (family === "Interner") same(entry, id);
  }
  for (const hex of others.map(hexOf))
    same(file.find(Buffer.from(hex, "hex")) >= 0, model.has(hex));
}

describe.each(SUBJECTS)("$name", (subject) => {
  const { name, anyItems, anyKey, create, open, keyIn } = subject;

  test("is read by a reader that knows only the docs", () => {
    const property = fc.property(anyItems, fc.array(anyKey), (items, others) => {
      checkByReader(create(items).toBytes(), items, others, subject);
    });
    fc.assert(property, { numRuns: 10, examples: [[[], subject.key.edges]] });
  });

  test("opens its fixture", () => {
    const bytes = readFileSync(`test/fixtures/frozen/${name}.bin`);
    const items = fixtureItems(subject);
    checkByReader(bytes, items, [], subject);
    const frozen = open(bytes);
    same(sorted(frozen), sorted(create(items)));
    expect(items.filter((item) => !frozen.has(keyIn(item)))).toEqual([]);
  });
});

test.each(ofFamily("Set", "Map"))("$name has the same bytes from any order", (subject) => {
  const items = subject.items(200);
  const bytes = subject.create(items).toBytes();
  const overwritten = items.map((item) =>
    subject.itemOf(subject.keyIn(item), subject.value?.nth(1)),
  );
  same(subject.create(items.toReversed()).toBytes(), bytes);
  same(subject.create([...overwritten.slice(50), ...sorted(items)]).toBytes(), bytes);
});

test("a seed gives other bytes, and the other options of a table change nothing", () => {
  const bytesWith = (options) => new FrozenInt32Set([1, 2, 3], options).toBytes();
  expect(bytesWith({ seed: 1 })).not.toEqual(bytesWith());
  expect(bytesWith({ seed: 1 })).toEqual(bytesWith({ seed: 1 }));
  expect(bytesWith({ expectedSize: 1e9, loadFactor: 0.1 })).toEqual(bytesWith());
});

test("every NaN has the same bytes, and so have keys of 0 and -0", () => {
  const [odd] = new Float64Array(BigUint64Array.of(0xfff8000000000123n).buffer);
  const bytesFor = (nan, zero) =>
    new FrozenFloat64ToFloat64Map([
      [nan, nan],
      [zero, -0],
    ]).toBytes();
  same(bytesFor(odd, -0), bytesFor(Number.NaN, 0));
});

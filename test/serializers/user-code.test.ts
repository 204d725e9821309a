// Serializers and values that are user code: whatever `encode` gives, every other way gives too.
import { Int32Map, PackedMap } from "unboxed";
import { ValueHasher, xxHash32 } from "unboxed/hash";
import * as S from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import { filled, hex } from "./support.js";

const NAMES = ["LONGNAME", "OTHERONE", "AB", "", "TOOLONG€€€", "A"];

/** It relies on finding zeros, and on the array's end to cut long text. */
const padded = (fixedSize) => ({
  fixedSize,
  write(text, bytes, offset) {
    new TextEncoder().encodeInto(text, bytes.subarray(offset));
    return fixedSize;
  },
  read: (bytes, offset) =>
    new TextDecoder().decode(bytes.subarray(offset, offset + fixedSize)).replace(/\0+$/, ""),
});

function handWritten(size) {
  const whole = S.defineSerializer(padded(size));
  return { ...padded(size), encode: (x) => whole.encode(x), decode: (x) => whole.decode(x) };
}

describe.each([
  ["a defined serializer", 8, S.defineSerializer(padded(8))],
  ["a long one", 300, S.defineSerializer(padded(300))],
  ["one written by hand", 8, handWritten(8)],
  ["one that takes null", 8, S.withNull(padded(8), "NULLNULL")],
])("%s that skips bytes", (_, size, name) => {
  const expected = NAMES.map((text) => (size === 8 ? text.replaceAll("€", "") : text));
  const bytesOf = (text) => hex(Buffer.from(text)).padEnd(2 * size, "0");

  test("writes the same bytes over used ones, and none beyond", () => {
    for (const [i, text] of NAMES.entries()) {
      const cursor = new S.ByteCursor(filled(2 * size + 3), 1);
      cursor.write(name, text);
      cursor.write(S.tuple(name), [text]);
      expect(hex(cursor.bytes)).toBe(`ee${bytesOf(expected[i]).repeat(2)}eeee`);
    }
  });

  test("round-trips in maps, in bulk and through saving", () => {
    const options = { keys: name, values: name };
    const pairs = expected.map((text) => [text, text]);
    const map = new PackedMap(options);
    for (const text of NAMES) map.set(text, text);
    expect([...map]).toEqual(pairs);
    expect([...new PackedMap(options).setMany(NAMES, NAMES)]).toEqual(pairs);
    expect([...PackedMap.fromBytes(map.toBytes(), options)]).toEqual(pairs);
    const saved = new Int32Map(NAMES.entries()).toBytes({ values: name });
    expect(Int32Map.fromBytes(saved, { values: name }).valuesArray()).toEqual(expected);
  });

  test("hashes the same bytes", () => {
    for (const [i, text] of NAMES.entries()) {
      const bytes = Buffer.from(bytesOf(expected[i]), "hex");
      expect(xxHash32().hashObject(text, name)).toEqual(xxHash32().hashBytes(bytes));
      expect(hex(ValueHasher.preserving(name).toBytes(text))).toBe(hex(bytes));
    }
  });
});

test("a write that throws halfway leaves nothing for the next one to find", () => {
  const fussy = S.defineSerializer({
    ...padded(8),
    write(text, bytes, offset) {
      padded(8).write(text, bytes, offset);
      if (text.length === 8) throw new Error("refused");
      return 8;
    },
  });
  expect(() => fussy.encode("LONGNAME")).toThrow("refused");
  expect(fussy.preprocess("AB")).toBe("AB");
});

/** Makes `target[key]` give `next(1)`, then `next(2)` and so on. */
function shifting(target, key, next) {
  let reads = 0;
  return Object.defineProperty(target, key, { get: () => next(++reads) });
}

const longer = (reads) => "x".repeat(3 * reads);
const record = S.struct({ name: S.utf8, id: S.int });
const shiftingRecord = () => shifting({ id: 7 }, "name", longer);
const FIRST = { name: "xxx", id: 7 };

test.each([
  ["a struct", record, shiftingRecord, FIRST],
  ["a tuple", S.tuple(S.utf8, S.int), () => shifting(["", 7], 0, longer), ["xxx", 7]],
  ["a tuple of ints", S.tuple(S.int, S.int), () => shifting([0, 7], 0, (n) => 1 / n), [1, 7]],
  ["a nested struct", S.tuple(record, S.long), () => [shiftingRecord(), 5n], [FIRST, 5n]],
  ["a nullable struct", S.withNull(record, { name: "---", id: 0 }), shiftingRecord, FIRST],
])("%s reads each part once", (_, serializer, make, first) => {
  expect(serializer.decode(serializer.encode(make()))).toEqual(first);
  const bytes = filled(60);
  const size = serializer.write(make(), bytes, 0);
  expect(hex(bytes)).toBe(hex(serializer.encode(first)) + "ee".repeat(60 - size));
  const options = { keys: serializer, values: serializer };
  const map = new PackedMap(options).set(make(), make());
  expect([...PackedMap.fromBytes(map.toBytes(), options)]).toEqual([[first, first]]);
});

test("a custom serializer whose value grows after it was measured is refused", () => {
  const custom = S.defineSerializer({
    sizeOf: (value) => record.sizeOf(value),
    sizeAt: (bytes, offset) => record.sizeAt(bytes, offset),
    write: (value, bytes, offset) => record.write(value, bytes, offset),
    read: (bytes, offset) => record.read(bytes, offset),
  });
  const bytes = filled(60);
  expect(() => custom.write(shiftingRecord(), bytes, 0)).toThrow(RangeError);
  expect(bytes).toEqual(filled(60));
});

test("a field may be a view of the bytes that it is written over", () => {
  const bytes = Uint8Array.of(1, 2, 3, 4, 0, 0, 0, 0);
  S.tuple(S.int, S.fixedBytes(4)).write([-1, bytes.subarray(0, 4)], bytes, 0);
  expect(hex(bytes)).toBe("ffffffff01020304");
});

test("a key's serializer may write to another map while the value waits", () => {
  const log = new PackedMap({ keys: S.int, values: S.utf8 });
  const key = shifting({ name: "key" }, "id", () => log.set(1, "logged").size);
  const map = new PackedMap({ keys: record, values: S.utf8 }).set(key, "value");
  expect([...map, ...log]).toEqual([
    [{ name: "key", id: 1 }, "value"],
    [1, "logged"],
  ]);
});

test.each(["keys", "values"])("saved %s that cannot be written again blame the file", (role) => {
  const saved = new PackedMap({ keys: S.int, values: S.int }).set(-1, -1).toBytes();
  const oneWay = S.defineSerializer({
    fixedSize: 4,
    write: (value, bytes, offset) => S.uint32.write(value, bytes, offset),
    read: (bytes, offset) => S.int.read(bytes, offset),
  });
  expect(() => PackedMap.fromBytes(saved, { keys: S.int, values: S.int, [role]: oneWay })).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^The saved collection is .* -1 is out of range/),
      cause: expect.any(RangeError),
    }),
  );
});

test.each([1, 2, 16, 17])("a tuple of %i ints reads each once, and writes all or none", (count) => {
  const ints = S.tuple(...Array(count).fill(S.int));
  const values = Array.from({ length: count }, (_, i) => i - 3);
  const bytes = filled(4 * count + 1);
  expect(() => ints.write(values.with(-1, 0.5), bytes, 1)).toThrow(`Element ${count - 1}`);
  expect(() => ints.write(values, bytes, 2)).toThrow(RangeError);
  expect(bytes).toEqual(filled(4 * count + 1));

  const answers = ["no int", values.at(-1)];
  const fickle = Object.defineProperty([...values], count - 1, {
    get() {
      ints.write(Array(count).fill(9), new Uint8Array(4 * count), 0);
      return answers.pop();
    },
  });
  expect(ints.write(fickle, bytes, 1)).toBe(4 * count);
  expect(ints.read(bytes, 1)).toEqual(values);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Float64ToFloat64Map, Int32Map, Int32Set, StringToLongMap } from "unboxed";
import { describe, expect, test } from "vitest";
import {
  BYTES,
  COLLECTIONS,
  elementOf,
  inBothForms,
  KINDS,
  onTable,
  range,
  subjectNamed,
  UNORDERED,
} from "../support/classes.js";
import { assemble, disassemble } from "../support/saved.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

function fixtureOf(name) {
  const folder = /^(Uint64|Bytes)/.test(name) ? "v1-uint64-and-bytes" : "v1";
  return readFileSync(`test/fixtures/${folder}/${name.replaceAll(" ", "-")}.bin`);
}

describe.each(inBothForms([...COLLECTIONS, ...BYTES]))("$title", (subject) => {
  const { name, Builtin, create, fromBytes, put, key, options, isSet } = subject;
  const value = subject.isBoxed ? KINDS.String : subject.value;
  const item = isSet ? elementOf(key) : fc.tuple(elementOf(key), elementOf(value));

  test("reads back in order, at any byte offset, and saves alike whatever its history", () => {
    const property = fc.property(fc.array(item), fc.nat(7), fc.integer(), (items, offset, seed) => {
      const bytes = create(items).toBytes(options);
      const pooled = Buffer.concat([Buffer.alloc(offset), bytes]).subarray(offset);
      expect([...fromBytes(pooled)]).toEqual([...new Builtin(items)]);

      const used = put(create(null, { seed, loadFactor: 0.3 }), key.nth(99));
      used.delete(key.nth(99));
      for (const each of items) isSet ? used.add(each) : used.set(...each);
      expect(hex(used.toBytes(options))).toBe(hex(bytes));
    });
    fc.assert(property, { numRuns: 40 });
  });

  // These files are what users have on their disks. They must never be written anew.
  test("opens its file of version 1, and still writes it", () => {
    const file = fixtureOf(name);
    const items = key.edges.map((k, i) => (isSet ? k : [k, value.edges[i % value.edges.length]]));
    expect([...fromBytes(file)]).toEqual(items);
    expect(hex(create(items).toBytes(options))).toBe(hex(file));
  });
});

test.each([...UNORDERED, ...UNORDERED.map(onTable)])(
  "$title and its ordered twin load each other's bytes",
  (subject) => {
    const { name, fromBytes, options, inOrder, key } = subject;
    const twin = subjectNamed(name.replace("Unordered", ""));
    const expected = twin.Class.fromBytes(fixtureOf(twin.name), options);
    const loaded = fromBytes(fixtureOf(twin.name));
    expect(inOrder(loaded)).toEqual(inOrder(expected));
    for (const k of [...key.markers, ...range(100, key.nth)]) subject.put(loaded, k);
    expect([...twin.Class.fromBytes(loaded.toBytes(options), options)]).toEqual([...loaded]);

    const { blocks, ...header } = disassemble(fixtureOf(twin.name));
    const twice = assemble({ ...header, count: header.count * 2, blocks: [...blocks, ...blocks] });
    expect(() => fromBytes(twice)).toThrow(/repeats a key/);
  },
);

test("the bytes are those that the specification gives", () => {
  const map = new StringToLongMap([
    ["é", -2n],
    ["\ud800", 1n],
  ]);
  const block = Buffer.from("02000000c3a9feffffffffffffff03000000eda0800100000000000000", "hex");
  expect(hex(map.toBytes())).toBe(
    hex(assemble({ keyKind: 4, valueKind: 2, count: 2, blocks: [block] })),
  );
});

test("a block ends with the entry that brings it to 1 MiB", () => {
  const set = new Int32Set(range(600_000));
  const parts = disassemble(set.toBytes());
  expect(parts.blocks.map((block) => block.length)).toEqual([
    2 ** 20,
    2 ** 20,
    2_400_000 - 2 ** 21,
  ]);
  expect(assemble(parts).equals(set.toBytes())).toBe(true);
  assert.deepStrictEqual(Int32Set.fromBytes(assemble(parts)).keysArray(), set.keysArray());
});

test.each([0, 999])(
  "every NaN saves alike, and a value of -0 stays, with room for %d",
  (expectedSize) => {
    const odd = new Float64Array(BigUint64Array.of(0xfff8_0000_0000_0001n, 0n).buffer);
    const map = new Float64ToFloat64Map(null, { expectedSize }).setMany(odd, odd).set(-0, -0);
    const nan = "000000000000f87f";
    expect(hex(disassemble(map.toBytes()).blocks[0])).toBe(`${nan}${nan}${"0".repeat(30)}80`);
  },
);

test("a map to any value must be given a serializer, even when empty", () => {
  expect(() => new Int32Map().toBytes()).toThrow(/options\.values must be a serializer/);
  expect(() => Int32Map.fromBytes(new Uint8Array(24), {})).toThrow(/options\.values/);
});

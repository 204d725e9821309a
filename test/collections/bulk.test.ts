import assert from "node:assert/strict";
import fc from "fast-check";
import { Int32Set, Int32ToInt32Map, LongSet, LongToLongMap, PackedMap } from "unboxed";
import { int } from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import {
  ALL_COLLECTIONS,
  ALL_MAPS,
  elementOf,
  inBothForms,
  range,
  SUMMING_MAPS,
} from "../support/classes.js";
import { checkInvariants, withTable } from "../support/internals.js";

const same = assert.deepStrictEqual;

/** The same elements as a plain array, a typed array and a view into a longer one. */
const FORMS = [
  (_kind, items) => items,
  (kind, items) => kind.Array.from(items),
  (kind, items) => {
    const padded = kind.Array.from([kind.nth(77), ...items, kind.nth(78)]);
    return padded.subarray?.(1, -1) ?? items;
  },
];

describe.each(inBothForms(ALL_COLLECTIONS))(
  "$title",
  ({ filled, put, key, value, isSet, isTypical, isOnTable, valueName, inOrder }) => {
    function checkAgainstLoops(bulk, loop, pairs, form) {
      const plainKeys = pairs.map(([k]) => k);
      const keys = form(key, plainKeys);
      const values = form(
        value,
        pairs.map(([, v]) => v),
      );
      const fallback = value.nth(-1);
      same(
        bulk.hasMany(keys),
        Uint8Array.from(plainKeys, (k) => loop.has(k)),
      );
      if (!isSet) {
        const expected = value.Array.from(plainKeys, (k) => loop.getOrDefault(k, fallback));
        same([...bulk.getMany(keys, fallback)], [...expected]);
      }
      const { size } = loop;
      for (const [k, v] of pairs) isSet ? put(loop, k) : loop.set(k, v);
      if (isSet) same(bulk.addMany(keys), loop.size - size);
      else assert.equal(bulk.setMany(keys, values), bulk);
      same(inOrder(bulk), inOrder(loop));

      const doomed = plainKeys.filter((_, i) => i % 3 > 0);
      same(bulk.deleteMany(form(key, doomed)), doomed.filter((k) => loop.delete(k)).length);
      if (valueName) {
        for (const k of doomed) loop.addTo(k, value.nth(2));
        for (const [i, k] of doomed.entries()) loop.addTo(k, value.nth(i));
        bulk.addToMany(form(key, doomed), value.nth(2));
        bulk.addToMany(form(key, doomed), form(value, range(doomed.length, value.nth)));
      }
      same(inOrder(bulk), inOrder(loop));
      checkInvariants(bulk);
    }

    test("each bulk method equals its loop", () => {
      const pairs = fc.array(fc.tuple(elementOf(key), elementOf(value)), {
        maxLength: 600,
        size: "large",
      });
      const property = fc.property(
        fc.nat(40),
        pairs,
        fc.constantFrom(...FORMS),
        (size, items, form) => checkAgainstLoops(filled(size), filled(size), items, form),
      );
      fc.assert(property, { numRuns: isSet ? 25 : 10 });
    });

    test.runIf(isTypical && isOnTable)(
      "and so it does once the table is large enough to batch",
      () => {
        const pairs = range(30_000, (i) => [key.nth((i * 7919) % 70_001), value.nth(i)]);
        checkAgainstLoops(filled(32_000), filled(32_000), pairs, FORMS[2]);
        if (!isSet) return;
        // A key far from the rest, on the slot of one of them, ends direct addressing.
        const hashing = () => put(filled(32_000), key.nth(2 ** 30));
        checkAgainstLoops(hashing(), hashing(), pairs, FORMS[2]);
      },
    );

    test("an outsider reads as absent, and in a write names its index and changes nothing", () => {
      const collection = filled(2);
      const before = [...collection];
      for (const outsider of key.invalid) {
        const keys = [key.nth(5), key.nth(1), outsider];
        const values = range(3, value.nth);
        expect([...collection.hasMany(keys)]).toEqual([0, 1, 0]);
        expect(collection.deleteMany([outsider])).toBe(0);
        expect(() => (isSet ? collection.addMany(keys) : collection.setMany(keys, values))).toThrow(
          /^At index 2: /,
        );
      }
      expect([...collection]).toEqual(before);
    });

    test("takes arrays only, and fills `out` if it fits", () => {
      const collection = filled(1);
      const keys = range(2, key.nth);
      const out = new Uint8Array(3).fill(9);
      expect(collection.hasMany(keys, out)).toBe(out);
      expect([...out]).toEqual([1, 0, 9]);
      expect(() => collection.hasMany(keys, new Uint8Array(1))).toThrow(RangeError);
      expect(() => collection.hasMany(keys, [0, 0])).toThrow(TypeError);
      for (const input of ["01", new Set(keys), undefined, 1, new DataView(out.buffer)]) {
        expect(() => collection.hasMany(input)).toThrow(/must be an array or a typed array/);
      }
    });
  },
);

describe.each(inBothForms(ALL_MAPS))("$title", ({ filled, key, value }) => {
  test("bad values and unequal lengths change nothing", () => {
    const map = filled(1);
    const keys = range(2, key.nth);
    for (const outsider of value.invalid) {
      expect(() => map.setMany(keys, [value.nth(9), outsider])).toThrow(/^At index 1: /);
    }
    expect(() => map.setMany(keys, [value.nth(9)])).toThrow("There are 2 keys but 1 values");
    expect([...map]).toEqual([[key.nth(0), value.nth(0)]]);
  });

  test("getMany fills `out`, which must be of its type", () => {
    const out = value.Array.from(range(2, value.nth));
    expect(filled(4).getMany([key.nth(3), key.nth(4)], value.nth(9), out)).toBe(out);
    expect([...out]).toEqual([value.nth(3), value.nth(9)]);
    expect(() => filled(1).getMany([], value.nth(9), new Int8Array(1))).toThrow(TypeError);
  });
});

describe.each(inBothForms(SUMMING_MAPS.filter(({ valueName }) => valueName !== "Float64")))(
  "$title",
  (subject) => {
    const { filled, key, value, inOrder } = subject;
    test.each([2, 3])("a sum past edge %d of the range undoes the whole of addToMany", (edge) => {
      const map = filled(3);
      map.delete(key.nth(0));
      const before = inOrder(map);
      const keys = [...range(100, (i) => key.nth(i + 1)), key.nth(500), key.nth(500)];
      const deltas = [...range(100, () => value.nth(5)), value.edges[edge], value.edges[edge]];
      expect(() => map.addToMany(keys, deltas)).toThrow(/^At index 101: The sum/);
      expect(inOrder(map)).toEqual(before);
      checkInvariants(map);
    });

    test("getMany refuses a fallback that its array would change", () => {
      expect(() => filled(1).getMany([], value.invalid[0])).toThrow(RangeError);
    });
  },
);

const IN_EACH_FORM = [(small) => small, withTable];

test.each(IN_EACH_FORM)(
  "another typed array is read by value, never wrapped (form %#)",
  (inForm) => {
    const ints = inForm(new Int32Set([-1, 7]));
    expect([...ints.hasMany(Uint32Array.of(2 ** 32 - 1, 7))]).toEqual([0, 1]);
    expect([...ints.hasMany(Float64Array.of(7.5, 7))]).toEqual([0, 1]);
    expect([...inForm(new LongSet([-1n])).hasMany(BigUint64Array.of(2n ** 64n - 1n))]).toEqual([0]);
    expect(() => ints.addMany(Uint32Array.of(1, 2 ** 31))).toThrow(/^At index 1: /);
  },
);

test.each([1, 2, 3, 4, 5, 6, 7])("a pooled Buffer at offset %d is bulk input", (offset) => {
  const bytes = Buffer.from([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]).subarray(offset, offset + 2);
  for (const inForm of IN_EACH_FORM) {
    const map = inForm(new Int32ToInt32Map()).setMany(bytes, bytes);
    expect([...map.getMany(bytes, -1)]).toEqual([offset, offset + 1]);
  }
});

test.each([5, 100, 1000])("getMany can write over its %d keys", (count) => {
  const keys = BigInt64Array.from(range(count, BigInt));
  const map = new LongToLongMap().setMany(
    keys,
    keys.map((k) => k + 1n),
  );
  expect([...map.getMany(keys, 0n, keys)]).toEqual(range(count, (i) => BigInt(i + 1)));
});

test("a PackedMap encodes each element of bulk input once", () => {
  let writes = 0;
  const counted = {
    fixedSize: 4,
    decode: (bytes) => int.decode(bytes),
    read: (bytes, offset) => int.read(bytes, offset),
    write: (value, bytes, offset) => ++writes && int.write(value, bytes, offset),
  };
  const ints = range(70_000, (i) => i);
  const map = new PackedMap({ keys: counted, values: counted }).setMany(ints, ints);
  expect(map.getMany([69_999, "outsider", -1], null)).toEqual([69_999, null, null]);
  expect(writes).toBe(140_003);
});

test.each([Error, RangeError])("a serializer's own %o is never edited", (Class) => {
  const error = new Class("No");
  const refuse = () => {
    throw error;
  };
  const map = new PackedMap({ keys: { fixedSize: 4, decode: refuse, write: refuse }, values: int });
  for (let i = 0; i < 2; i++) expect(() => map.setMany([1], [2])).toThrow(/^(At index 0: )?No$/);
  expect(error.message).toBe("No");
});

// The kinds of fault that hash tables are known for.
import assert from "node:assert/strict";
import { Int32Map } from "unboxed";
import { describe, expect, test } from "vitest";
import {
  ALL_COLLECTIONS,
  ALL_MAPS,
  inBothForms,
  onTable,
  range,
  SUMMING_MAPS,
  subjectNamed,
} from "../support/classes.js";
import {
  checkInvariants,
  failingAllocation,
  hashIn,
  survivors,
  tableOf,
} from "../support/internals.js";

describe.each(inBothForms(ALL_COLLECTIONS))(
  "$title",
  ({ create, filled, put, key, value, isSet, Builtin, inOrder }) => {
    test("deleting each key as it is visited visits them all", () => {
      const collection = filled(100);
      let visits = 0;
      for (const visited of collection.keys()) visits += Number(collection.delete(visited));
      expect([visits, collection.size]).toEqual([100, 0]);
    });

    test("no key or value is taken for a sentinel", () => {
      const keys = [...new Set([...key.edges, ...(key.markers ?? [])])];
      const items = isSet ? keys : keys.map((k, i) => [k, value.edges[i % value.edges.length]]);
      const collection = create(items);
      expect(inOrder(collection)).toEqual(inOrder(new Builtin(items)));
      for (const k of keys) expect(collection.has(k) && collection.delete(k)).toBe(true);
      expect(collection.size).toBe(0);
    });

    test.each([-1, Number.NaN, 1.5, 2 ** 31, 2 ** 53])("a size of %d is refused", (size) => {
      expect(() => create(null, { expectedSize: size })).toThrow(RangeError);
      expect(() => filled(3).ensureCapacity(size)).toThrow(RangeError);
    });

    test("bad options are refused by name", () => {
      for (const loadFactor of [0, 1, -1, Number.NaN, "0.5"]) {
        expect(() => create(null, { loadFactor })).toThrow(
          /loadFactor must be above 0 and below 1/,
        );
      }
      for (const loadFactor of [1e-9, 1e-60]) {
        expect(() => create(null, { loadFactor })).toThrow(/loadFactor must be .* at least/);
      }
      for (const seed of [0.5, 2 ** 31, 1n]) {
        expect(() => create(null, { seed })).toThrow(/seed must be an int32/);
      }
    });

    test("a key outside the domain reads as absent and is refused", () => {
      const collection = filled(3);
      const before = inOrder(collection);
      for (const outsider of key.invalid) {
        expect([collection.has(outsider), collection.delete(outsider)]).toEqual([false, false]);
        expect(collection.get?.(outsider)).toBeUndefined();
        const Failure =
          typeof outsider !== "object" && typeof outsider === typeof key.nth(1)
            ? RangeError
            : TypeError;
        expect(() => put(collection, outsider)).toThrow(Failure);
      }
      expect(inOrder(collection)).toEqual(before);
    });
  },
);

const TABLES = ALL_COLLECTIONS.map(onTable);

describe.each(TABLES)("$title", ({ create, filled, put, key, inOrder }) => {
  test("keys whose home is the last slot survive each other's deletion", () => {
    const options = { seed: 7, expectedSize: 9 };
    const scattered = range(2000, (i) => key.nth(i << 12));
    const hashing = () => put(put(create(null, options), scattered[0]), scattered[1]);
    const example = hashing();
    const { mask } = tableOf(example);
    const three = scattered
      .slice(2)
      .filter((k) => (hashIn(example, k) & mask) === mask)
      .slice(0, 3);
    expect(three).toHaveLength(3);
    for (let subset = 0; subset < 8; subset++) {
      const collection = hashing();
      for (const k of scattered.slice(0, 2)) collection.delete(k);
      for (const k of three) put(collection, k);
      const kept = three.filter((k, i) => !(subset & (1 << i) && collection.delete(k)));
      expect(inOrder(collection.keys())).toEqual(inOrder(kept));
      expect(three.filter((k) => collection.has(k))).toEqual(kept);
    }
  });

  test.each([0.5, 0.99])("a trimmed table at load %d has a free slot", (loadFactor) => {
    for (let size = 0; size <= 64; size++) {
      const collection = filled(size, { loadFactor });
      collection.trim();
      checkInvariants(collection);
      expect(collection.has(key.nth(size))).toBe(false);
    }
  });
});

describe.each(TABLES.filter(({ isTypical }) => isTypical))(
  "$title",
  ({ create, filled, put, key, value, isSet, isUnordered, inOrder }) => {
    test("a failed allocation throws and leaves the contents", () => {
      // As many as it holds before it needs new arrays.
      let full = 512;
      const growing = filled(full);
      const { slots } = tableOf(growing);
      while (isUnordered && tableOf(put(growing, key.nth(full))).slots === slots) full++;
      const keys = range(600, (i) => key.nth(i + full - 12));
      const writes = {
        one: (c) => put(c, key.nth(123_456_789)),
        many: (c) =>
          isSet
            ? c.addMany(keys)
            : c.setMany(
                keys,
                keys.map((_, i) => value.nth(i + 500)),
              ),
        reserve: (c) => c.ensureCapacity(5000),
        trim: (c) => c.trim(),
      };
      for (const write of Object.values(writes)) {
        let nth = 0;
        for (; ; nth++) {
          const collection = filled(full);
          // An unordered table would reuse the room.
          if (!isUnordered) collection.delete(key.nth(3));
          const before = inOrder(collection);
          const error = failingAllocation(nth, () => write(collection));
          if (!error) break;
          expect(error).toBeInstanceOf(RangeError);
          assert.deepStrictEqual(inOrder(collection), before);
          checkInvariants(collection);
          write(collection);
          checkInvariants(collection);
        }
        expect(nth).toBeGreaterThan(0);
      }
    });

    test("deleting and clearing work with no memory to shrink into", () => {
      const collection = filled(5000);
      const deleteMost = () => {
        for (let i = 0; i < 4990; i++) collection.delete(key.nth(i));
      };
      // Deleting itself needs only a bit for each entry.
      const error = failingAllocation(0, deleteMost, 300);
      expect(error).toBeUndefined();
      expect(inOrder(collection.keys())).toEqual(range(10, (i) => key.nth(4990 + i)));
      expect(failingAllocation(0, () => collection.clear())).toBeUndefined();
      checkInvariants(put(collection, key.nth(1)));
    });

    test("memory follows the contents", () => {
      expect(create().byteLength).toBe(0);
      const collection = filled(50_000);
      const full = collection.byteLength;
      for (let i = 100; i < 50_000; i++) collection.delete(key.nth(i));
      expect(collection.byteLength).toBeLessThan(full / 20);
      const reserved = create(null, { expectedSize: 50_000 });
      const { capacity } = tableOf(reserved);
      put(reserved, key.nth(1)).clear();
      expect(tableOf(reserved).capacity).toBe(capacity);
      reserved.trim();
      expect(reserved.byteLength).toBeLessThan(100);
    });
  },
);

describe.each(inBothForms(ALL_MAPS))("$title", ({ create, filled, key, value, inOrder }) => {
  test("a value outside the domain is refused, and its key is not added", () => {
    const map = filled(1);
    for (const outsider of value.invalid) {
      const Failure = typeof outsider === typeof value.nth(1) ? RangeError : TypeError;
      expect(() => map.set(key.nth(0), outsider)).toThrow(Failure);
      expect(() => map.set(key.nth(1), outsider)).toThrow(Failure);
      expect(() => map.getOrInsert(key.nth(1), outsider)).toThrow(Failure);
      expect(() => map.getOrInsertComputed(key.nth(1), () => outsider)).toThrow(Failure);
      if (map.addTo) expect(() => map.addTo(key.nth(1), outsider)).toThrow(Failure);
    }
    expect(inOrder(map)).toEqual([[key.nth(0), value.nth(0)]]);
  });

  test("a callback can re-enter the map", () => {
    const map = create();
    const compute = (n) => value.nth(n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2));
    const fibonacci = (n) => Number(map.getOrInsertComputed(key.nth(n), () => compute(n)));
    expect(fibonacci(45)).toBe(1_134_903_170);

    const [k, other, inner, outer] = [key.nth(99), key.nth(98), value.nth(1), value.nth(2)];
    const entriesAfter = (callback) => {
      map.clear();
      map.getOrInsertComputed(k, () => {
        callback();
        return outer;
      });
      return inOrder(map).flat();
    };
    expect(entriesAfter(() => map.set(k, inner).set(other, inner))).toEqual(
      inOrder([
        [k, outer],
        [other, inner],
      ]).flat(),
    );
    expect(entriesAfter(() => map.set(other, inner).clear())).toEqual([k, outer]);
    expect(() => entriesAfter(() => map.set(other, inner).missing())).toThrow(TypeError);
    expect(inOrder(map)).toEqual([[other, inner]]);
  });
});

describe.each(inBothForms(SUMMING_MAPS))("$title", ({ create, key, value, isUnordered }) => {
  test("addTo starts from 0 after clear and delete", () => {
    const map = create([[key.nth(0), value.nth(7)]]);
    map.clear();
    expect(map.addTo(key.nth(0), value.nth(1))).toBe(value.nth(1));
    map.delete(key.nth(0));
    map.trim();
    expect(map.addTo(key.nth(0), value.nth(1))).toBe(value.nth(1));
  });

  test("addTo is right across growth", () => {
    const map = create();
    const sums = range(10_000, (i) => map.addTo(key.nth(i), value.nth(3 * i)));
    expect(sums).toEqual(range(10_000, (i) => value.nth(3 * i)));
    expect(isUnordered ? range(10_000, (i) => map.get(key.nth(i))) : [...map.values()]).toEqual(
      sums,
    );
  });
});

describe.each(inBothForms(ALL_MAPS.filter(({ isBoxed }) => isBoxed)))(
  "$title",
  ({ create, key }) => {
    test.each([0, 20])(
      "keeps no value alive once it has gone, beside %d others",
      async (others) => {
        const [map, cleared] = range(2, () => create(range(others, (i) => [key.nth(100 + i), i])));
        const references = range(5, (i) => {
          const object = {};
          (i < 4 ? map : cleared).set(key.nth(i), object);
          return new WeakRef(object);
        });
        map.delete(key.nth(0));
        map.set(key.nth(1), null);
        for (let i = 10; i < 30; i++) map.set(key.nth(i), i).delete(key.nth(i));
        map.delete(key.nth(3));
        cleared.clear();
        expect(await survivors(references)).toEqual([false, false, true, false, false]);
        expect(map.size + cleared.size).toBe(others + 2);
      },
    );
  },
);

describe.each(inBothForms(ALL_COLLECTIONS.filter(({ keyName }) => keyName === "Float64")))(
  "$title",
  ({ create, put, inOrder }) => {
    test("0 and -0 are one key, and so are all NaNs", () => {
      const nans = new Float64Array(
        BigUint64Array.of(0x7ff8n << 48n, (0xfffcn << 48n) + 1n).buffer,
      );
      const collection = create();
      for (const k of [-0, 0, ...nans]) put(collection, k);
      expect(inOrder(collection.keys())).toEqual([0, Number.NaN]);
      expect([...collection.hasMany(nans), ...collection.hasMany(Float64Array.of(-0))]).toEqual([
        1, 1, 1,
      ]);
    });
  },
);

test("a refusal names the value and the cure", () => {
  const byName = (name) => subjectNamed(name).create();
  expect(() => byName("Int32Set").add(1.5)).toThrow(/key 1\.5 .* Float64/);
  expect(() => byName("Int32Set").add(1n)).toThrow(/key 1n .* LongSet/);
  expect(() => byName("LongSet").add(2n ** 63n)).toThrow(/9223372036854775808n .* BigInt\.asIntN/);
  expect(() => byName("LongSet").add(2n ** 63n)).toThrow(/Uint64Set/);
  expect(() => byName("Int32Set").add(2n ** 63n)).toThrow(/Uint64Set/);
  expect(() => byName("Uint64Set").add(-1n)).toThrow(/key -1n is not a uint64: use a LongSet/);
  expect(() => byName("StringSet").add(new Uint8Array(1))).toThrow(/BytesSet/);
  for (const name of ["LongSet", "Uint64Set", "UnorderedUint64Set"]) {
    expect(() => byName(name).add(2 ** 60)).toThrow(/low digits may already be lost/);
  }
  expect(() => byName("LongSet").add(5)).toThrow(/key 5 .* BigInt\(\)/);
  expect(() => byName("Int32ToInt32Map").set(1, 2 ** 31)).toThrow(/value 2147483648 .* Float64/);
});

test("a map goes past the built-in's 2^24 entries", () => {
  const keys = new Int32Array(2 ** 24 + 10).map((_, i) => i);
  const map = new Int32Map(null, { expectedSize: keys.length }).setMany(keys, keys);
  expect([map.size, map.get(2 ** 24 + 9), map.get(-1)]).toEqual([
    keys.length,
    2 ** 24 + 9,
    undefined,
  ]);
});

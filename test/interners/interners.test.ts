import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import * as root from "unboxed";
import { BytesInterner, Int32Interner, StringInterner } from "unboxed/interners";
import { Int32List } from "unboxed/lists";
import * as tuples from "unboxed/tuples";
import { describe, expect, test } from "vitest";
import { elementOf, range } from "../support/classes.js";
import { canonical, INTERNERS } from "../support/families.js";
import { failingAllocation } from "../support/internals.js";

/** What an interner replaces. */
class Model {
  ids = new Map();
  keys = [];

  idOf = (key) => this.ids.get(canonical(key)) ?? -1;

  intern = (key) => {
    if (this.idOf(key) < 0) this.ids.set(canonical(key), this.keys.push(key) - 1);
    return this.idOf(key);
  };
}

describe.each(INTERNERS)("$name", ({ Class, name, key, keyName }) => {
  const filled = (count) => new Class(range(count, key.nth));

  test("behaves as a Map beside an array", () => {
    const actions = ["intern", "idOf", "internMany", "idOfMany", "walk", "copy", "trim", "clear"];
    const step = fc.tuple(fc.constantFrom(...actions), fc.array(elementOf(key)), fc.nat(2));
    const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
      let [ours, model] = [new Class(), new Model()];
      for (const [action, keys, choice] of steps) {
        if (action === "intern" || action === "idOf") {
          for (const each of keys) assert.equal(ours[action](each), model[action](each));
        } else if (action.endsWith("Many")) {
          const expected = keys.map(model[action.slice(0, -4)]);
          assert.deepEqual(ours[action](keys), Int32Array.from(expected));
        } else if (action === "walk") {
          const seen = [];
          const visit = (each) => {
            const next = keys[seen.push(each) - 1];
            if (next !== undefined) assert.equal(ours.intern(next), model.intern(next));
          };
          if (choice) for (const each of ours) visit(each);
          else ours.forEach(visit);
          assert.deepEqual(seen, model.keys);
        } else if (action === "copy") {
          const source = choice === 2 ? Class.attach(ours.share()) : ours;
          ours = choice ? source.clone() : Class.fromBytes(ours.toBytes());
        } else if (action === "trim") {
          ours.trim();
        } else if (choice === 0) {
          ours.clear();
          model = new Model();
        }
        assert.equal(ours.size, model.keys.length);
        for (const each of keys) assert.equal(ours.has(each), model.idOf(each) >= 0);
      }
      assert.deepEqual(
        range(ours.size + 1, (id) => ours.keyOf(id)),
        [...model.keys, undefined],
      );
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("keeps its ids as it grows", () => {
    const keys = range(20_000, key.nth);
    const interner = new Class(keys.slice(0, 9000));
    const ids = Int32Array.from(keys.keys());
    assert.deepEqual(interner.internMany(keys), ids);
    assert.deepEqual(interner.idOfMany(interner.keysArray()), ids);
  });

  test("what is no key is absent, and interning it changes nothing", () => {
    const interner = filled(3);
    for (const invalid of key.invalid) {
      expect([interner.idOf(invalid), interner.has(invalid)]).toEqual([-1, false]);
      expect([...interner.idOfMany([invalid, key.nth(2)])]).toEqual([-1, 2]);
      expect(() => interner.intern(invalid)).toThrow(/^The key /);
      expect(() => interner.intern(invalid)).not.toThrow(/Float64/);
      expect(() => interner.internMany([key.nth(9), invalid])).toThrow(/^At index 1: The key /);
    }
    assert.deepEqual(interner, filled(3));
  });

  test("what is no id has no key", () => {
    for (const id of [-1, 3, 0.5, 2 ** 32, Number.NaN, "1", 1n, null, undefined]) {
      expect(filled(3).keyOf(id)).toBeUndefined();
    }
  });

  test("a bulk call that runs out of memory adds nothing", () => {
    const interner = filled(3);
    const keys = range(3000, key.nth);
    for (let nth = 0; failingAllocation(nth, () => interner.internMany(keys), 200); nth += 2) {
      assert.deepEqual(interner, filled(3));
    }
    expect(interner.size).toBe(3000);
  });

  test("saves as its set does", () => {
    const bytes = new (Reflect.get({ ...root, ...tuples }, `${keyName}Set`))(
      range(5, key.nth),
    ).toBytes();
    expect(filled(5).toBytes()).toEqual(bytes);
    assert.deepEqual(Class.fromBytes(bytes), filled(5));
  });

  test("once attached, it reads and refuses to write", () => {
    const attached = Class.attach(structuredClone(filled(3).share()));
    expect([attached.idOf(key.nth(2)), attached.keyOf(1)]).toEqual([2, key.nth(1)]);
    expect(() => attached.intern(key.nth(5))).toThrow(/read-only/);
    expect(() => attached.internMany([])).toThrow(/read-only/);
    expect(() => attached.clear()).toThrow(/read-only/);
  });

  test("prints and compares by its keys and their order", () => {
    expect(inspect(filled(2))).toBe(`${name}(2) ${inspect(range(2, key.nth))}`);
    expect(isDeepStrictEqual(filled(2), new Class([key.nth(1), key.nth(0)]))).toBe(false);
  });

  test("reserves and gives back memory", () => {
    const interner = new Class(null, { expectedSize: 5000 });
    expect(interner.byteLength).toBeGreaterThan(20_000);
    interner.trim();
    expect(interner.byteLength).toBe(0);
  });
});

test("bulk calls take lists, and write into `out`, which may be their input", () => {
  const interner = new Int32Interner();
  const keys = Int32Array.from(range(1000, (i) => (i % 500) * 7));
  const ids = Int32Array.from(range(1000, (i) => i % 500));
  for (const method of ["internMany", "idOfMany"]) {
    const out = keys.slice();
    expect(interner[method](out, out)).toBe(out);
    assert.deepEqual([out, interner[method](new Int32List(keys))], [ids, ids]);
    expect(() => interner[method]([-1, -2], new Int32Array(1))).toThrow("out holds 1 of 2");
    expect(() => interner[method]([-1], [0])).toThrow(TypeError);
  }
  expect(interner.size).toBe(500);
});

test("JSON has the keys, which the constructor takes back", () => {
  expect(JSON.stringify(new StringInterner(["b", "a"]))).toBe('["b","a"]');
  expect(() => new StringInterner(100)).toThrow("ensureCapacity(100)");
});

describe.each([
  [StringInterner, "Utf8", (bytes) => Buffer.from(bytes).toString()],
  [BytesInterner, "Slice", (bytes) => Uint8Array.from(bytes)],
])("ranges of bytes in class %#", (Class, suffix, keyOf) => {
  test("go to ids and back", () => {
    const texts = fc.array(fc.string({ unit: "binary", maxLength: 40, size: "max" }));
    const property = fc.property(texts, (parts) => {
      const interner = new Class();
      const input = Buffer.from(parts.join(""));
      const output = Buffer.alloc(input.length);
      let start = 0;
      for (const part of parts) {
        const end = start + Buffer.byteLength(part);
        const known = interner.idOf(keyOf(input.subarray(start, end)));
        assert.equal(interner[`idOf${suffix}`](input, start, end), known);
        assert.equal(interner[`has${suffix}`](input, start, end), known >= 0);
        const id = interner[`intern${suffix}`](input, start, end);
        assert.deepEqual(interner.keyOf(id), keyOf(input.subarray(start, end)));
        assert.equal(interner.keyByteLength(id), end - start);
        start = interner.copyKey(id, output, start);
      }
      assert.deepEqual(output, input);
    });
    fc.assert(property);
  });

  test("a bad id or target throws, and nothing is written", () => {
    const interner = new Class([keyOf([97, 98])]);
    const target = new Uint8Array(3);
    for (const id of [-1, 1, 0.5, "0", undefined]) {
      expect(() => interner.keyByteLength(id)).toThrow(RangeError);
      expect(() => interner.copyKey(id, target, 0)).toThrow("is not an id: the ids are 0 to 0");
    }
    for (const offset of [2, 4, -1, 0.5]) {
      expect(() => interner.copyKey(0, target, offset)).toThrow(RangeError);
    }
    expect(() => interner.copyKey(0, [0, 0], 0)).toThrow(TypeError);
    expect([...target]).toEqual([0, 0, 0]);
  });
});

test("a lone surrogate is copied as WTF-8, which is not UTF-8", () => {
  const interner = new StringInterner(["\ud800"]);
  const bytes = new Uint8Array(3);
  interner.copyKey(0, bytes);
  expect([...bytes, interner.idOfUtf8(bytes)]).toEqual([0xed, 0xa0, 0x80, -1]);
  expect(() => interner.internUtf8(bytes)).toThrow("not valid UTF-8");
});

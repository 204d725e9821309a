// What a table promises, a collection that has none yet must keep too.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { inspect, isDeepStrictEqual } from "node:util";
import { Float64Set, Int32Map, Int32Set, StringMap, StringSet, StringToInt32Map } from "unboxed";
import { string } from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, range, SMALL, subjectNamed } from "../support/classes.js";
import { failingAllocation, formOf, tableOf, withTable } from "../support/internals.js";

const same = assert.deepStrictEqual;
/** A size for each small form. */
const SIZES = [3, 20];

test.each(ALL_COLLECTIONS.filter(({ smallLimit }) => smallLimit > 0))(
  "$name is an array up to 8 entries, then a built-in up to its limit, then a table for good",
  ({ create, put, key, smallLimit }) => {
    const collection = create();
    const formAt = (size) => {
      while (collection.size < size) put(collection, key.nth(collection.size));
      // To write a key that is there takes no more room.
      return formOf(size > 0 ? put(collection, key.nth(0)) : collection);
    };
    const forms = [0, 8, 9, smallLimit, smallLimit + 1].map(formAt);
    same(forms, ["array", "array", "builtin", "builtin", "table"]);
    collection.clear();
    collection.trim();
    same(formOf(collection), "table");
  },
);

describe.each(SMALL)("$name", (subject) => {
  const { Class, create, filled, put, key, value, options, smallLimit, isSet, isBoxed } = subject;
  const putMany = (target, keys) =>
    isSet ? target.addMany(keys) : target.setMany(keys, range(keys.length, value.nth));

  test("options are checked at once, and only a large reservation makes a table", () => {
    expect(() => create(null, { loadFactor: 2 })).toThrow(/loadFactor/);
    expect(() => create(null, { seed: 0.5 })).toThrow(/seed/);
    same(formOf(create(null, { expectedSize: smallLimit, seed: 1, loadFactor: 0.5 })), "array");
    const reserved = create(null, { expectedSize: smallLimit + 1 });
    same([formOf(reserved), tableOf(reserved).capacity > smallLimit], ["table", true]);
  });

  test.each(SIZES)("options survive a move from %d entries, in copies too", (size) => {
    const given = { loadFactor: 0.25, seed: 7 };
    const original = filled(size, given);
    const loaded = Class.fromBytes(original.toBytes(options), { ...options, ...given });
    Object.assign(given, { loadFactor: 0.5, seed: 8 });
    const copies = [original.clone(), loaded];
    if (isSet) copies.push(original.union(new Set()));
    if (!isBoxed) copies.push(Class.attach(structuredClone(original.share())).clone());
    for (const each of [original, ...copies]) {
      assert.notEqual(formOf(each), "table");
      same([tableOf(each).loadFactor, tableOf(each).seed], [0.25, 7]);
    }
  });

  test("a move that fails changes nothing, for an open iterator either", () => {
    const moves = [
      [3, (c) => c.ensureCapacity(smallLimit + 1)],
      [
        20,
        (c) =>
          putMany(
            c,
            range(smallLimit, (i) => key.nth(i + 10)),
          ),
      ],
      [smallLimit, (c) => put(c, key.nth(smallLimit))],
    ];
    for (const [size, move] of moves) {
      const [original, before] = [filled(size), new subject.Builtin(filled(size))];
      let nth = 0;
      // The first few, and then ever fewer: a table of strings allocates page after page.
      for (; ; nth += 1 + (nth >> 2)) {
        const collection = original.clone();
        const iterator = collection.keys();
        const seen = [iterator.next().value];
        const error = failingAllocation(nth, () => move(collection));
        if (!error) break;
        assert(error instanceof RangeError);
        same([...seen, ...iterator], [...before.keys()]);
        assert.equal(collection.size, size);
        before.forEach((v, k) => {
          assert(collection.has(k) && (isSet || collection.get(k) === v));
        });
        if (nth === 0) move(collection);
      }
      assert(nth > 0);
    }
  });

  test.each(SIZES)("a write that is refused leaves %d entries small", (size) => {
    const collection = filled(size);
    for (const outsider of key.invalid) {
      assert.throws(() => put(collection, outsider));
      assert.throws(() => putMany(collection, [key.nth(99), outsider]));
    }
    for (const outsider of isSet ? [] : value.invalid) {
      assert.throws(() => collection.set(key.nth(99), outsider));
    }
    if (collection.hasUtf8) {
      const write = collection.addUtf8 ?? collection.setUtf8;
      assert.throws(() => write.call(collection, Uint8Array.of(255), 0, 1, value.nth(1)), /UTF-8/);
    }
    same([formOf(collection), [...collection]], [formOf(filled(size)), [...filled(size)]]);
  });

  test.each([0, ...SIZES])("reading %d entries never moves them", (size) => {
    const collection = filled(size);
    const many = range(smallLimit + 9, key.nth);
    const long = "x".repeat(5000);
    const reads = {
      has: [long],
      get: [long],
      delete: [long],
      hasMany: [many],
      getMany: [many, value.nth(0)],
      deleteMany: [many.slice(size)],
      hasUtf8: [Buffer.from(long)],
      getUtf8: [Buffer.from("1")],
      toBytes: [options],
      union: [new Set(many)],
      isSubsetOf: [create(isSet ? many : null)],
      ...{ share: [], clone: [], keysArray: [], valuesArray: [], trim: [] },
    };
    for (const [method, args] of Object.entries(reads)) collection[method]?.(...args);
    for (const read of [inspect, JSON.stringify, structuredClone]) read(collection);
    same([formOf(collection), collection.size], [size > 8 ? "builtin" : "array", size]);
  });

  test("byteLength is 0 when new or cleared, and grows with each entry while small", () => {
    const collection = create(null, { seed: 1, expectedSize: 9 });
    const lengths = range(30, (i) => put(collection, key.nth(i)).byteLength);
    assert(lengths.every((length, i) => length > (lengths[i - 1] ?? 0) && length <= 64 * (i + 1)));
    collection.clear();
    same([create().byteLength, collection.byteLength], [0, 0]);
  });

  test.each([0, ...SIZES])("%d entries are deeply equal whether small or moved", (size) => {
    const [small, moved] = [filled(size), withTable(filled(size))];
    const others = [filled(size + 1), put(filled(size + 1), key.nth(0), value.nth(99))];
    if (!isSet && size > 0) others.push(filled(size).set(key.nth(0), value.nth(99)));
    assert(isDeepStrictEqual(small, moved));
    expect(small).toStrictEqual(moved);
    for (const other of others.flatMap((each) => [each, withTable(each.clone())])) {
      for (const each of [small, moved]) assert(!isDeepStrictEqual(each, other));
      expect(small).not.toEqual(other);
    }
    same(structuredClone(small), structuredClone(moved));
    if (!subject.isUnordered) same(inspect(small), inspect(moved));
  });

  test("an iterator over a new collection follows that one alone", () => {
    const [one, other] = [create(), create()];
    const [iterator, idle] = [one.keys(), other.keys()];
    put(one, key.nth(1)).clear();
    put(one, key.nth(2));
    same([[...iterator], [...idle], other.size, create().size], [[key.nth(2)], [], 0, 0]);
  });

  test("a getter in bulk input can move the collection", () => {
    const meddling = (collection, ids) =>
      Object.defineProperty(ids.map(key.nth), 1, {
        get: () => withTable(collection) && key.nth(ids[1]),
      });
    const [read, written, pruned] = range(3, () => filled(3));
    same([...read.hasMany(meddling(read, [0, 1, 9, 2]))], [1, 1, 0, 1]);
    putMany(written, meddling(written, [3, 4, 5]));
    same([...written.hasMany(range(7, key.nth))], [1, 1, 1, 1, 1, 1, 0]);
    same([pruned.deleteMany(meddling(pruned, [0, 1])), [...pruned.keys()]], [2, [key.nth(2)]]);
  });
});

test.each(SMALL.filter(({ keyName }) => keyName === "String"))(
  "a key of over 1,024 characters moves a $name, however it comes",
  ({ Class, create, put, value, isSet, options }) => {
    const writes = [
      (key) => put(create(), key),
      (key) => Class.fromBytes(put(put(create(), key), "b").toBytes(options), options),
      (key) => {
        const collection = create();
        collection[isSet ? "addMany" : "setMany"](["a", key], range(2, value.nth));
        return collection;
      },
      (key) => (isSet ? create().union(new Set([key])) : put(create(), key).clone()),
    ];
    for (const write of writes) {
      const [fits, long] = [1024, 1025].map((length) => "日".repeat(length));
      same([formOf(write(fits)), formOf(write(long))], ["array", "table"]);
      for (const key of [fits, long]) assert(write(key).hasUtf8(Buffer.from(key)));
    }
  },
);

describe.each([0, ...SIZES])("beside %d other keys", (size) => {
  const NANS = new Float64Array(BigUint64Array.of(0x7ff8n << 48n, (0xfffcn << 48n) + 1n).buffer);
  const others = (subject) =>
    subject.create(range(size, (i) => (subject.isSet ? i + 1 : [i + 1, subject.value.nth(1)])));

  test.each(SMALL.filter(({ key }) => key.nth(1) === 1))("$name keeps -0 as 0", (subject) => {
    const collection = subject.put(subject.put(others(subject), -0), 0);
    same([...collection.keys()].slice(size), [0]);
    assert(collection.has(-0) && withTable(collection.clone()).has(-0) && collection.delete(-0));
  });

  test.each(SMALL.filter(({ keyName }) => keyName === "Float64"))(
    "$name has one NaN",
    (subject) => {
      const collection = others(subject);
      for (const nan of NANS) subject.put(collection, nan);
      same([...collection.keys()].slice(size), [Number.NaN]);
      assert(withTable(collection.clone()).has(NANS[1]) && collection.delete(NANS[1]));
      assert(!collection.has(Number.NaN));
    },
  );

  test.each([
    ["Int32ToInt32Map", 0],
    ["Int32ToFloat64Map", -0],
    ["Int32Map", -0],
  ])("a value of -0 in an %s reads back as in its table", (name, expected) => {
    const map = others(subjectNamed(name)).set(-1, -0).setMany([-2], [-0]);
    same([map.get(-1), map.get(-2), map.getOrInsert(-3, -0)], [expected, expected, expected]);
    same(withTable(map).get(-1), expected);
  });
});

test("an iterator keeps its place after NaN, through both moves", () => {
  const set = new Float64Set([Number.NaN, 1]);
  const iterator = set.values();
  iterator.next();
  for (let i = 2; i < 300; i++) set.add(i);
  same(
    [...iterator],
    range(299, (i) => i + 1),
  );
});

describe.each([...SIZES, 300])("a change while %d entries are saved", (size) => {
  const CHANGES = {
    "a new value": (map) => map.set(size - 1, "new"),
    "a new key": (map) => map.set(-1, "new"),
    "a deletion": (map) => map.delete(0),
    "a key that goes and comes again": (map) => map.delete(0) && map.set(0, "0"),
    "a write that moves it": (map) => map.setMany(range(999), range(999, String)),
    clear: (map) => map.clear(),
  };
  function saveWith(change) {
    const map = new Int32Map(range(size, (i) => [i, String(i)]));
    let calls = 0;
    const values = {
      decode: (bytes) => string.decode(bytes),
      encode(text) {
        if (++calls === 2) change(map);
        return string.encode(text);
      },
    };
    return Int32Map.fromBytes(map.toBytes({ values }), { values });
  }

  test.each(Object.entries(CHANGES))("is refused: %s", (_, change) => {
    expect(() => saveWith(change)).toThrow("The collection changed while it was being saved");
  });

  test("is not a read, or another save", () => {
    const loaded = saveWith((map) => map.clone().clear() ?? map.toBytes({ values: string }));
    same([...loaded.values()], range(size, String));
  });
});

// These were computed with version 0.2.0, which had only tables. They must never be computed anew.
test.each([
  ["Int32Set", "bb927ded0ac94878"],
  ["LongToFloat64Map", "fa403c049e60f5e4"],
  ["Uint64Map", "e7095ef6072a8822"],
  ["Float64ToLongMap", "83f8e80852732120"],
  ["StringSet", "ea434d7f7da3d32b"],
  ["StringToInt32Map", "c040971cc7493456"],
])("%s saves the same bytes as ever, in each form", (name, digest) => {
  const { filled, options, smallLimit } = subjectNamed(name);
  const hash = createHash("sha256");
  for (const size of [0, 1, 8, 9, smallLimit, smallLimit + 1]) {
    const bytes = filled(size).toBytes(options);
    same(withTable(filled(size)).toBytes(options), bytes);
    hash.update(bytes);
  }
  expect(hash.digest("hex").slice(0, 16)).toBe(digest);
});

test("a small collection loads strings of any text, well past where a table decodes ahead", () => {
  const keys = range(600, (i) => `${"aé日😀\ud800"[i % 6]}${i}`.repeat(i % 7)).concat(
    "x".repeat(1025),
  );
  const entries = [...new Map(keys.map((key, i) => [key, i]))];
  for (const items of [entries.slice(0, -1), entries.toReversed(), entries]) {
    same([...StringToInt32Map.fromBytes(new StringToInt32Map(items).toBytes())], items);
  }
});

test("a set-like can move the set along the way", () => {
  const set = new Int32Set([1, 2, 3]);
  const has = (key) => (key === 2 ? set.addMany(range(400)) : key % 100 === 1);
  const common = set.intersection({ size: Infinity, has, keys: assert.fail });
  same([...common], [1, 2, 101, 201, 301]);
});

test("a callback can move the map that it computes a value for", () => {
  const map = new StringMap([["a", 1]]);
  map.getOrInsertComputed("b", () => map.set("x".repeat(2000), 2).size + 1);
  same([...map.values()], [1, 2, 3]);
  same(new StringSet(map.keys()).size, 3);
});

// Every frozen class gives the answers of its ordinary twin.
import { deepStrictEqual as same } from "node:assert";
import fc from "fast-check";
import {
  FrozenBytesSet,
  FrozenInt32Set,
  FrozenStringSet,
  FrozenStringToInt32Multimap,
} from "unboxed/frozen";
import { Int32List } from "unboxed/lists";
import { describe, expect, test } from "vitest";
import { bytesOf, ofFamily, SUBJECTS, sorted } from "./support.js";

const RUNS = { numRuns: 10 };

/** What a call returns, or the class of what it throws. */
function outcome(collection, method, ...args) {
  try {
    return collection[method](...args);
  } catch (error) {
    return error.constructor;
  }
}

function valuesVisited(multimap, key) {
  const values = [];
  multimap.forEachValue(key, (...args) => values.push(args));
  return values;
}

/** Each reading member that `like` has, asked about each key. */
function answers(collection, like, keys, { range, value }) {
  const ask = (method, ...args) =>
    method in like ? [method, outcome(collection, method, ...args)] : [];
  const ranges = range
    ? keys.filter((key) => typeof key === "string" || key instanceof Uint8Array).map(bytesOf)
    : [];
  return [
    [collection.size, collection.keyCount],
    ["hasMany", "idOfMany"].map((method) => ask(method, keys)),
    ask("getMany", keys, value?.nth(7)),
    keys.map((key) => [
      ["has", "get", "idOf", "count"].map((method) => ask(method, key)),
      ask("getOrDefault", key, "absent"),
      [0, -0, 1, 2, "1", 1.5].map((each) => ask("hasEntry", key, each)),
      "forEachValue" in like && valuesVisited(collection, key),
    ]),
    ranges.map((bytes) =>
      ["has", "get", "idOf"].map((verb) => [
        ask(verb + range, bytes),
        ask(verb + range, Buffer.concat([Buffer.of(7), bytes, bytes]), 1, bytes.length + 1),
        ask(verb + range, bytes, 1, bytes.length + 1),
      ]),
    ),
  ];
}

test("there is a set and four maps for six kinds of key, and the rest for five", () => {
  expect(SUBJECTS).toHaveLength(40);
});

describe.each(SUBJECTS)("$name", (subject) => {
  const { Twin, key, value, family, anyItems, anyKey, keyIn, itemOf, create, open } = subject;

  test("answers as its twin does, when built and when opened", () => {
    const property = fc.property(anyItems, fc.array(anyKey), (items, others) => {
      const twin = new Twin(items);
      const built = create(items);
      const keys = [...items.map(keyIn), ...others, ...key.invalid];
      const expected = answers(twin, twin, keys, subject);
      for (const frozen of [built, open(built.toBytes())]) {
        same(answers(frozen, twin, keys, subject), expected);
        same(sorted(frozen), sorted(twin));
      }
      same(create(twin).toBytes(), built.toBytes());
    });
    fc.assert(property, RUNS);
  });

  test("iterates in one order by every route", () => {
    const frozen = create(subject.items(20));
    const items = [...frozen];
    const keys = items.map(keyIn);
    same([...frozen.keys()], keys);
    same(frozen.keysArray(), key.Array.from(keys));
    const visits = [];
    frozen.forEach(function (...args) {
      visits.push([this, ...args]);
    }, "this");
    const second = (i) => (family === "Interner" ? i : keys[i]);
    const firsts = value ? items.map((item) => item[1]) : keys;
    same(
      visits,
      firsts.map((first, i) => ["this", first, second(i), frozen]),
    );
    if (family === "Interner") return;
    if (family !== "Multimap") {
      same([...frozen.values()], firsts);
      same(frozen.valuesArray(), ((value ?? key).Array ?? Array).from(firsts));
    }
    same(
      [...frozen.entries()],
      firsts.map((first, i) => [keys[i], first]),
    );
  });

  test("refuses what its twin refuses, with the same class of error", () => {
    const sources = [
      ...key.invalid.map((each) => [itemOf(each, value?.nth(1))]),
      ...(value?.Array ? value.invalid.map((each) => [[key.nth(1), each]]) : []),
      ...(value ? [[7]] : []),
      7,
      {},
    ];
    for (const source of sources) {
      const Expected = outcome({ make: () => new Twin(source) }, "make");
      expect(Expected.prototype).toBeInstanceOf(Error);
      expect(() => create(source)).toThrow(Expected);
    }
    expect(() => create([], { seed: 0.5 })).toThrow(/seed must be an int32/);
  });

  test("fills `out`, and refuses a wrong one, as its twin does", () => {
    const items = subject.items(3);
    const [frozen, twin] = [create(items), new Twin(items)];
    const keys = key.Array.from([key.nth(2), key.nth(5)]);
    const calls = [["hasMany"], ["idOfMany"], ["getMany", value?.nth(9)], ["getMany", null]];
    for (const [method, ...fallback] of calls.filter(([name]) => name in twin)) {
      for (const Out of [Uint8Array, Int32Array, BigInt64Array, Float64Array, Array]) {
        for (const length of [1, 3]) {
          const call = (on) => outcome(on, method, keys, ...fallback, new Out(length));
          same(call(frozen), call(twin));
        }
      }
      expect(() => frozen[method](new Set(), value?.nth(9))).toThrow(/keys must be an array/);
    }
  });

  test("has every member of its twin that does not write", () => {
    const writes = /^(add|set|delete|clear|intern|getOrInsert|ensureCapacity|trim)/;
    const frozen = create([]);
    const missing = Object.getOwnPropertyNames(Twin.prototype).filter(
      (name) => name in frozen === writes.test(name) && !name.startsWith("_"),
    );
    expect(missing).toEqual([]);
  });
});

test.each(ofFamily("Interner"))("$name goes from id to key as its twin does", (subject) => {
  const property = fc.property(subject.anyItems, (keys) => {
    const [frozen, twin] = [subject.create(keys), new subject.Twin(keys)];
    same([...frozen], [...twin]);
    same(JSON.stringify(frozen.toJSON().map(String)), JSON.stringify(twin.toJSON().map(String)));
    for (const id of [...keys.keys(), keys.length, -1, -0, 0.5, "0", Number.NaN, undefined]) {
      same(frozen.keyOf(id), twin.keyOf(id));
      if (!subject.range) continue;
      const copy = (interner, room, offset) => {
        const target = new Uint8Array(room);
        return [outcome(interner, "copyKey", id, target, offset), target];
      };
      same(outcome(frozen, "keyByteLength", id), outcome(twin, "keyByteLength", id));
      for (const args of [[310, 3], [8], [8, -1]]) same(copy(frozen, ...args), copy(twin, ...args));
    }
  });
  fc.assert(property, RUNS);
});

test.each(ofFamily("Multimap"))("$name gives its twin's values as arrays", (subject) => {
  const property = fc.property(subject.anyItems, (pairs) => {
    const [frozen, twin] = [subject.create(pairs), new subject.Twin(pairs)];
    const { keys, offsets, values } = frozen.toArrays();
    same([keys, offsets.at(-1), values.length], [frozen.keysArray(), twin.size, twin.size]);
    for (const [i, key] of keys.entries()) {
      same(values.slice(offsets[i], offsets[i + 1]), Int32Array.from(twin.get(key)));
    }
    same(frozen.toJSON(), [...frozen]);
  });
  fc.assert(property, RUNS);
});

test.each(ofFamily("Set"))("$name has its twin's set methods", (subject) => {
  const { Twin, anyItems, create } = subject;
  const property = fc.property(anyItems, anyItems, fc.nat(3), (keys, others, overlap) => {
    const [frozen, twin] = [create(keys), new Twin(keys)];
    const otherKeys = [others, keys.slice(1), [...keys, ...others], []][overlap];
    for (const other of [new Set(otherKeys), new Twin(otherKeys), create(otherKeys)]) {
      for (const method of ["union", "intersection", "difference", "symmetricDifference"]) {
        const result = frozen[method](other);
        expect(result).toBeInstanceOf(subject.keyName === "Bytes" ? FrozenBytesSet : Set);
        same(sorted(result), sorted(twin[method](other)));
      }
      for (const method of ["isSubsetOf", "isSupersetOf", "isDisjointFrom"]) {
        same(frozen[method](other), twin[method](other));
      }
    }
  });
  fc.assert(property, RUNS);
  expect(() => create([]).union([1])).toThrow(/size must be a number/);
});

test("bulk methods take a list", () => {
  expect([...new FrozenInt32Set([1]).hasMany(new Int32List([2, 1]))]).toEqual([0, 1]);
});

test("an error advises only what exists", () => {
  expect(() => new FrozenInt32Set(100)).toThrow(/to freeze, not 100$/);
  expect(() => new FrozenStringToInt32Multimap([["a", "b"]])).toThrow(/add their indexes$/);
  expect(() => new FrozenInt32Set(["a"])).toThrow(/use a FrozenStringSet$/);
  expect(() => new FrozenStringSet([1n])).toThrow(/use a FrozenLongSet$/);
});

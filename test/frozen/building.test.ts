// No keys make building hang, and the result is as small as promised.

import { HashCommon } from "unboxed";
import {
  FrozenBytesSet,
  FrozenInt32Set,
  FrozenInt32ToInt32Map,
  FrozenInt32ToInt32Multimap,
  FrozenLongSet,
  FrozenStringInterner,
  FrozenStringMap,
  FrozenStringSet,
  FrozenStringToInt32Map,
} from "unboxed/frozen";
import { utf8 } from "unboxed/serializers";
import { expect, test, vi } from "vitest";
import { Hashes } from "../../dist/modules/frozen/build/hashes.js";
import { findPerfectHash } from "../../dist/modules/frozen/build/pilots.js";
import { FrozenStringSet as UnbundledSet } from "../../dist/modules/frozen/index.js";
import { SUBJECTS } from "./support.js";

const range = (count, keyAt) => Array.from({ length: count }, (_, i) => keyAt(i));

function expectToHold(Class, keys) {
  const set = new Class(keys);
  expect([set.size, set.hasMany(keys).includes(0)]).toEqual([keys.length, false]);
}

test.each(SUBJECTS)("$name holds 0, 1, 2 and 3 keys, and not the next", (subject) => {
  const { key, create, open, items } = subject;
  for (const source of [undefined, null, items(0), items(1), items(2), items(3)]) {
    const frozen = open(create(source).toBytes());
    const size = source?.length ?? 0;
    expect(range(5, (i) => frozen.has(key.nth(i)))).toEqual(range(5, (i) => i < size));
    expect([frozen.size, [...frozen].length]).toEqual([size, size]);
  }
});

test("every size up to 400 builds", () => {
  for (let size = 0; size <= 400; size++)
    expectToHold(
      FrozenInt32Set,
      range(size, (i) => i + size),
    );
});

test("sequential and strided keys build", () => {
  for (const stride of [1, -1, 3, 1000, 2 ** 8, 2 ** 16, 2 ** 19, 0x9e3779b1]) {
    expectToHold(
      FrozenInt32Set,
      range(5000, (i) => Math.imul(i, stride)),
    );
  }
  for (const stride of [1n, 1n << 32n, (1n << 32n) + 1n, 1n << 50n]) {
    expectToHold(
      FrozenLongSet,
      range(5000, (i) => BigInt(i) * stride),
    );
  }
  expectToHold(
    FrozenStringSet,
    range(5000, (i) => `${"a".repeat(70)}${i}`),
  );
  expectToHold(
    FrozenBytesSet,
    range(600, (i) => new Uint8Array(i)),
  );
});

test("keys that collide in common hashes build", () => {
  expectToHold(FrozenInt32Set, range(5000, HashCommon.invMix));
  const blocks = (i, zero, one) => range(11, (bit) => ((i >> bit) & 1 ? one : zero)).flat();
  // Java's hash of strings.
  expectToHold(
    FrozenStringSet,
    range(2048, (i) => blocks(i, "Aa", "BB").join("")),
  );
  // Any hash that only adds and multiplies words: two flips of the top bit undo each other.
  const flips = (i) => blocks(i, [0, 0, 0, 0, 0, 0, 0, 0], [0, 0, 0, 128, 0, 0, 0, 128]);
  expectToHold(
    FrozenBytesSet,
    range(2048, (i) => Uint8Array.from(flips(i))),
  );
});

test("one key may come very many times", () => {
  const multimap = new FrozenInt32ToInt32Multimap(range(50_000, (i) => [i % 2, i]));
  expect([multimap.keyCount, multimap.count(1), multimap.get(1).at(-1)]).toEqual([2, 25e3, 49_999]);
  expect([...new FrozenStringInterner(range(50_000, (i) => "ba"[i % 2]))]).toEqual(["b", "a"]);
});

test("the search gives up on hashes that no pilot parts, and on an overfull bucket", () => {
  const hashesOf = (firsts) => {
    const hashes = new Hashes(firsts.length, true);
    hashes.first.set(firsts);
    return hashes;
  };
  expect(findPerfectHash(hashesOf([5, 6]))).toBeDefined();
  expect(findPerfectHash(hashesOf([5, 5]))).toBeUndefined();
  expect(findPerfectHash(hashesOf(range(1000, (i) => i)))).toBeUndefined();
  // Each bucket in use is as full as one may be.
  const crowded = range(20_000, (i) => ((i >> 5) << 22) + (i & 31));
  expect(findPerfectHash(hashesOf(crowded))).toBeUndefined();
});

test("a seed that fails is followed by another, and the last by an error", () => {
  const { fill } = Hashes.prototype;
  const buildFailing = (failures) => {
    let calls = 0;
    const spy = vi.spyOn(Hashes.prototype, "fill").mockImplementation(function (...args) {
      fill.apply(this, args);
      // The first call is for finding the repeats.
      if (calls++ <= failures) for (const hashes of [this.first, this.second]) hashes.fill(0);
    });
    try {
      return new UnbundledSet(["a", "b", "a", "c"]);
    } finally {
      spy.mockRestore();
    }
  };
  expect([...buildFailing(15).hasMany(["a", "b", "c", "d"])]).toEqual([1, 1, 1, 0]);
  expect(() => buildFailing(16)).toThrow(RangeError);
  expect(() => buildFailing(16)).toThrow(/collide under each of 16 seeds/);
});

test("a source's own size is only a hint", () => {
  for (const size of [0, 1, -1, 0.5, Number.NaN, "9", 1000]) {
    const source = { size, [Symbol.iterator]: () => [1n, 2n, 3n].values() };
    expect(new FrozenLongSet(source).size).toBe(3);
  }
});

test("a source may reuse one array for its keys, and a serializer may use frozen collections", () => {
  function* reusing(key = new Uint8Array(1)) {
    for (key[0] = 0; key[0] < 3; key[0]++) yield key;
  }
  expect(new FrozenBytesSet(reusing()).size).toBe(3);
  const values = {
    encode: (value) => new FrozenStringSet([value]).toBytes(),
    decode: (bytes) => [...FrozenStringSet.fromBytes(bytes)][0],
  };
  const map = new FrozenStringMap(Object.entries({ a: "x", b: "y" }), { values });
  expect(map.getMany(["b", "a"], "")).toEqual(["y", "x"]);
});

test("a map to any value needs its serializer, and throws what that throws", () => {
  expect(() => new FrozenStringMap([["a", "b"]])).toThrow(/options.values must be a serializer/);
  expect(() => new FrozenStringMap([["a", 1]], { values: utf8 })).toThrow(TypeError);
});

test("an entry takes 9.5 bytes at most, or 10 beyond its text", () => {
  const count = 100_000;
  expect(new FrozenInt32ToInt32Map(range(count, (i) => [i, i])).byteLength / count).toBeLessThan(
    9.5,
  );
  const words = new FrozenStringToInt32Map(range(count, (i) => [`${count + i}`, i]));
  expect(words.byteLength / count - 6).toBeLessThan(10);
});

import { PackedMap, StringSet } from "unboxed";
import { binary, fixedBytes, int, string, struct } from "unboxed/serializers";
import { describe, expect, test } from "vitest";
import { range } from "../support/classes.js";
import { checkInvariants, meanProbeLength, tableOf } from "../support/internals.js";

/**
 * Keys that collide under nearly every seed. Adding 2^14 to the state before the rotation by 17
 * flips its top bit, unless it carries; the next word flips that bit back.
 */
function collidingForAnySeed(blocks) {
  const FACTOR_INVERSE = 0xa89ed915;
  expect(Math.imul(FACTOR_INVERSE, 0xc2b2ae3d)).toBe(1);
  return range(2 ** blocks, (choice) => {
    const words = new Int32Array(blocks * 2);
    for (let i = 0; i < blocks; i++) {
      if (choice & (1 << i)) words.set([Math.imul(1 << 14, FACTOR_INVERSE), 1 << 31], i * 2);
    }
    return new Uint8Array(words.buffer);
  });
}

test("a table under attack changes to the keyed hash, and its copies follow", () => {
  const keys = collidingForAnySeed(14);
  const options = { keys: fixedBytes(keys[0].length), values: int };
  const column = tableOf(new PackedMap(options)).keys;
  const seed = range(100).find((candidate) => {
    const hashes = new Set(keys.map((key) => column.stage(key) && column.hash(candidate * 99_991)));
    return hashes.size <= keys.length / 128;
  });
  const map = new PackedMap(
    { ...options, seed: seed * 99_991 },
    keys.map((key, i) => [key, i]),
  );
  const hardened = tableOf(map).keys;
  const hashes = new Set(keys.map((key) => hardened.stage(key) && hardened.hash(seed * 99_991)));
  expect(hashes.size).toBeGreaterThan(keys.length - 5);
  expect(meanProbeLength(map)).toBeLessThan(2);
  for (const copy of [map.clone(), PackedMap.attach(map.share(), options)]) {
    expect(copy.get(keys[777])).toBe(777);
  }
});

test("keys of one length, over several pages, survive a key of another", () => {
  const keys = range(40_000, (i) => String(i).padStart(12, "0"));
  const set = new StringSet(keys);
  const kept = keys.filter((key, i) => i % 3 > 0 || !set.delete(key));
  const compacted = set.clone();
  compacted.trim();
  for (const each of [set, compacted]) {
    each.add("short");
    expect([...each]).toEqual([...kept, "short"]);
    checkInvariants(each);
  }
});

test("keys larger than a page lie among small ones", () => {
  const keys = ["a", "é".repeat(700_000), "b", "x".repeat(3_000_000), "😀".repeat(5000), "c"];
  const set = new StringSet(keys);
  expect([...set].map((key, i) => key === keys[i] && set.has(key))).not.toContain(false);
  expect(set.has(`${"x".repeat(2_999_999)}y`)).toBe(false);
});

test("a page reserved for a huge value that was never stored takes small ones safely", () => {
  const map = new PackedMap({ keys: int, values: binary });
  expect(() => map.set(0.5, new Uint8Array(3_000_000))).toThrow(RangeError);
  for (let i = 0; i < 3000; i++) map.set(i, new Uint8Array(1000).fill(i));
  expect(range(3000).filter((i) => map.get(i)[999] !== i % 256)).toEqual([]);
});

test("overwriting values with ones of other lengths keeps memory flat", () => {
  const map = new PackedMap({ keys: int, values: binary });
  for (let i = 0; i < 200_000; i++) map.set(i % 100, new Uint8Array(i % 97));
  expect(map.byteLength).toBeLessThan(50_000);
  expect(map.get(99)).toHaveLength(199_999 % 97);
});

test.each([[524_288], [400_000], [2 ** 20, 10]])(
  "churning values of %d bytes is amortised",
  (...lengths) => {
    const map = new PackedMap({ keys: int, values: binary });
    const values = lengths.map((length) => new Uint8Array(length));
    for (let i = 0; i < 20; i++) map.set(i, values[i % values.length]);
    expect(map.byteLength).toBeLessThan((20 * lengths[0] * 1.45) / lengths.length);
    const pages = () => Object.values(tableOf(map).values.state(0).layout.pages);
    const everHeld = new Set(pages());
    for (let i = 20; i < 80; i++) {
      map.delete(i - 20);
      map.set(i, values[i % values.length]);
      for (const page of pages()) everHeld.add(page);
    }
    expect(everHeld.size).toBeLessThan(80 * 3);
  },
);

test("a small table gives back its text when it is cleared, or outlives it", () => {
  const long = range(100, (i) => `${i}`.padEnd(100_000 + i));
  const cleared = new StringSet(long);
  cleared.clear();
  const emptied = new StringSet(["kept", ...long]);
  emptied.deleteMany(long);
  emptied.add("new");
  for (const set of [cleared, emptied]) expect(set.byteLength).toBeLessThan(10_000);
});

const POINT = struct({ x: int, y: int });

test("a getter of a key or value can read the map that it is going into", () => {
  const map = new PackedMap({ keys: POINT, values: POINT }).set({ x: 9, y: 9 }, { x: 7, y: 7 });
  const reading = (x) => ({
    x,
    get y() {
      return map.get({ x: 9, y: 9 }).y;
    },
  });
  map.getOrInsert(reading(1), reading(2));
  expect([...map][1]).toEqual([
    { x: 1, y: 7 },
    { x: 2, y: 7 },
  ]);
  checkInvariants(map);
});

const WRITES = {
  set: (map, key, value) => map.set(key, value),
  setMany: (map, key, value) => map.setMany([key], [value]),
  getOrInsert: (map, key, value) => map.getOrInsert(key, value),
  getOrInsertComputed: (map, key, value) => map.getOrInsertComputed(key, () => value),
};
const CHANGES = {
  "sets another key": (map) => map.set({ x: 8, y: 8 }, "inner ".repeat(99)),
  "sets the same key": (map) => map.set({ x: 1, y: 2 }, "outer"),
  "makes it grow": (map) =>
    map.setMany(
      range(99, (x) => ({ x, y: -1 })),
      range(99, String),
    ),
  deletes: (map) => map.delete({ x: 9, y: 9 }),
  "clears and trims": (map) => map.clear() ?? map.trim(),
};

describe.each(Object.entries(WRITES))("during %s", (_, write) => {
  // A key may be read more than once, and the value may be waiting at any of those times.
  test.each(Object.entries(CHANGES))("a key's getter that %s loses neither write", (_, change) => {
    const make = () => new PackedMap({ keys: POINT, values: string }).set({ x: 9, y: 9 }, "old");
    const key = { x: 1, y: 2 };
    for (let nth = 0; ; nth++) {
      const [map, before, after] = range(3, make);
      let reads = 0;
      const getter = () => {
        if (reads++ === nth) change(map);
        return key.y;
      };
      write(map, Object.defineProperty({ ...key }, "y", { get: getter }), "outer");
      if (reads <= nth) return expect(nth).toBeGreaterThan(0);
      change(before);
      before.set(key, "outer");
      change(after.set(key, "outer"));
      // The first read comes before the write. A later one may be for the value to return.
      expect(nth === 0 ? [[...before]] : [[...before], [...after]]).toContainEqual([...map]);
      checkInvariants(map);
    }
  });
});

// Keys chosen to collide, and the defences against them. Work is counted, never timed.
import { HashCommon } from "unboxed";
import { afterEach, describe, expect, test, vi } from "vitest";
import { ALL_COLLECTIONS, range, subjectNamed } from "../support/classes.js";
import {
  checkInvariants,
  hasherOf,
  meanProbeLength,
  probeLengths,
  tableOf,
  watchRebuilds,
} from "../support/internals.js";

afterEach(() => vi.restoreAllMocks());

/** Keys that have one home in a table of this class with the seed 9. */
function collidingKeys({ create, key }, count) {
  const hash = hasherOf(create(null, { seed: 9 }));
  const keys = [];
  for (let i = 0; keys.length < count; i++) {
    if ((hash(key.nth(i)) & 2047) === 0) keys.push(key.nth(i));
  }
  return keys;
}

describe.each(ALL_COLLECTIONS.filter(({ isSet, isPacked }) => isSet || isPacked))(
  "$name",
  (subject) => {
    const { Class, create, put, inOrder, isUnordered, options } = subject;
    const colliding = collidingKeys(subject, 250);

    test("each table draws a seed of its own", () => {
      expect(new Set(range(20, () => tableOf(create()).seed)).size).toBeGreaterThan(18);
    });

    test.each([0.8, 0.999])(
      "colliding keys make it draw another, at load factor %d",
      (loadFactor) => {
        const collection = create(null, { loadFactor, seed: 9 });
        const iterator = put(collection, colliding[0]).keys();
        for (const k of colliding) put(collection, k);
        expect(tableOf(collection).seed).not.toBe(9);
        expect(meanProbeLength(collection)).toBeLessThan(2.2);
        expect(inOrder(collection.keys())).toEqual(inOrder(colliding));
        if (isUnordered) expect([...iterator]).toContain(colliding[0]);
        else expect([...iterator]).toEqual(colliding);
        checkInvariants(collection);
      },
    );

    test("if every seed is as bad, it grows patient and stops rebuilding", () => {
      const collection = create(null, { seed: 9, expectedSize: 250 });
      const table = tableOf(collection);
      const work = watchRebuilds(collection);
      table.keys.harden = undefined;
      vi.spyOn(crypto, "getRandomValues").mockImplementation((array) => {
        if (work.rebuilds > 8) throw new Error("It never stops");
        return array.fill(9);
      });
      for (const k of colliding) put(collection, k);
      expect([collection.size, Math.max(...probeLengths(collection))]).toEqual([250, 250]);
    });

    test("an attached table never rebuilds the slots that other threads read", () => {
      const original = create(null, { seed: 9, expectedSize: 200 });
      Object.assign(tableOf(original), { maxProbes: 1000, probeBudget: 1e6 });
      for (const k of colliding.slice(0, 120)) put(original, k);
      const attached = Class.attach(original.share(), options);
      const before = tableOf(attached).slots.slice();
      expect(Math.max(...probeLengths(attached))).toBe(120);
      expect(colliding.filter((k) => attached.has(k))).toHaveLength(120);
      expect(attached.hasMany(colliding).filter(Boolean)).toHaveLength(120);
      expect([tableOf(attached).seed, tableOf(attached).slots]).toEqual([9, before]);
    });
  },
);

/** The int32 that `factor`, which is odd, multiplies into `product`. */
function divide(product, factor) {
  let inverse = factor;
  for (let i = 0; i < 5; i++) inverse = Math.imul(inverse, 2 - Math.imul(factor, inverse));
  return Math.imul(product, inverse);
}

function keyWithHash(hash) {
  const b = divide(hash ^ (hash >>> 16), 0xc2b2ae35);
  const a = divide(b ^ (b >>> 13) ^ (b >>> 26), 0x85ebca6b);
  return a ^ (a >>> 16);
}

describe.each(["Int32Set", "UnorderedInt32Set"])(
  "%s, with keys built from the mixer's inverse",
  (name) => {
    const { create } = subjectNamed(name);

    test("stays linear, in bulk too", () => {
      const keys = Int32Array.from(range(16_000, (i) => keyWithHash(i << 18)));
      expect(HashCommon.murmurHash3(keys[5])).toBe(5 << 18);
      const set = create(null, { seed: 0, expectedSize: 100_000 });
      expect(set.addMany(keys)).toBe(keys.length);
      expect(set.hasMany(keys).every(Boolean)).toBe(true);
      expect(meanProbeLength(set)).toBeLessThan(2.2);
    });

    test("sees keys that collide only once it has shrunk", () => {
      const set = create(null, { seed: 0, expectedSize: 1_000_000 });
      for (const k of [0, 1 << 30, ...range(500, (i) => keyWithHash(i << 11))]) set.add(k);
      expect(tableOf(set).seed).toBe(0);
      set.trim();
      expect(meanProbeLength(set)).toBeLessThan(2.2);
    });
  },
);

test("a miss does not walk a long run of an unordered table's keys", () => {
  const set = subjectNamed("UnorderedInt32Set").create(null, { seed: 0, expectedSize: 10_000 });
  for (const k of [0, 1 << 30]) set.add(k);
  for (const hash of [3 << 20, 1 << 20, ...range(5000, (i) => i + 2)]) set.add(keyWithHash(hash));
  const table = tableOf(set);
  let reads = 0;
  table.slots = new Proxy(table.slots, { get: (slots, at) => ++reads && slots[at] });
  expect(set.has(keyWithHash(2 << 20))).toBe(false);
  expect(reads).toBeGreaterThan(1);
  expect(reads).toBeLessThan(20);
});

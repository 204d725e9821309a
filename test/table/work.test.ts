// That no pattern of use makes a table slow or large. Work is counted, never timed.
import { HashCommon } from "unboxed";
import { describe, expect, test } from "vitest";
import { COLLECTIONS, range } from "../support/classes.js";
import { checkInvariants, meanProbeLength, tableOf, watchRebuilds } from "../support/internals.js";

/** At the default load factor, random keys need at most 2.1 probes on average. */
const RANDOM_PROBES = 2.2;
/** Entries and slots that rebuilding may visit for each operation. */
const AMORTISED = 30;

describe.each(COLLECTIONS)("$name", ({ create, filled, put, key, isSet }) => {
  // The classes with one kind of key share an engine, so the sets run it at full size for all.
  const million = isSet ? 1_000_000 : 30_000;

  test("copying in one table's order, with its seed, probes as shuffled keys do", () => {
    const copy = create(null, { seed: 1 });
    const work = watchRebuilds(copy);
    for (const k of filled(million, { seed: 1 }).keys()) put(copy, k);
    expect(meanProbeLength(copy)).toBeLessThan(RANDOM_PROBES);
    expect(work.visited).toBeLessThan(million * AMORTISED);
  });

  test("a sliding window keeps bytes and probes flat", () => {
    const window = filled(1000);
    let mostBytes = 0;
    for (let i = 1000; i < million * 10; i++) {
      put(window, key.nth(i));
      window.delete(key.nth(i - 1000));
      if (i % 997 === 0) mostBytes = Math.max(mostBytes, window.byteLength);
    }
    expect(mostBytes).toBeLessThan(250_000);
    expect(meanProbeLength(window)).toBeLessThan(RANDOM_PROBES);
  });

  test.each([-1, 0, 1])("adding and deleting %d from full is amortised", (offset) => {
    const size = tableOf(filled(3000)).capacity + offset;
    const collection = filled(size);
    const work = watchRebuilds(collection);
    for (let i = 0; i < 20_000; i++) put(collection, key.nth(size)).delete(key.nth(size));
    expect(work.visited).toBeLessThan(20_000 * AMORTISED);
  });

  test("deleting and setting one key again and again is amortised", () => {
    const collection = filled(million);
    const work = watchRebuilds(collection);
    for (let i = 0; i < million; i++) {
      collection.delete(key.nth(5));
      put(collection, key.nth(5));
    }
    expect(work.visited).toBeLessThan(million * AMORTISED);
    expect(meanProbeLength(collection)).toBeLessThan(RANDOM_PROBES);
  });

  test.each([1000, million / 10])("the oldest of %d keys is found without a scan", (size) => {
    const queue = filled(size);
    const { entries } = tableOf(queue);
    const work = watchRebuilds(queue);
    let scans = 0;
    for (let i = 0; i < size * 3; i++) {
      if (entries.liveFrom(entries.first) !== entries.first) scans++;
      queue.delete(queue.keys().next().value);
      put(queue, key.nth(size + i));
    }
    expect([scans, queue.keys().next().value]).toEqual([0, key.nth(size * 3)]);
    expect(work.visited).toBeLessThan(size * 3 * AMORTISED);
  });

  test("reserving one more each time is amortised", () => {
    const collection = create();
    const work = watchRebuilds(collection);
    for (let i = 0; i < 5000; i++) put(collection, key.nth(i)).ensureCapacity(i + 2);
    expect(work.rebuilds).toBeLessThan(20);
  });

  test("keys that collide under the seed make the table draw another", () => {
    const { keys } = tableOf(create());
    const colliding = [];
    for (let i = 0; colliding.length < 250; i++) {
      if (keys.stage(key.nth(i)) && (keys.hash(9) & 2047) === 0) colliding.push(key.nth(i));
    }
    const collection = create(null, { seed: 9 });
    const iterator = collection.keys();
    for (const k of colliding) put(collection, k);
    expect(tableOf(collection).seed).not.toBe(9);
    expect(meanProbeLength(collection)).toBeLessThan(RANDOM_PROBES);
    expect([...iterator]).toEqual(colliding);
    checkInvariants(collection);
  });
});

describe.each(COLLECTIONS.filter(({ key }) => typeof key.nth(0) === "bigint"))(
  "$name",
  ({ create, put }) => {
    test.each([
      ["only the high half", (i) => i << 32n],
      ["both halves equal", (i) => (i << 32n) | i],
      ["2^22 apart", (i) => i << 22n],
    ])("keys with %s probe as random ones do", (_, keyOf) => {
      const collection = create(null, { seed: 0 });
      for (let i = 0n; i < 30_000n; i++) put(collection, keyOf(i));
      expect(meanProbeLength(collection)).toBeLessThan(1.5);
      expect(tableOf(collection).seed).toBe(0);
    });
  },
);

/** The int32 that `factor`, which is odd, multiplies into `product`. */
function divide(product, factor) {
  let inverse = factor;
  for (let i = 0; i < 5; i++) inverse = Math.imul(inverse, 2 - Math.imul(factor, inverse));
  return Math.imul(product, inverse);
}

test("int32 keys built from the mixer's inverse stay linear, in bulk too", () => {
  const unmix = (hash) => {
    const b = divide(hash ^ (hash >>> 16), 0xc2b2ae35);
    const a = divide(b ^ (b >>> 13) ^ (b >>> 26), 0x85ebca6b);
    return a ^ (a >>> 16);
  };
  const keys = Int32Array.from(range(16_000, (i) => unmix(i << 18)));
  expect(HashCommon.murmurHash3(keys[5])).toBe(5 << 18);
  const { create } = COLLECTIONS.find(({ name }) => name === "Int32Set");
  const set = create(null, { seed: 0, expectedSize: 100_000 });
  expect(set.addMany(keys)).toBe(keys.length);
  expect(set.hasMany(keys).every(Boolean)).toBe(true);
  expect(meanProbeLength(set)).toBeLessThan(RANDOM_PROBES);
});

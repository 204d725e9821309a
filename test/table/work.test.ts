// That no pattern of use makes a table slow or large. Work is counted, never timed.
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, range } from "../support/classes.js";
import {
  checkInvariants,
  meanProbeLength,
  tableOf,
  watchProbes,
  watchRebuilds,
} from "../support/internals.js";

/** Entries and slots that rebuilding may visit for each operation. */
const AMORTISED = 30;

/** Distinct, and in no narrow range. */
const scatter = (i) => Math.imul(i, 0x9e3779b1) >>> 1;

function emptyWordsAtStart({ taken, start }) {
  let count = 0;
  while (taken[(start + count) % taken.length] === 0) count++;
  return count;
}

describe.each(ALL_COLLECTIONS)("$name", ({ name, create, put, key, isSet, isUnordered }) => {
  // The classes with one kind of key share an engine, so the sets run it at a larger size for all.
  const many = name.endsWith("Int32Set") ? 400_000 : isSet ? 100_000 : 5000;
  /** What random keys need on average at the default load factor. */
  const randomProbes = isUnordered ? 3.2 : 2.2;
  const nth = (i) => key.nth(scatter(i));
  const filled = (count, options) =>
    range(count).reduce((all, i) => put(all, nth(i)), create(null, options));

  test("copying in one table's order, with its seed, probes as shuffled keys do", () => {
    const copy = create(null, { seed: 1 });
    const work = watchRebuilds(copy);
    const probes = watchProbes(copy);
    for (const k of filled(many, { seed: 1 }).keys()) put(copy, k);
    expect(meanProbeLength(copy)).toBeLessThan(randomProbes);
    expect(work.visited).toBeLessThan(many * AMORTISED);
    expect(probes.steps).toBeLessThan(many * 5);
  });

  test("a sliding window keeps bytes and probes flat", () => {
    const window = filled(1000);
    let mostBytes = 0;
    for (let i = 1000; i < many * 5; i++) {
      put(window, nth(i));
      window.delete(nth(i - 1000));
      if (i % 997 === 0) mostBytes = Math.max(mostBytes, window.byteLength);
    }
    expect(mostBytes).toBeLessThan(250_000);
    expect(meanProbeLength(window)).toBeLessThan(randomProbes);
    checkInvariants(window);
  });

  test.each([-1, 0, 1])("adding and deleting %d from full is amortised", (offset) => {
    const size = tableOf(filled(3000)).capacity + offset;
    const collection = filled(size);
    const work = watchRebuilds(collection);
    for (let i = 0; i < 20_000; i++) put(collection, nth(size)).delete(nth(size));
    expect(work.visited).toBeLessThan(20_000 * AMORTISED);
  });

  test("deleting and setting one key again and again is amortised", () => {
    const collection = filled(many);
    const work = watchRebuilds(collection);
    for (let i = 0; i < many; i++) {
      collection.delete(nth(5));
      put(collection, nth(5));
    }
    expect(work.visited).toBeLessThan(many * AMORTISED);
    expect(meanProbeLength(collection)).toBeLessThan(randomProbes);
  });

  test.each([1000, many / 4])("the first of %d keys is found without a scan", (size) => {
    const queue = filled(size);
    const table = tableOf(queue);
    const work = watchRebuilds(queue);
    const probes = watchProbes(queue);
    let scanned = 0;
    for (let i = 0; i < size * 3; i++) {
      if (isUnordered) scanned += emptyWordsAtStart(table);
      else if (table.entries.liveFrom(table.entries.first) !== table.entries.first) scanned += size;
      queue.delete(queue.keys().next().value);
      put(queue, nth(size + i));
    }
    expect(scanned).toBeLessThanOrEqual(isUnordered ? size * 3 : 0);
    if (!isUnordered) expect(queue.keys().next().value).toEqual(nth(size * 3));
    expect(work.visited + probes.steps).toBeLessThan(size * 3 * AMORTISED);
  });

  test("reserving one more each time is amortised", () => {
    const collection = create();
    const work = watchRebuilds(collection);
    for (let i = 0; i < 5000; i++) put(collection, nth(i)).ensureCapacity(i + 2);
    expect(work.rebuilds).toBeLessThan(20);
  });
});

describe.each(
  ALL_COLLECTIONS.filter(
    ({ key, isSet, isPacked }) => (isSet || isPacked) && typeof key.nth(0) === "bigint",
  ),
)("$name", ({ create, put }) => {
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
});

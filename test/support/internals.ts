// Looks inside a collection, to check its invariants and to count work in place of timing it.
import assert from "node:assert/strict";

const PASSED = 1 << 31;
const OCCUPIED = 1 << 30;

export function tableOf(collection) {
  const symbols = Object.getOwnPropertySymbols(Object.getPrototypeOf(collection));
  return collection[symbols.find(({ description }) => description === "table")]();
}

/** How many slots the probe for each live entry visits. It asserts that the probe finds the entry. */
export function probeLengths(collection) {
  const { entries, keys, index } = tableOf(collection);
  const { slots, mask, seed } = index;
  const lengths = [];
  entries.forEachRun((_to, from, count) => {
    for (let entry = from; entry < from + count; entry++) {
      let at = keys.hashAt(entry, seed) & mask;
      let step = 1;
      for (; !(slots[at] & OCCUPIED) || (slots[at] & mask) !== entry; step++) {
        assert(slots[at] & PASSED && step <= mask, "a probe ends before its entry");
        at = (at + step) & mask;
      }
      lengths.push(step);
    }
  });
  return lengths;
}

export function meanProbeLength(collection) {
  const lengths = probeLengths(collection);
  return lengths.reduce((a, b) => a + b, 0) / lengths.length;
}

export function checkInvariants(collection) {
  const { entries, capacity, index } = tableOf(collection);
  const { slots, mask } = index;
  assert(entries.size <= entries.end && entries.end <= capacity && capacity <= mask);
  assert.equal(slots.length, mask + 1);
  assert.equal(slots.length & mask, 0, "the slots are a power of two");
  assert(slots.includes(0), "some slot has never been taken");
  assert.equal(slots.filter((slot) => slot & OCCUPIED).length, entries.size);
  assert.equal(probeLengths(collection).length, entries.size);
  assert.equal(entries.first, Math.min(entries.liveFrom(0), entries.end));
}

/** Counts the entries and slots that rebuilding the index visits from now on. */
export function watchRebuilds(collection) {
  const { index, entries } = tableOf(collection);
  const { rebuild } = index;
  const work = { rebuilds: 0, visited: 0 };
  index.rebuild = (slots) => {
    work.rebuilds++;
    work.visited += entries.size + slots.length;
    rebuild.call(index, slots);
  };
  return work;
}

const ARRAY_CLASSES = ["Int32Array", "Float64Array", "BigInt64Array"];

/**
 * Runs `work` while allocating a typed array of at least `length` fails, from the `nth` time on.
 * Returns what it threw.
 */
export function failingAllocation(nth, work, length = 0) {
  const real = ARRAY_CLASSES.map((name) => globalThis[name]);
  let count = 0;
  const construct = (Class, args) => {
    if (typeof args[0] === "number" && args[0] >= length && count++ >= nth)
      throw new RangeError("Allocation failed");
    return new Class(...args);
  };
  for (const name of ARRAY_CLASSES) globalThis[name] = new Proxy(globalThis[name], { construct });
  try {
    work();
    return undefined;
  } catch (error) {
    return error;
  } finally {
    for (const [i, name] of ARRAY_CLASSES.entries()) globalThis[name] = real[i];
  }
}

/** Which of the referents survive a garbage collection. */
export async function survivors(references) {
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return references.map((reference) => reference.deref() !== undefined);
}

// Looks inside a collection, to check its invariants and to count work in place of timing it.
import assert from "node:assert/strict";

const PASSED = 1 << 31;
const OCCUPIED = 1 << 30;

function callSymbol(collection, name) {
  for (let owner = collection; owner; owner = Object.getPrototypeOf(owner)) {
    const symbol = Object.getOwnPropertySymbols(owner).find(
      ({ description }) => description === name,
    );
    if (symbol) return collection[symbol]();
  }
}

/** "array", "builtin" or "table", for a hash set or map. */
export function formOf(collection) {
  const { table, small } = callSymbol(collection, "backing");
  return table ? "table" : Array.isArray(small) ? "array" : "builtin";
}

/** What is under a collection. A small set or map is first moved to its table. */
export function tableOf(collection) {
  const backing = callSymbol(collection, "backing");
  return backing.tableFor?.(Infinity) ?? backing.tree ?? backing;
}

/** The collection, moved to its table however small it is. */
export const withTable = (collection) => tableOf(collection) && collection;

const isUnordered = (table) => "filter" in table;

/** How many slots the probe for each live entry visits. It asserts that the probe finds the entry. */
export function probeLengths(collection) {
  const table = tableOf(collection);
  const lengths = [];
  const probe = isUnordered(table) ? probeSlots : probeIndex;
  const cursor = table.cursor();
  for (let entry = cursor.next(); entry >= 0; entry = cursor.next())
    lengths.push(probe(table, entry));
  return lengths;
}

function probeIndex(table, entry) {
  const { slots, mask } = table;
  let at = table.storedHash(entry) & mask;
  let step = 1;
  for (; !(slots[at] & OCCUPIED) || (slots[at] & mask) !== entry; step++) {
    assert(slots[at] & PASSED && step <= mask, "a probe ends before its entry");
    at = (at + step) & mask;
  }
  return step;
}

/** The words of a key in an unordered table. */
const widthOf = (table) => table.keys.array.BYTES_PER_ELEMENT / 4;

function probeSlots(table, entry) {
  const { slots, mask, filterTrial } = table;
  const at = entry * widthOf(table);
  const [first, second] = [slots[at], widthOf(table) === 2 ? slots[at + 1] : 0];
  for (table.filterTrial of table.isDirect ? [0] : [0, 1])
    assert.equal(
      table.probe(first, second, table.hashOf(first, second)),
      entry,
      "a probe ends before its entry",
    );
  table.filterTrial = filterTrial;
  return ((entry - table.hashOf(first, second)) & mask) + 1;
}

export function meanProbeLength(collection) {
  const lengths = probeLengths(collection);
  return lengths.reduce((a, b) => a + b, 0) / lengths.length;
}

export function checkInvariants(collection) {
  if (formOf(collection) !== "table") return;
  const table = tableOf(collection);
  const lengths = probeLengths(collection);
  assert.equal(lengths.length, table.size);
  assert(!table.isDirect || lengths.every((length) => length === 1), "direct keys are at home");
  (isUnordered(table) ? checkSlots : checkIndex)(table);
}

function checkIndex({ entries, capacity, slots, mask }) {
  assert(entries.size <= entries.end && entries.end <= capacity && capacity <= mask);
  assert.equal(entries.first, Math.min(entries.liveFrom(0), entries.end));
  assert.equal(slots.length, mask + 1);
  assert.equal(slots.length & mask, 0, "the slots are a power of two");
  assert(slots.includes(0), "some slot has never been taken");
  assert.equal(slots.filter((slot) => slot & OCCUPIED).length, entries.size);
}

function checkSlots(table) {
  const { slots, taken, mask, capacity, room, size } = table;
  let used = 0;
  for (let slot = 0; slot <= mask; slot++) {
    const at = slot * widthOf(table);
    if (taken[slot >> 5] & (1 << slot) || slots[at] || slots[at + widthOf(table) - 1]) used++;
  }
  assert(!table.isDirect || table.filterTrial === 0, "direct keys have no filter");
  assert(room >= 0 && Math.max(size, used) <= capacity - room, "room counts keys and markers");
  assert(capacity <= mask, "some slot is always empty");
}

/** A function from a key to the hash that `collection` gives it at the time. */
export function hasherOf(collection) {
  const table = tableOf(collection);
  const words = new Int32Array(2);
  const view = isUnordered(table) && new table.keys.array.constructor(words.buffer);
  return (key) => {
    assert(table.keys.stage(key));
    if (!view) return table.stagedHash();
    view[0] = key;
    return table.hashOf(words[0], words[1]);
  };
}

export const hashIn = (collection, key) => hasherOf(collection)(key);

/** Counts the entries and slots that rebuilding visits from now on. */
export function watchRebuilds(collection) {
  const table = tableOf(collection);
  const name = isUnordered(table) ? "placeAll" : "linkAll";
  const rebuild = table[name];
  const work = { rebuilds: 0, visited: 0 };
  table[name] = (...args) => {
    work.rebuilds++;
    work.visited += table.size + table.mask;
    return rebuild.call(table, ...args);
  };
  return work;
}

/** Counts how far from home an unordered table places its keys from now on. */
export function watchProbes(collection) {
  const table = tableOf(collection);
  const { place } = table;
  const work = { steps: 0 };
  if (!place) return work;
  table.place = (...key) => {
    const entry = place.call(table, ...key);
    if (entry >= 0) work.steps += probeSlots(table, entry) - 1;
    return entry;
  };
  return work;
}

const ARRAY_CLASSES = ["Int32Array", "Float64Array", "BigInt64Array", "BigUint64Array"];

/**
 * Runs `work` while allocating a typed array of at least `length` fails, from the `nth` time on.
 * Returns what it threw.
 */
export function failingAllocation(nth, work, length = 0) {
  const real = ARRAY_CLASSES.map((name) => globalThis[name]);
  let count = 0;
  const construct = (Class, args) => {
    const [wanted] = args;
    if (typeof wanted === "number" && wanted >= length && count++ >= nth)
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

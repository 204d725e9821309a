// Every cache class, seen through small integers, so that one test serves every kind of key and value.
import fc from "fast-check";
import * as unboxed from "unboxed";
import { string } from "unboxed/serializers";
import { afterEach, beforeEach, vi } from "vitest";

const FROM_ID = {
  Int32: Number,
  Float64: Number,
  Long: BigInt,
  Uint64: BigInt,
  String,
  // A new array each time: keys are equal by their contents.
  Bytes: (id) => new TextEncoder().encode(String(id)),
};

/** The integer that a key or value was made from. */
export function idOf(item) {
  if (item === undefined) return undefined;
  return Number(item instanceof Uint8Array ? new TextDecoder().decode(item) : item);
}

export const ALL_CACHES = Object.entries(unboxed).flatMap(([name, Class]) => {
  const [, keyName, valueName] = /^(\w+?)(?:To(\w+))?LruCache$/.exec(name) ?? [];
  if (!keyName) return [];
  const saving = valueName ? {} : { values: string };
  return [{ name, Class, key: FROM_ID[keyName], value: FROM_ID[valueName ?? "String"], saving }];
});

/** The classes share most of their code, so each tries cases of its own. `RUNS=500` tries more. */
export function runsFor(name, numRuns) {
  const turn = ALL_CACHES.findIndex((subject) => subject.name === name);
  return {
    seed: fc.readConfigureGlobal().seed + turn,
    numRuns: Number(process.env.RUNS ?? numRuns),
  };
}

export const POLICIES = ["lru", "s3-fifo"];

/** Each test of the file gets timers and clocks that stand still until it moves them. */
export function useFakeTime() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"], now: 1e12 });
  });
  afterEach(() => vi.useRealTimers());
}

/** Lets every promise that can settle do so. */
export const settled = () => new Promise((resolve) => process.nextTick(resolve)).then(tickAgain);
const tickAgain = () => new Promise((resolve) => process.nextTick(resolve));

export function storeOf(cache) {
  const symbols = Object.getOwnPropertySymbols(Object.getPrototypeOf(cache));
  return cache[symbols.find(({ description }) => description === "store")]();
}

/** A seeded stream of integers from 0 to 2^30, by xorshift. */
export function seededInts(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 2;
  };
}

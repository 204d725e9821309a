// Every generated class, found by its name, with keys and values to suit it.
import fc from "fast-check";
import * as unboxed from "unboxed";
import { int, long, string } from "unboxed/serializers";

const MIN_LONG = -(2n ** 63n);
const MAX_LONG = 2n ** 63n - 1n;
const OTHER_TYPES = [undefined, null, true, {}, [1], Symbol("1")];

const codeUnit = fc.constantFrom(..."ab\0\x7f\x80é€\ud83d", "\ude00", "\ufeff");

/** `nth(i)` gives distinct elements; `strangers` are outside the domain, some very near `nth(1)`. */
export const KINDS = {
  Int32: {
    Array: Int32Array,
    nth: (i) => i,
    edges: [0, -1, -(2 ** 31), 2 ** 31 - 1],
    any: fc.integer(),
    strangers: [1.5, 2 ** 32 + 1, 2 ** 31, Number.NaN, Infinity, "1", 1n, ...OTHER_TYPES],
  },
  Long: {
    Array: BigInt64Array,
    nth: BigInt,
    edges: [0n, -1n, MIN_LONG, MAX_LONG, 1n << 32n],
    any: fc.bigInt(MIN_LONG, MAX_LONG),
    strangers: [2n ** 64n + 1n, MAX_LONG + 1n, MIN_LONG - 1n, 1, "1", ...OTHER_TYPES],
  },
  Float64: {
    Array: Float64Array,
    nth: (i) => i,
    edges: [0, -1, Number.NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE],
    any: fc.double(),
    strangers: ["1", 1n, ...OTHER_TYPES],
  },
  String: {
    Array,
    nth: String,
    edges: ["", "\0", "\ud800", "\ud801", "\ufffd", "\ufeffa", "a", "x".repeat(300)],
    any: fc.oneof(fc.string({ unit: codeUnit }), fc.string({ minLength: 55, maxLength: 75 })),
    strangers: [1, 1n, ...OTHER_TYPES],
  },
};
const ANY_VALUE = {
  Array,
  nth: String,
  edges: [undefined, null, -0, Number.NaN, unboxed.HashCommon.REMOVED],
  any: fc.anything({ maxDepth: 0 }),
  strangers: [],
};

function subjectOf(name, keyName, valueName, isSet) {
  const Class = Reflect.get(unboxed, name);
  const isBoxed = !isSet && !valueName;
  return {
    name,
    Class,
    isSet,
    isBoxed,
    keyName,
    valueName,
    key: KINDS[keyName],
    value: KINDS[valueName] ?? ANY_VALUE,
    /** What `toBytes`, `fromBytes` and `attach` need. */
    options: isBoxed ? { values: string } : undefined,
    create: (items, options) => new Class(items, options),
  };
}

function packed(label, options, key, value) {
  const plain = (kind) => ({ ...kind, Array });
  return {
    name: `PackedMap of ${label}`,
    Class: unboxed.PackedMap,
    isPacked: true,
    key: plain(key),
    value: plain(value),
    options,
    create: (items, more) => new unboxed.PackedMap({ ...options, ...more }, items),
  };
}

function named(pattern) {
  return Object.keys(unboxed).flatMap((name) => {
    const [, key, value, type] = pattern.exec(name) ?? [];
    return key in KINDS ? [subjectOf(name, key, value, type === "Set")] : [];
  });
}

export const COLLECTIONS = [
  ...named(/^(\w+?)(?:To(\w+))?(Set|Map)$/),
  packed("numbers", { keys: long, values: int }, KINDS.Long, KINDS.Int32),
  packed("strings", { keys: string, values: string }, KINDS.String, KINDS.String),
].map((subject) => ({
  ...subject,
  Builtin: subject.isSet ? Set : Map,
  /** Adds to a set or sets in a map, ours or built in. */
  put: (target, key, value = subject.value.nth(1)) =>
    subject.isSet ? target.add(key) : target.set(key, value),
  /** A collection of the first `count` keys. */
  filled(count, options) {
    const collection = subject.create(null, options);
    for (let i = 0; i < count; i++) {
      if (subject.isSet) collection.add(subject.key.nth(i));
      else collection.set(subject.key.nth(i), subject.value.nth(i));
    }
    return collection;
  },
}));

export const SETS = COLLECTIONS.filter(({ isSet }) => isSet);
export const MAPS = COLLECTIONS.filter(({ isSet }) => !isSet);
export const SUMMING_MAPS = MAPS.filter(({ valueName }) => valueName);
export const CACHES = named(/^(\w+?)(?:To(\w+))?(LruCache)$/);

/** Mostly few enough to meet again, with the edges of the domain and the rest of it. */
export function elementOf(kind) {
  return fc.oneof(
    { weight: 4, arbitrary: fc.nat(24).map(kind.nth) },
    { weight: 1, arbitrary: fc.constantFrom(...kind.edges) },
    { weight: 1, arbitrary: kind.any },
  );
}

export const range = (count, of = (i) => i) => Array.from({ length: count }, (_, i) => of(i));

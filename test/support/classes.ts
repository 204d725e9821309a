// Every generated class, found by its name, with keys and values to suit it.
import fc from "fast-check";
import * as ordered from "unboxed";
import * as serializers from "unboxed/serializers";
import * as unordered from "unboxed/unordered";
import { BytesKeyedMap, BytesKeyedSet } from "./bytes-model.js";
import { withTable } from "./internals.js";

export const unboxed = { ...ordered, ...unordered };

const MIN_LONG = -(2n ** 63n);
const MAX_LONG = 2n ** 63n - 1n;
const OTHER_TYPES = [undefined, null, true, {}, [1], Symbol("1")];

const codeUnit = fc.constantFrom(..."ab\0\x7f\x80é€\ud83d", "\ude00", "\ufeff");

/** `nth(i)` gives distinct elements; `invalid` are outside the domain, some very near `nth(1)`. `markers` are the keys that equal the markers of an unordered table's free slots. */
export const KINDS = {
  Int32: {
    Array: Int32Array,
    nth: (i) => i,
    edges: [0, -1, -(2 ** 31), 2 ** 31 - 1],
    markers: [0, 1],
    any: fc.integer(),
    invalid: [1.5, 2 ** 32 + 1, 2 ** 31, Number.NaN, Infinity, "1", 1n, ...OTHER_TYPES],
  },
  Long: {
    Array: BigInt64Array,
    nth: BigInt,
    edges: [0n, -1n, MIN_LONG, MAX_LONG, 1n << 32n],
    markers: [0n, 1n],
    any: fc.bigInt(MIN_LONG, MAX_LONG),
    invalid: [2n ** 64n + 1n, MAX_LONG + 1n, MIN_LONG - 1n, 1, "1", ...OTHER_TYPES],
  },
  Uint64: {
    Array: BigUint64Array,
    nth: BigInt,
    edges: [0n, 2n ** 64n - 1n, MAX_LONG, MAX_LONG + 1n, 1n << 32n],
    markers: [0n, 1n],
    any: fc.bigInt(0n, 2n ** 64n - 1n),
    invalid: [2n ** 64n + 1n, 2n ** 64n, 1n - 2n ** 64n, -1n, 1, "1", ...OTHER_TYPES],
  },
  Float64: {
    Array: Float64Array,
    nth: (i) => i,
    edges: [0, -1, Number.NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE],
    markers: [0, Number.MIN_VALUE],
    any: fc.double(),
    invalid: ["1", 1n, ...OTHER_TYPES],
  },
  String: {
    Array,
    nth: String,
    edges: ["", "\0", "\ud800", "\ud801", "\ufffd", "\ufeffa", "a", "x".repeat(300)],
    any: fc.oneof(fc.string({ unit: codeUnit }), fc.string({ minLength: 55, maxLength: 75 })),
    invalid: [1, 1n, ...OTHER_TYPES],
  },
};
export const BYTES_KIND = {
  Array,
  nth: (i) => Uint8Array.from(String(i), (digit) => digit.charCodeAt(0)),
  edges: [[], [0], [0, 0], [255], [0, 0, 0, 0], [0xed, 0xa0, 0x80], Array(300).fill(7)].map(
    (bytes) => Uint8Array.from(bytes),
  ),
  any: fc.uint8Array({ maxLength: 40 }),
  invalid: [1, 1n, "1", Int8Array.of(49), Uint8Array.of(49).buffer, ...OTHER_TYPES],
};
const ANY_VALUE = {
  Array,
  nth: String,
  edges: [undefined, null, -0, Number.NaN, unboxed.HashCommon.REMOVED],
  any: fc.anything({ maxDepth: 0 }),
  invalid: [],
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
    key: KINDS[keyName] ?? BYTES_KIND,
    isUnordered: name.startsWith("Unordered"),
    value: KINDS[valueName] ?? ANY_VALUE,
    /** What `toBytes`, `fromBytes` and `attach` need. */
    options: isBoxed ? { values: serializers.string } : undefined,
    create: (items, options) => new Class(items, options),
  };
}

function packed(label, serializerNames, key, value) {
  const [keys, values] = serializerNames.map((name) => Reflect.get(serializers, name));
  const options = { keys, values };
  const plain = (kind) => ({ ...kind, Array });
  return {
    name: `PackedMap of ${label}`,
    Class: unboxed.PackedMap,
    isPacked: true,
    serializerNames,
    key: plain(key),
    value: plain(value),
    options,
    create: (items, more) => new unboxed.PackedMap({ ...options, ...more }, items),
  };
}

function named(prefix, keyNames, types) {
  const pattern = new RegExp(`^${prefix}(${keyNames.join("|")})(?:To(\\w+?))?(${types})$`);
  return Object.keys(unboxed).flatMap((name) => {
    const [, key, value, type] = pattern.exec(name) ?? [];
    return key ? [subjectOf(name, key, value, type === "Set")] : [];
  });
}

const keyText = (item) => String(Array.isArray(item) ? item[0] : item);
const sortedByKey = (items) =>
  Array.from(items, (item) => ({ item, text: keyText(item) }))
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ item }) => item);
const MODELS = { Bytes: [BytesKeyedMap, BytesKeyedSet] };

const smallLimitOf = ({ keyName }) => (keyName === "String" ? 4096 : keyName in KINDS ? 256 : 0);

/** Classes share their code by kind of key and by kind of value, so these few run all of it. */
const isTypical = ({ isSet, isPacked, keyName, valueName }) =>
  isSet ||
  isPacked ||
  keyName === "Int32" ||
  valueName === keyName ||
  (keyName === "String" && (valueName ?? "Int32") === "Int32");

const withHelpers = (subject) => ({
  title: subject.name,
  /** The most entries that it holds with no table. */
  smallLimit: smallLimitOf(subject),
  isOnTable: smallLimitOf(subject) === 0,
  isTypical: Boolean(isTypical(subject)),
  fromBytes: (bytes) => subject.Class.fromBytes(bytes, subject.options),
  ...subject,
  Builtin: (MODELS[subject.keyName] ?? [Map, Set])[Number(Boolean(subject.isSet))],
  /** Keys or entries as an array to compare: in their order, or sorted if the class keeps none. */
  inOrder: subject.isUnordered ? sortedByKey : (items) => [...items],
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
});

/** The classes that keep insertion order and have keys that the built-ins compare as they do. */
export const COLLECTIONS = [
  ...named("", Object.keys(KINDS), "Set|Map"),
  packed("numbers", ["long", "int"], KINDS.Long, KINDS.Int32),
  packed("strings", ["string", "string"], KINDS.String, KINDS.String),
].map(withHelpers);
export const BYTES = named("", ["Bytes"], "Set|Map").map(withHelpers);
export const UNORDERED = named("Unordered", Object.keys(KINDS), "Set|Map").map(withHelpers);
export const ALL_COLLECTIONS = [...COLLECTIONS, ...BYTES, ...UNORDERED];
export const subjectNamed = (wanted) => ALL_COLLECTIONS.find(({ name }) => name === wanted);

/** The typical classes that start small. */
export const SMALL = ALL_COLLECTIONS.filter((each) => each.isTypical && each.smallLimit > 0);

/** The subject, with collections that have a table however few their entries. */
export function onTable(subject) {
  const { name, Class, create, options, smallLimit } = subject;
  if (smallLimit === 0) return subject;
  return withHelpers({
    ...subject,
    isOnTable: true,
    title: `${name}'s table`,
    create: (items, more) => withTable(create(items, more)),
    fromBytes: (bytes) => Class.fromBytes(bytes, { ...options, expectedSize: smallLimit + 1 }),
  });
}

/** Each subject on its table, and the typical ones also as they start. */
export const inBothForms = (subjects) => [
  ...subjects.map(onTable),
  ...subjects.filter((subject) => SMALL.includes(subject)),
];

export const SETS = COLLECTIONS.filter(({ isSet }) => isSet);
export const MAPS = COLLECTIONS.filter(({ isSet }) => !isSet);
export const ALL_MAPS = ALL_COLLECTIONS.filter(({ isSet }) => !isSet);
export const SUMMING_MAPS = ALL_MAPS.filter(({ valueName }) => valueName);
export const CACHES = named("", Object.keys(KINDS), "LruCache");
export const BYTES_CACHES = named("", ["Bytes"], "LruCache");

/** Mostly few enough to meet again, with the edges of the domain and the rest of it. */
export function elementOf(kind) {
  return fc.oneof(
    { weight: 4, arbitrary: fc.nat(24).map(kind.nth) },
    { weight: 1, arbitrary: fc.constantFrom(...kind.edges, ...(kind.markers ?? [])) },
    { weight: 1, arbitrary: kind.any },
  );
}

export const range = (count, of = (i) => i) => Array.from({ length: count }, (_, i) => of(i));

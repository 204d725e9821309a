// The interners, the multimaps and the classes with tuple keys, with keys to suit them.
import fc from "fast-check";
import * as interners from "unboxed/interners";
import * as multimaps from "unboxed/multimaps";
import * as tuples from "unboxed/tuples";
import { BYTES_KIND, KINDS, range } from "./classes.js";

function tupleKind(width) {
  const endingIn = (last) => [...range(width - 1, () => 0), last];
  return {
    width,
    // Neighbours differ in one element, and many are permutations of each other.
    nth: (i) =>
      range(width, (at) =>
        at === 0 ? Math.floor(i / 3 ** (width - 1)) : Math.floor(i / 3 ** (at - 1)) % 3,
      ),
    edges: KINDS.Int32.edges.flatMap((edge) => [endingIn(edge), endingIn(edge).reverse()]),
    any: fc.array(fc.integer(), { minLength: width, maxLength: width }),
    invalid: [
      ...KINDS.Int32.invalid.flatMap((element) => [endingIn(element), endingIn(element).reverse()]),
      ...[range(width - 1, () => 0), range(width + 1, () => 0), new Int32Array(width + 1)],
      ...[new Array(width), new Uint32Array(width), { ...endingIn(0), length: width }],
      ...[0, "0".repeat(width), null, undefined],
    ],
  };
}

const KEY_KINDS = {
  ...KINDS,
  Bytes: BYTES_KIND,
  Int32Pair: tupleKind(2),
  Int32Triple: tupleKind(3),
};

/** What a built-in can compare in place of a key. */
export const canonical = (key) => (typeof key === "object" ? key.join() : key);

function subjectsOf(classes, pattern) {
  return Object.entries(classes).flatMap(([name, Class]) => {
    const [, keyName, valueName] = pattern.exec(name) ?? [];
    const isSet = /Set(Multimap)?$/.test(name);
    return keyName ? [{ name, Class, keyName, valueName, isSet, key: KEY_KINDS[keyName] }] : [];
  });
}

export const INTERNERS = subjectsOf({ ...interners, ...tuples }, /^(\w+)Interner$/);
export const MULTIMAPS = subjectsOf(multimaps, /^(\w+)To(Int32)(?:Set)?Multimap$/);
export const TUPLE_COLLECTIONS = subjectsOf(tuples, /^(\w+?)(?:To(\w+))?(?:Set|Map)$/);
export const TUPLE_CACHES = subjectsOf(tuples, /^(\w+)LruCache$/);

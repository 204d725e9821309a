// Every frozen class, found by its name, with its ordinary twin and with keys and values to suit it.
import fc from "fast-check";
import * as ordinary from "unboxed";
import * as frozen from "unboxed/frozen";
import * as interners from "unboxed/interners";
import * as multimaps from "unboxed/multimaps";
import { utf8 } from "unboxed/serializers";
import { BYTES_KIND, KINDS } from "../support/classes.js";

const TWINS = { ...ordinary, ...interners, ...multimaps };
const TEXT = {
  nth: (i) => "é".repeat(i % 3) + i,
  edges: ["", "\0"],
  any: fc.string(),
  invalid: [1],
};

export const SUBJECTS = Object.entries(frozen).map(([name, Class]) => {
  const [, keyName, valueName, family] =
    /^Frozen(\w+?)(?:To(\w+?))?(Set|Map|Interner|Multimap)$/.exec(name);
  const key = KINDS[keyName] ?? BYTES_KIND;
  const hasValues = /map/i.test(family);
  const value = hasValues ? (KINDS[valueName] ?? TEXT) : undefined;
  const options = value === TEXT ? { values: utf8 } : undefined;
  const itemOf = (key, value) => (hasValues ? [key, value] : key);
  const some = ({ any, edges, nth }) =>
    fc.oneof(any, fc.constantFrom(...edges), fc.nat(9).map(nth));
  return {
    name,
    Class,
    Twin: TWINS[name.slice("Frozen".length)],
    family,
    keyName,
    valueName,
    key,
    value,
    options,
    /** How its methods for a range of bytes end. */
    range: { String: "Utf8", Bytes: "Slice" }[keyName],
    itemOf,
    keyIn: (item) => (hasValues ? item[0] : item),
    anyKey: some(key),
    /** Keys repeat often. */
    anyItems: fc.array(hasValues ? fc.tuple(some(key), some(value)) : some(key), {
      maxLength: 40,
      size: "max",
    }),
    /** So many items with distinct keys. */
    items: (count) => Array.from({ length: count }, (_, i) => itemOf(key.nth(i), value?.nth(i))),
    create: (items, more) => new Class(items, { ...options, ...more }),
    open: (bytes, more) => Class.fromBytes(bytes, { ...options, ...more }),
  };
});

export const ofFamily = (...families) => SUBJECTS.filter(({ family }) => families.includes(family));

const textOf = (item) => String(Array.isArray(item) ? item[0] : item);

/** By key. The sort is stable, so a multimap's values keep their order. */
export const sorted = (items) =>
  [...items].sort((a, b) => Number(textOf(a) > textOf(b)) - Number(textOf(a) < textOf(b)));

/** UTF-8, with a lone surrogate as in WTF-8. */
export function bytesOf(key) {
  if (typeof key !== "string") return Buffer.from(key);
  const parts = [...key].map((character) => {
    const point = character.codePointAt(0);
    if (point < 0xd800 || point > 0xdfff) return Buffer.from(character);
    return Buffer.of(0xed, 0x80 | ((point >> 6) & 63), 0x80 | (point & 63));
  });
  return Buffer.concat(parts);
}

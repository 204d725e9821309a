// A refusal says what was given, and what to do instead.
import assert from "node:assert/strict";
import * as ordered from "unboxed";
import * as lists from "unboxed/lists";
import * as sorted from "unboxed/sorted";
import * as unordered from "unboxed/unordered";
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, inBothForms } from "../support/classes.js";

const CLASSES = { ...ordered, ...unordered, ...sorted, ...lists };
const NAME = /^(Unordered)?([A-Z][a-z]+\d*)(?:To([A-Z][a-z]+\d*))?(\w+)$/;
const ONE = { Int32: 1, Float64: 1, Long: 1n, Uint64: 1n, String: "1", Bytes: Uint8Array.of(1) };
const ELEMENTS = [
  ...[1.5, 2 ** 31, 1n, -1n, 2n ** 63n, 2n ** 64n, "1", null, {}],
  ...[[1], Uint8Array.of(1), Int32Array.of(1), new ArrayBuffer(1)],
];

function create(name) {
  return name.endsWith("Cache") ? new CLASSES[name]({ max: 9 }) : new CLASSES[name]();
}

/** Writes `element` as a key or as a value to a new collection, and returns the error if any. */
function refusal(name, role, element, collection = create(name)) {
  const [, , keyKind, valueKind = "Int32"] = NAME.exec(name);
  const entry = role === "key" ? [element, ONE[valueKind]] : [ONE[keyKind], element];
  try {
    if (name.endsWith("List")) collection.push(element);
    else if (name.endsWith("Set")) collection.add(element);
    else collection.set(...entry);
  } catch (error) {
    return error;
  }
}

const OWNERS = Object.keys(CLASSES).filter((name) => NAME.exec(name)?.[2] in ONE);

test.each(OWNERS)("%s advises only classes of its family that exist and would do", (owner) => {
  const [, prefix, keyKind, valueKind, family] = NAME.exec(owner);
  for (const role of valueKind ? ["key", "value"] : ["key"]) {
    for (const element of ELEMENTS) {
      const { message = "" } = refusal(owner, role, element) ?? {};
      for (const [, article, name] of message.matchAll(/use (an?) ([A-Z]\w+)/g)) {
        assert(name in CLASSES && name !== owner, message);
        assert.equal(article, /^(Int|Un)/.test(name) ? "an" : "a", message);
        if (name === "PackedMap") continue;
        const [, otherPrefix, otherKeys, otherValues, otherFamily] = NAME.exec(name);
        assert.equal(otherFamily, family, message);
        // Only numbers have unordered classes.
        assert.equal(otherPrefix, /String|Bytes/.test(otherKeys) ? undefined : prefix, message);
        if (role === "key") assert.equal(otherValues, valueKind, message);
        else assert.equal(otherKeys, keyKind, message);
        // It may refuse the element in turn, but only for its size.
        const next = refusal(name, role, element);
        assert(!next || element === 2n ** 64n, `${message}; and then ${next?.message}`);
      }
    }
  }
});

test.each([
  ["StringToInt32Map", "value", "1", "convert it with Number(), or use a StringMap"],
  ["UnorderedLongToInt32Map", "value", null, "use an UnorderedLongMap"],
  ["Int32ToLongLruCache", "key", "1", "use a StringToLongLruCache"],
  ["Int32SortedMap", "key", 1n, "use a LongSortedMap"],
  ["Int32List", "value", "1", "use a plain array"],
  ["LongSortedSet", "key", 2n ** 63n, "use an offset that brings every key into range"],
  ["Int32Set", "key", [1], "The key (an array) is not a number: pass its elements one by one"],
  ["LongSet", "key", Int32Array.of(1), "(an Int32Array) is not a bigint: pass its elements"],
  ["StringSet", "key", Buffer.of(1), /\(a Uint8Array\) is not a string: .* use a BytesSet/],
  [
    "StringToInt32Map",
    "value",
    new ArrayBuffer(1),
    "(an ArrayBuffer) is not a number: use a StringMap",
  ],
  ["Float64Set", "key", {}, "The key (an object) is not a number: use a built-in Set or Map"],
  ["BytesSet", "key", [1], "not an array: convert it with Uint8Array.from(array)"],
  ["BytesMap", "key", new ArrayBuffer(1), "not an ArrayBuffer: wrap it in new Uint8Array(buffer)"],
  ["BytesSet", "key", Float64Array.of(1), "not a Float64Array: for its bytes, use new Uint8Array("],
])("%s names the cure for a %s of %o", (name, role, element, cure) => {
  expect(refusal(name, role, element).message).toMatch(cure);
});

test("no sorted class advises wrapping, which would break its order", () => {
  for (const name of OWNERS.filter((owner) => /^Long.*Sorted/.test(owner))) {
    expect(refusal(name, "key", 2n ** 63n).message).not.toContain("asIntN");
  }
});

test("what takes bytes says how to get them", () => {
  const calls = [
    (bytes) => ordered.Int32Set.fromBytes(bytes),
    (b) => create("StringSet").hasUtf8(b),
  ];
  for (const call of calls) {
    expect(() => call(new ArrayBuffer(1))).toThrow("not an ArrayBuffer: wrap it in new Uint8Array");
    expect(() => call([1])).toThrow("not an array: convert it with Uint8Array.from");
    expect(() => call(Int8Array.of(1))).toThrow("not an Int8Array: for its bytes");
  }
});

test("what takes elements says how to get them", () => {
  const buffer = new ArrayBuffer(8);
  for (const call of [
    () => new ordered.Int32Set(buffer),
    () => new lists.Int32List(buffer),
    () => create("Int32Set").addMany(buffer),
  ]) {
    expect(call).toThrow("not an ArrayBuffer: view it as a typed array");
  }
  expect(() => create("Int32Set").addMany(new Set([1]))).toThrow("convert it with Array.from()");
  expect(() => new sorted.Int32PriorityQueue("max")).toThrow('such as { order: "max" }');
});

test.each(OWNERS.filter((name) => /(Set|Map|List)$/.test(name)))(
  "new %s(1000) says how to reserve",
  (name) => {
    expect(() => new CLASSES[name](1000)).toThrow(/Expected an iterable.* ensureCapacity\(1000\)$/);
  },
);

describe.each(inBothForms(ALL_COLLECTIONS.filter(({ isPacked }) => !isPacked)))(
  "$title",
  (subject) => {
    const { name, filled, isBoxed, valueName } = subject;

    test("refuses in the same words as when it is new", () => {
      for (const role of valueName ? ["key", "value"] : ["key"]) {
        for (const element of ELEMENTS) {
          assert.equal(
            `${refusal(name, role, element, filled(20))}`,
            `${refusal(name, role, element)}`,
          );
        }
      }
    });

    test.runIf(isBoxed)("says what toBytes lacks", () => {
      const error = new TypeError("options.values must be a serializer, not undefined");
      expect(() => filled(2).toBytes()).toThrow(error);
    });
  },
);

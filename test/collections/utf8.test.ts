import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COLLECTIONS, inBothForms } from "../support/classes.js";

const awkwardByte = fc.constantFrom(
  ...[0x00, 0x61, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf],
  ...[0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff],
);
const someBytes = fc.oneof(
  fc.array(awkwardByte, { maxLength: 5 }).map((bytes) => Buffer.from(bytes)),
  fc.string({ unit: "binary", maxLength: 90 }).map((text) => Buffer.from(text)),
  fc.string({ maxLength: 90, size: "max" }).map((text) => Buffer.from(text)),
  fc
    .constantFrom("efbbbf61", "eda080", "eda0bdedb880", "f4908080", "e08080")
    .map((hex) => Buffer.from(hex, "hex")),
);

const STRINGS = COLLECTIONS.filter(({ keyName }) => keyName === "String");

describe.each(inBothForms(STRINGS))("$title", (subject) => {
  const { create, put, isSet, value } = subject;
  const putUtf8 = (target, ...range) =>
    isSet ? target.addUtf8(...range) : target.setUtf8(...range, value.nth(4));

  test("bytes are the key that they spell, or outside the domain if malformed", () => {
    const property = fc.property(someBytes, fc.nat(7), (key, start) => {
      const bytes = Buffer.concat([Buffer.alloc(start, 0xff), key, Buffer.alloc(3, 0x80)]);
      const range = [bytes, start, start + key.length];
      const collection = put(put(create(), "\ud800"), key.toString());
      expect(collection.hasUtf8(...range)).toBe(isUtf8(key));
      if (!isUtf8(key)) {
        expect(collection.getUtf8?.(...range)).toBeUndefined();
        expect(() => putUtf8(collection, ...range)).toThrow(/not valid UTF-8/);
        return;
      }
      if (!isSet) expect(collection.getUtf8(...range)).toBe(value.nth(1));
      expect(putUtf8(collection, ...range).size).toBe(2);
      expect([...putUtf8(create(), ...range).keys()]).toEqual([key.toString()]);
      if (!isSet) expect(collection.getUtf8(...range)).toBe(value.nth(4));
      if (collection.addTo) expect(collection.addToUtf8(...range, value.nth(3))).toBe(value.nth(7));
    });
    fc.assert(property, { numRuns: 500 });
  });

  test("a range that the bytes do not have is an error", () => {
    const bytes = Buffer.from("abc");
    for (const range of [
      [-1, 2],
      [2, 1],
      [0, 4],
      [0.5, 2],
      ["0", 2],
      [0, Number.NaN],
    ]) {
      expect(() => create().hasUtf8(bytes, ...range)).toThrow(/is not a range of 3 bytes/);
    }
    expect(() => create().hasUtf8("abc", 0, 3)).toThrow(TypeError);
    expect(put(create(), "abc").hasUtf8(bytes)).toBe(true);
  });
});

import { expect, test } from "vitest";
import { Orleans } from "../../../src/hash/index.js";
import { utf8 } from "../support.js";

const { grainKeyBytes, v3Hash, v7Hash, StorageHasherPicker } = Orleans;

test("the default picker picks the first of its hashers", () => {
  expect(new StorageHasherPicker().pickHasher("User", "alice")).toBe(v7Hash);
  expect(new StorageHasherPicker([v3Hash, v7Hash]).pickHasher("User", "alice")).toBe(v3Hash);
  expect(() => new StorageHasherPicker([])).toThrow(RangeError);
  expect(() => new StorageHasherPicker(["v3"])).toThrow(TypeError);
});

test("the v3-compatible picker treats string keys apart, but not their type name", () => {
  const picker = new Orleans.Orleans3CompatibleStorageHashPicker();
  expect(picker.pickHasher("User", "4D2+eu")).toBe(v3Hash);
  expect(picker.pickHasher("User", "00112233445566778899aabbccddeeff")).toBe(v3Hash);
  const hash = picker.pickHasher("User", "alice");
  expect(hash(grainKeyBytes("string", "alice"))).toBe(v3Hash(grainKeyBytes("long", 0n, "alice")));
  expect(hash(utf8("User"))).toBe(v3Hash(utf8("User")));
});

test("a key may be spelled in several ways", () => {
  expect(grainKeyBytes("long", -5)).toEqual(grainKeyBytes("long", -5n));
  expect(grainKeyBytes("long", "-5", "")).toEqual(grainKeyBytes("long", -5n));
  expect(grainKeyBytes("guid", "00112233445566778899AABBCCDDEEFF")).toEqual(
    grainKeyBytes("guid", "00112233-4455-6677-8899-aabbccddeeff"),
  );
});

test.each([
  [["int", 1], RangeError],
  [["long", 2 ** 53], RangeError],
  [["long", 2n ** 64n], RangeError],
  [["long", "4D2"], RangeError],
  [["long", 1n, 5], TypeError],
  [["guid", "0011"], RangeError],
  [["string", 5], TypeError],
  [["string", "a", "extension"], TypeError],
])("grainKeyBytes refuses %o", (input, error) => {
  expect(() => grainKeyBytes(...input)).toThrow(error);
});

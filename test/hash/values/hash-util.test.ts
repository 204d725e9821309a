import { expect, test } from "vitest";
import { HashUtil } from "../../../src/hash/index.js";

const { intHashCode, longHashCode, doubleHashCode, timestampHashCode, objectHashCode } = HashUtil;

test("the narrow types go through intHashCode", () => {
  expect(HashUtil.charHashCode("a")).toBe(intHashCode(97));
  expect(HashUtil.charHashCode(97)).toBe(intHashCode(97));
  expect([false, true].map(HashUtil.booleanHashCode)).toEqual([0, 1].map(intHashCode));
  expect(HashUtil.floatHashCode(1.5)).toBe(intHashCode(0x3fc00000));
});

test("the wide types go through finalMix", () => {
  const mix = (...words) => HashUtil.finalMix(...words.map((word) => word + 0xdeadbeef));
  expect(longHashCode((2n << 32n) + 1n)).toBe(mix(1, 2, 0));
  expect(doubleHashCode(1)).toBe(mix(0, 0x3ff00000, 0));
  expect(timestampHashCode(-2, 5)).toBe(mix(-2, -1, 5));
  expect(timestampHashCode(-2n, 5)).toBe(mix(-2, -1, 5));
});

test("binaryHashCode takes a range", () => {
  expect(HashUtil.binaryHashCode(Buffer.from("bar"), 1, 1)).toBe(0xca2e9442 | 0);
});

test.each([
  [null, HashUtil.NULL_HASH_CODE],
  [undefined, HashUtil.NULL_HASH_CODE],
  [true, intHashCode(1)],
  [-5, intHashCode(-5)],
  [-0, intHashCode(0)],
  [2 ** 31, doubleHashCode(2 ** 31)],
  [Number.NaN, doubleHashCode(Number.NaN)],
  [5n, longHashCode(5n)],
  [2n ** 64n, objectHashCode("10000000000000000")],
  ["a\ud800", HashUtil.binaryHashCode(Buffer.from("a\ud800", "utf16le"))],
  [Symbol("a"), objectHashCode("Symbol(a)")],
  [Buffer.from("a"), 0xca2e9442 | 0],
  [new Date(-1), timestampHashCode(-1, 999_000_000)],
  [new Date(Number.NaN), doubleHashCode(Number.NaN)],
  [{ hashCode: () => 5 }, intHashCode(5)],
])("objectHashCode of %o", (value, hash) => {
  expect(objectHashCode(value)).toBe(hash);
});

test("bad input is refused", () => {
  expect(() => objectHashCode({})).toThrow("an object with hashCode()");
  expect(() => objectHashCode({ hashCode: () => "5" })).toThrow("The result of hashCode()");
  expect(() => intHashCode(0.5)).toThrow(RangeError);
  expect(() => longHashCode(1)).toThrow(TypeError);
  expect(() => timestampHashCode(0.5, 0)).toThrow(RangeError);
  expect(() => timestampHashCode(0, 1e9)).toThrow(RangeError);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { murmur3_32, murmur3_128, ValueHasher } from "../../../src/hash/index.js";
import { int, short, tuple, utf8 } from "../../../src/serializers/index.js";
import { toHex } from "../support.js";

test("a preserving hasher stores the value itself", () => {
  const hasher = ValueHasher.preserving(tuple(int, short));
  expect(hasher).toMatchObject({ hashLength: 6, preservesValues: true });
  const bytes = hasher.toBytes(hasher.hash([1, -2]));
  expect(toHex(bytes)).toBe("00000001fffe");
  expect(hasher.fromBytes(bytes)).toEqual([1, -2]);
  expect(() => hasher.fromBytes(bytes.subarray(1))).toThrow(RangeError);
});

test("a preserving hasher needs a serializer of fixed size", () => {
  expect(() => ValueHasher.preserving(utf8)).toThrow("fixedSize");
  expect(() => ValueHasher.preserving(null)).toThrow("a serializer");
});

test("a string's hash is the first bytes of its code, masked", () => {
  const anyLength = fc.integer({ min: 1, max: 16 });
  fc.assert(
    fc.property(fc.string(), anyLength, fc.nat(8), (text, length, topByteBits) => {
      const options = { length, topByteBits, charset: "UTF-16" };
      const hasher = ValueHasher.stringToBigInt(murmur3_128(), options);
      const bytes = murmur3_128().hashString(text, "UTF-16").asBytes().slice(0, length);
      bytes[0] %= 2 ** topByteBits;
      const hash = hasher.hash(text);
      expect(hash).toBe(BigInt.asIntN(8 * length, BigInt(`0x${toHex(bytes)}`)));
      expect(hasher.toBytes(hash)).toEqual(bytes);
      expect(hasher.fromBytes(bytes)).toBe(hash);
    }),
  );
});

test("by default the whole code is kept, or 8 bytes for a long", () => {
  expect(ValueHasher.stringToBigInt(murmur3_128()).hashLength).toBe(16);
  const hasher = ValueHasher.stringToLong(murmur3_128());
  expect(hasher).toMatchObject({ hashLength: 8, preservesValues: false });
  expect(hasher.hash("a")).toBe(BigInt.asIntN(64, 0x897859f665555585n));
});

test("bad input is refused", () => {
  const make = (options) => () => ValueHasher.stringToBigInt(murmur3_32(), options);
  for (const options of [{ length: 0 }, { length: 5 }, { topByteBits: 9 }, { charset: "KOI8" }]) {
    expect(make(options)).toThrow(RangeError);
  }
  expect(make(4)).toThrow(TypeError);
  expect(() => ValueHasher.stringToLong(murmur3_32())).toThrow(RangeError);
  expect(() => ValueHasher.stringToLong(murmur3_128)).toThrow("a HashFunction");
  const hasher = make({ length: 1 })();
  expect(() => hasher.hash(null)).toThrow(TypeError);
  expect(() => hasher.toBytes(128n)).toThrow(RangeError);
  expect(() => hasher.fromBytes(new Uint8Array(2))).toThrow(RangeError);
});

import assert from "node:assert/strict";
import * as hash from "unboxed/hash";
import { expect, test } from "vitest";

const { AbstractNonStreamingHashFunction, HashCode, ValueHasher, murmur3_32, murmur3_128 } = hash;

test("an argument or option that would be dropped is refused", () => {
  expect(() => hash.farmHashFingerprint64(7n)).toThrow("takes no seed");
  expect(() => hash.jenkinsOneAtATime(7)).toThrow("takes no seed");
  expect(() => HashCode.fromInt(1).toString("base64")).toThrow("gives hex");
  expect(HashCode.fromInt(1).toString("hex")).toBe("01000000");
  expect(() => ValueHasher.stringToLong(murmur3_128(), { length: 4 })).toThrow("stringToBigInt");
  expect(() => ValueHasher.stringToBigInt(murmur3_128(), { encoding: "latin1" })).toThrow(
    "charset",
  );
});

test.each(["murmur3_32", "murmur3_128", "xxHash32", "xxHash64", "jenkinsLookup2"])(
  "%s is deeply equal only with the same seed",
  (name) => {
    const make = Reflect.get(hash, name);
    assert.deepStrictEqual(make(1), make(1));
    assert.notDeepStrictEqual(make(1), make(2));
  },
);

test("a subclass that transfers its input spoils no later hash", () => {
  class Transferring extends AbstractNonStreamingHashFunction {
    bits = 32;
    hashBytes({ buffer }) {
      structuredClone(buffer, { transfer: [buffer] });
      return HashCode.fromInt(0);
    }
  }
  new Transferring().hashString("a");
  expect(String(murmur3_32().hashString("a"))).toBe("b269253c");
});

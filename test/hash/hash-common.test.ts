import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HashCommon } from "../../src/hash/index.js";

test("invMix undoes mix", () => {
  fc.assert(
    fc.property(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (int, long) => {
      expect(HashCommon.invMix(HashCommon.mix(int))).toBe(int);
      expect(HashCommon.invMixLong(HashCommon.mixLong(long))).toBe(long);
    }),
  );
});

test("nextPowerOfTwo is exact on both sides of every power", () => {
  for (let bits = 2; bits <= 52; bits++) {
    const power = 2 ** bits;
    const sizes = [power - 1, power, power + 1];
    expect(sizes.map(HashCommon.nextPowerOfTwo)).toEqual([power, power, 2 * power]);
  }
});

test.each([
  ["nextPowerOfTwo", [-1], RangeError],
  ["nextPowerOfTwo", [Number.NaN], RangeError],
  ["nextPowerOfTwo", [Number.POSITIVE_INFINITY], RangeError],
  ["nextPowerOfTwo", [4n], TypeError],
  ["nextPowerOfTwoLong", [-1n], RangeError],
  ["nextPowerOfTwoLong", [2n ** 62n + 1n], RangeError],
  ["nextPowerOfTwoLong", [4], TypeError],
  ["maxFill", [-1, 0.5], RangeError],
  ["maxFill", [16, 1.5], RangeError],
  ["arraySize", [-1, 0.5], RangeError],
  ["arraySize", [1, 0], RangeError],
  ["arraySize", [0, 1e-60], RangeError],
  ["arraySize", [1], TypeError],
  ["bigArraySize", [2 ** 62, 0.5], RangeError],
  ["murmurHash3Long", [1], TypeError],
  ["mixLong", [2n ** 64n], RangeError],
  ["invMixLong", ["1"], TypeError],
  ["long2int", [2n ** 64n], RangeError],
  ["float2int", ["1"], TypeError],
  ["double2int", [1n], TypeError],
])("%s refuses %o", (name, input, error) => {
  expect(() => HashCommon[name](...input)).toThrow(error);
});

test("it brings no hash function along", () => {
  const reached = new Set([new URL("../../src/hash/hash-common.ts", import.meta.url).href]);
  for (const file of reached) {
    for (const [, path] of readFileSync(new URL(file), "utf8").matchAll(/from "(.+)\.js"/g)) {
      reached.add(new URL(`${path}.ts`, file).href);
    }
  }
  const names = [...reached].map((file) => file.split("/").pop());
  expect(names.sort()).toEqual([
    "arguments.ts",
    "bits.ts",
    "bytes.ts",
    "checks.ts",
    "errors.ts",
    "hash-common.ts",
  ]);
});

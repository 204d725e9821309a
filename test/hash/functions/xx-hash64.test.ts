import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import loadOracle from "xxhash-wasm";

const { h64Raw } = await loadOracle();
const INPUT = Uint8Array.from({ length: 70_000 }, (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24);
const unsigned = (code) => BigInt.asUintN(64, code.asLong());

/** A copy of the library that has made its one attempt to compile. */
async function freshCopy(isRefused) {
  vi.resetModules();
  const { xxHash64 } = await import("../../../src/hash/index.js");
  const { xxHash64Kernel } = await import("../../../src/hash/functions/xx-hash64-kernel.js");
  if (isRefused) vi.stubGlobal("WebAssembly", undefined);
  const hasKernel = xxHash64Kernel() !== null;
  vi.unstubAllGlobals();
  return [xxHash64, hasKernel];
}

afterAll(() => vi.resetModules());

describe.each([
  ["WebAssembly", ...(await freshCopy(false))],
  ["JavaScript", ...(await freshCopy(true))],
])("in %s", (language, xxHash64, hasKernel) => {
  test("agrees with xxhash-wasm on every length to 300, and around the kernel's block", () => {
    expect(hasKernel).toBe(language === "WebAssembly");
    const lengths = [...Array(301).keys(), 16_383, 16_384, 16_385, 16_416, 32_768, 69_997];
    for (const seed of [0n, 1n, 0xffffffffn, 0xfedcba9876543210n]) {
      const ours = xxHash64(seed);
      const expected = lengths.map((length) => h64Raw(INPUT.subarray(3, 3 + length), seed));
      expect(lengths.map((length) => unsigned(ours.hashBytes(INPUT, 3, length)))).toEqual(expected);
      const whole = (length) => unsigned(ours.hashBytes(INPUT.slice(3, 3 + length)));
      expect(lengths.map(whole)).toEqual(expected);
    }
  });

  test("agrees across splits, with two streams open at once", () => {
    const seeds = fc.bigInt(0n, 2n ** 64n - 1n);
    fc.assert(
      fc.property(fc.array(fc.nat(150)), seeds, seeds, (pieces, ...seedPair) => {
        const hashers = seedPair.map((seed) => xxHash64(seed).newHasher());
        let end = 0;
        for (const length of pieces) {
          for (const hasher of hashers) hasher.putBytes(INPUT, end, length);
          end += length;
        }
        expect(hashers.map((hasher) => unsigned(hasher.hash()))).toEqual(
          seedPair.map((seed) => h64Raw(INPUT.subarray(0, end), seed)),
        );
      }),
    );
  });

  test("takes a seed in any spelling, and refuses what is not one", () => {
    const hashWith = (seed) => xxHash64(seed).hashString("a").toString();
    expect([undefined, -1, -1n, 2 ** 40].map(hashWith)).toEqual(
      [0n, 2n ** 64n - 1n, 2n ** 64n - 1n, 2n ** 40n].map(hashWith),
    );
    for (const seed of [0.5, 2 ** 53, 2n ** 64n]) expect(() => xxHash64(seed)).toThrow(RangeError);
    for (const seed of ["1", null]) expect(() => xxHash64(seed)).toThrow(TypeError);
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { joinHalves } from "../../../src/hash/bits.js";
import { Word64 } from "../../../src/hash/functions/word64.js";

// Carries and the rounding of the high product go wrong, if at all, at the edges.
const anyHalf = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, -2, 2 ** 31 - 1, -(2 ** 31)));
const anyWord = fc.tuple(anyHalf, anyHalf).map(([high, low]) => new Word64(high, low));
const anyCount = fc.integer({ min: 1, max: 63 }).filter((count) => count !== 32);
const unsigned = ({ low, high }) => BigInt.asUintN(64, joinHalves(low, high));

test("arithmetic agrees with bigints", () => {
  fc.assert(
    fc.property(anyWord, anyWord, anyCount, (a, b, count) => {
      const [x, y, n] = [unsigned(a), unsigned(b), BigInt(count)];
      const results = [a.copy().add(b), a.copy().multiply(b), a.copy().rotateLeft(count)];
      const expected = [x + y, x * y, (x << n) | (x >> (64n - n))];
      expect(results.map(unsigned)).toEqual(expected.map((value) => BigInt.asUintN(64, value)));
    }),
    { numRuns: 2000 },
  );
});

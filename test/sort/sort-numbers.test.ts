import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { sortNumbers } from "../../src/sort/sort-numbers.js";

afterEach(() => vi.unstubAllGlobals());

const SPECIAL = [0, -0, Number.NaN, -Number.NaN, 1 / 0, -1 / 0, 5e-324, -5e-324];
const spread = (at) => Math.imul(at ^ (at >>> 3), 0x9e3779b1);

/** Elements in which `bits` bits vary, from the top or from the bottom. */
const ELEMENTS = [
  [Int32Array, (at, bits) => spread(at) >> (32 - bits)],
  [Int32Array, (at, bits) => spread(at) << (32 - bits)],
  [BigInt64Array, (at, bits) => (BigInt(spread(at) >> (32 - bits)) << 32n) + BigInt(spread(~at))],
  [Float64Array, (at, bits) => (at % 9 ? spread(at) / 2 ** bits : SPECIAL[at % 8])],
  [Float64Array, (at, bits) => (at % 2 ? 1 : -1) * (1 + spread(at) / 2 ** (32 + bits))],
];

test.each([0, 1, 2047, 2048, 5000, 2 ** 16 + 1])(
  "%i elements sort as by their own sort",
  (length) => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 32 }), (bits) => {
        for (const [Type, element] of ELEMENTS) {
          // A view with a neighbour on each side, which must stay as they are.
          const whole = new Type(length + 2).map((_, at) => element(at, bits));
          const expected = whole.slice();
          expected.subarray(1, -1).sort();
          sortNumbers(whole.subarray(1, -1));
          expect(whole.findIndex((value, at) => !Object.is(value, expected[at]))).toBe(-1);
        }
      }),
      { numRuns: length > 5000 ? 1 : 8 },
    );
  },
);

test("without scratch memory, it still sorts", () => {
  const values = new Float64Array(3000).map((_, at) => spread(at));
  const expected = values.slice().sort();
  vi.stubGlobal(
    "Int32Array",
    class {
      constructor() {
        throw new RangeError("Array buffer allocation failed");
      }
    },
  );
  sortNumbers(values);
  vi.unstubAllGlobals();
  expect(values).toEqual(expected);
});

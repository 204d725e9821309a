// The kinds that have lists and sorted classes.
import fc from "fast-check";

/** By exact value, with NaN last. */
export function compare(a, b) {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) - Number.isNaN(b);
  return a < b ? -1 : +(a > b);
}

function kind(name, TypedArray, of, edges, invalid) {
  const any = fc.oneof(fc.integer({ min: -9, max: 9 }).map(of), fc.constantFrom(...edges));
  return { name, TypedArray, of, edges, any, invalid: [...invalid, "1", null, undefined, {}] };
}

export const NUMBER_KINDS = [
  kind("Int32", Int32Array, Number, [2 ** 31 - 1, 0, -(2 ** 31), 1], [2.5, 2 ** 31, NaN, 1n]),
  kind(
    "Long",
    BigInt64Array,
    BigInt,
    [2n ** 63n - 1n, 0n, -(2n ** 63n), 2n ** 53n + 1n],
    [1, 2n ** 63n],
  ),
  kind(
    "Float64",
    Float64Array,
    Number,
    [NaN, Infinity, -0, 0, -Infinity, 0.5, 2 ** 53, 5e-324],
    [1n],
  ),
];

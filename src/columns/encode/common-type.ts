// Brings two numeric columns to one type, so that they compare by value.
import type { BigIntArray, NumberArray, NumericArray, TypedNumbers } from "../column.js";
import { arrayLike, elementType, isBigInts } from "../element-types.js";
import { withoutUnit } from "../read/time.js";

/**
 * Both columns in the type and unit of the left one. A right value which that type cannot hold
 * exactly equals no left value, so it becomes missing.
 */
export function toCommonType(
  left: TypedNumbers,
  right: TypedNumbers,
): [TypedNumbers, TypedNumbers] {
  if (!left.unit !== !right.unit) return toCommonType(withoutUnit(left), withoutUnit(right));
  const [from, to] = [right.unit?.nanos ?? 1, left.unit?.nanos ?? 1];
  if (from === to && elementType(left.values) === elementType(right.values)) return [left, right];
  const missing = right.missing?.slice() ?? new Uint8Array(right.length);
  const source = from === to ? right.values : rescale(right.values, from, to, missing);
  const values = isBigInts(left.values)
    ? toBigInts(source, left.values, missing)
    : toNumbers(source, left.values, missing);
  return [left, { ...right, values, missing, unit: left.unit }];
}

/** From units of `from` nanoseconds to units of `to`. */
function rescale(counts: NumericArray, from: number, to: number, inexact: Uint8Array): BigIntArray {
  const [multiplier, divisor] = [BigInt(from), BigInt(to)];
  const rescaled = new BigInt64Array(counts.length);
  for (let row = 0; row < counts.length; row++) {
    if (Number.isNaN(counts[row])) {
      inexact[row] = 1;
      continue;
    }
    const nanos = BigInt(counts[row]) * multiplier;
    rescaled[row] = nanos / divisor;
    if (rescaled[row] * divisor !== nanos) inexact[row] = 1;
  }
  return rescaled;
}

function toBigInts(source: NumericArray, model: BigIntArray, inexact: Uint8Array): BigIntArray {
  const exact = isBigInts(source) ? source : new Float64Array(source);
  const converted = arrayLike(model, source.length);
  for (let row = 0; row < exact.length; row++) {
    const value = exact[row];
    if (typeof value === "bigint" || Number.isInteger(value)) {
      const integer = BigInt(value);
      converted[row] = integer;
      if (converted[row] !== integer) inexact[row] = 1;
    } else inexact[row] = 1;
  }
  return converted;
}

/** Compares as doubles, which hold every other type of number, so that the loop sees one type. */
function toNumbers(source: NumericArray, model: NumberArray, inexact: Uint8Array): NumberArray {
  const exact = isBigInts(source) ? toDoubles(source, inexact) : new Float64Array(source);
  const converted = arrayLike(model, exact);
  const readBack = new Float64Array(converted);
  for (let row = 0; row < exact.length; row++) {
    if (readBack[row] !== exact[row] && !Number.isNaN(readBack[row])) inexact[row] = 1;
  }
  return converted;
}

function toDoubles(source: BigIntArray, inexact: Uint8Array): Float64Array {
  const doubles = new Float64Array(source.length);
  for (let row = 0; row < source.length; row++) {
    const double = Number(source[row]);
    doubles[row] = double;
    if (!Number.isSafeInteger(double) && BigInt(double) !== source[row]) inexact[row] = 1;
  }
  return doubles;
}

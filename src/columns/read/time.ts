// Dates, timestamps, times of day and durations: integers that count some unit of time.
import type { NumericArray, TimeUnit, TypedNumbers } from "../column.js";
import { isFloats } from "../element-types.js";

export const NANOS_PER_MILLI = 1e6;

/** The unit of a `Date`. */
export const DATE_UNIT: TimeUnit = { measures: "timestamps", nanos: NANOS_PER_MILLI };

/** A count of units of `nanos` nanoseconds, in milliseconds, rounded as Arrow rounds them. */
export function toMillis(count: number | bigint, nanos: number): number {
  if (nanos >= NANOS_PER_MILLI) return Number(count) * (nanos / NANOS_PER_MILLI);
  const perMilli = BigInt(NANOS_PER_MILLI / nanos);
  return Number(BigInt(count) / perMilli) + Number(BigInt(count) % perMilli) / Number(perMilli);
}

export function isTimestamps({ unit }: TypedNumbers): boolean {
  return unit?.measures === "timestamps";
}

/**
 * A column as the numbers that its values come back as: milliseconds for dates and timestamps, and
 * the stored integers for times of day and durations.
 */
export function withoutUnit(column: TypedNumbers): TypedNumbers {
  const { values, unit } = column;
  if (!unit) return column;
  const isReady = !isTimestamps(column) || (unit.nanos === NANOS_PER_MILLI && isFloats(values));
  return { ...column, values: isReady ? values : allToMillis(values, unit.nanos), unit: undefined };
}

function allToMillis(counts: NumericArray, nanos: number): Float64Array {
  const millis = new Float64Array(counts.length);
  for (let row = 0; row < counts.length; row++) millis[row] = toMillis(counts[row], nanos);
  return millis;
}

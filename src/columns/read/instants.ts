// Dates and timestamps, which count ticks of some length since 1970.
import type { NumericArray, TypedNumbers } from "../column.js";
import { isFloats } from "../element-types.js";

export const NANOS_PER_MILLI = 1e6;

/** Milliseconds since the epoch, rounded as Arrow rounds them. */
export function toMillis(ticks: number | bigint, tick: number): number {
  if (tick >= NANOS_PER_MILLI) return Number(ticks) * (tick / NANOS_PER_MILLI);
  const perMilli = BigInt(NANOS_PER_MILLI / tick);
  return Number(BigInt(ticks) / perMilli) + Number(BigInt(ticks) % perMilli) / Number(perMilli);
}

/** A column of dates or timestamps as ordinary numbers; any other column as it is. */
export function inMillis(column: TypedNumbers): TypedNumbers {
  const { values, tick } = column;
  if (!tick) return column;
  const isMillis = tick === NANOS_PER_MILLI && isFloats(values);
  return { ...column, values: isMillis ? values : allToMillis(values, tick), tick: undefined };
}

function allToMillis(ticks: NumericArray, tick: number): Float64Array {
  const millis = new Float64Array(ticks.length);
  for (let row = 0; row < ticks.length; row++) millis[row] = toMillis(ticks[row], tick);
  return millis;
}

// Dates and timestamps, which count ticks of some length since 1970.
import type { Numbers } from "../column.js";

export const NANOS_PER_MILLI = 1e6;

/** Milliseconds since the epoch, rounded as Arrow rounds them. */
export function toMillis(ticks: number | bigint, tick: number): number {
  if (tick >= NANOS_PER_MILLI) return Number(ticks) * (tick / NANOS_PER_MILLI);
  const perMilli = BigInt(NANOS_PER_MILLI / tick);
  return Number(BigInt(ticks) / perMilli) + Number(BigInt(ticks) % perMilli) / Number(perMilli);
}

/** A column of dates or timestamps as ordinary numbers; any other column as it is. */
export function inMillis(column: Numbers): Numbers {
  const { values, tick } = column;
  if (!tick) return column;
  const millis = new Float64Array(values.length).map((_, row) => toMillis(values[row], tick));
  return { ...column, values: millis, tick: undefined };
}

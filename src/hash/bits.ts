// Values as 32-bit words. A 64-bit value is two of them, `low` and `high`; words are little-endian.

/**
 * Holds a split value until the next call of this module, so read both halves before any user code
 * runs. It is big-endian, so that the high half comes first on every host.
 */
const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Keeps a 64-bit value for `lowHalf` and `highHalf` to read, with no bigint arithmetic. */
export function splitLong(value: bigint): void {
  view.setBigInt64(0, value);
}

/** As `splitLong`, for the bits of a double. A NaN's own bits vary by engine, so Java's stand in. */
export function splitDouble(value: number): void {
  if (Number.isNaN(value)) view.setBigInt64(0, 0x7ff8000000000000n);
  else view.setFloat64(0, value);
}

export function lowHalf(): number {
  return view.getInt32(4);
}

export function highHalf(): number {
  return view.getInt32(0);
}

export function joinHalves(low: number, high: number): bigint {
  view.setInt32(0, high);
  view.setInt32(4, low);
  return view.getBigInt64(0);
}

export function floatBits(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000;
  view.setFloat32(0, value);
  return view.getInt32(0);
}

// The loops that read a column's own array. Each element type has a copy, so that V8 compiles
// every loop for one type of array. With one copy for all, aggregates take 2.8 times as long.

// #region numbers
import { roundedAway } from "./compensation.js";

/** Copies the values into `keys` if every one is an int32, and says whether it was. */
export function narrow(values: Float32Array, keys: Int32Array): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if ((value | 0) !== value) return false;
    keys[row] = value;
  }
  return true;
}

/** The sum of each of `size` groups. */
export function sum(values: Float32Array, codes: Int32Array, size: number): Float64Array {
  const sums = new Float64Array(size);
  for (let row = 0; row < codes.length; row++) sums[codes[row]] += values[row];
  return sums;
}

/** Adds each value to its group's sum, and what that rounds away to its error. */
export function sumWithErrors(
  values: Float32Array,
  codes: Int32Array,
  sums: Float64Array,
  errors: Float64Array,
): void {
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    const value = values[row];
    const before = sums[code];
    sums[code] = before + value;
    errors[code] += roundedAway(before, value);
  }
}
// #endregion

/** The values in `rows`. */
export function valuesAt(values: Float32Array, rows: Int32Array): Float32Array {
  const taken = new Float32Array(rows.length);
  for (let index = 0; index < rows.length; index++) taken[index] = values[rows[index]];
  return taken;
}

/** Lowers each group's element of `least` to the group's least value, and notes its row. */
export function min(
  values: Float32Array,
  codes: Int32Array,
  least: Float32Array,
  rows: Int32Array,
): void {
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    const value = values[row];
    if (value < least[code]) {
      least[code] = value;
      rows[code] = row;
    }
    // #region floats
    else if (Number.isNaN(value)) {
      least[code] = value;
      rows[code] = row;
    }
    // #endregion
  }
}

/** Raises each group's element of `greatest` to the group's greatest value, and notes its row. */
export function max(
  values: Float32Array,
  codes: Int32Array,
  greatest: Float32Array,
  rows: Int32Array,
): void {
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    const value = values[row];
    if (value > greatest[code]) {
      greatest[code] = value;
      rows[code] = row;
    }
    // #region floats
    else if (Number.isNaN(value)) {
      greatest[code] = value;
      rows[code] = row;
    }
    // #endregion
  }
}

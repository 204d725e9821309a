// Where no typed array can compare numbers exactly, they are compared as text: the digits without
// their trailing zeros, and a power of ten. Every bigint, decimal and double has one such form.
import { type BoxedNumbers, plainResult, type Strings, type TypedNumbers } from "../column.js";

/** The text of `value / 10^scale`. */
function exactText(value: number | bigint, scale: number): string {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) return `${value}`;
    // Doubling is exact, and a half is five tenths.
    let doublings = 0;
    let whole = value;
    let fives = 1n;
    for (; !Number.isInteger(whole); doublings++) {
      whole *= 2;
      fives *= 5n;
    }
    return exactText(BigInt(whole) * fives, scale + doublings);
  }
  if (value === 0n) return "0";
  const digits = `${value}`;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(0, end)}e${digits.length - end - scale}`;
}

/** The column, or just its `rows`, as strings that are equal exactly when the values are. */
export function asExactText(column: TypedNumbers | BoxedNumbers, rows?: Int32Array): Strings {
  const { name, values, missing, scale = 0, take } = column;
  const { length } = rows ?? column;
  const texts = plainResult(name, length, (index) => {
    const row = rows ? rows[index] : index;
    return missing?.[row] ? null : exactText(values[row], scale);
  });
  return { form: "strings", name, length, take, values: texts };
}

import { NO_ROW, plainTake, type TypedNumbers } from "../column.js";
import { hasKernels, kernelsFor } from "../element-types.js";
import type { TypedColumn } from "../types.js";

export function readTypedArray(array: TypedColumn, name: string): TypedNumbers {
  // A Float32Array holds all the values of the others, Uint8ClampedArray and Float16Array.
  const values = hasKernels(array) ? array : new Float32Array(array as ArrayLike<number>);
  return {
    kind: "numbers",
    name,
    length: array.length,
    values,
    take(rows) {
      if (rows.includes(NO_ROW)) return plainTake(name, undefined, (row) => values[row])(rows);
      const taken = kernelsFor(values).valuesAt(values, rows);
      const Type = array.constructor as new (values: unknown) => TypedColumn;
      return values === array ? taken : new Type(taken);
    },
  };
}

import { NO_ROW, type Numbers, plainTake } from "../column.js";
import { hasKernels, kernelsFor } from "../element-types.js";
import type { TypedColumn } from "../types.js";

export function readTypedArray(array: TypedColumn, name: string): Numbers {
  // A Float32Array holds all the values of the others, Uint8ClampedArray and Float16Array.
  const values = hasKernels(array) ? array : new Float32Array(array as ArrayLike<number>);
  return {
    kind: "numbers",
    name,
    length: array.length,
    values,
    take(rows) {
      if (rows.includes(NO_ROW)) return plainTake(name, undefined, (row) => values[row])(rows);
      const taken = kernelsFor(values).take(values, rows);
      const Type = array.constructor as new (values: unknown) => TypedColumn;
      return values === array ? taken : new Type(taken);
    },
  };
}

// Finds the row of each group's least or greatest value.
import { firstRowsOf, type Grouping, withMissingGroup } from "../codes.js";
import { type AnyColumn, NO_ROW, type NumericArray } from "../column.js";
import { kernelsFor } from "../element-types.js";
import { missingRows } from "../read/row-types.js";
import { rankBoxed, rankText } from "../sort/radix-keys.js";
import { bytesPrecede } from "../sort/text-keys.js";

type Extreme = "min" | "max";

/** The first such row, or NO_ROW for a group with no values. NaN beats every number. */
export function extremeRows(which: Extreme, column: AnyColumn, groups: Grouping): Int32Array {
  const all = withMissingGroup(groups, missingRows(column));
  const rows = firstRowsOf(all.codes, all.size);
  switch (column.form) {
    case "numbers":
      improveByValue(which, column.values, all.codes, rows);
      break;
    case "boxed":
      improveByValue(which, rankBoxed(column), all.codes, rows);
      break;
    case "dictionary":
      improveByValue(which, rankText(column), all.codes, rows);
      break;
    case "strings": {
      const texts = column.values as readonly string[];
      improveByOrder(which, (a, b) => texts[a] < texts[b], all.codes, groups.size, rows);
      break;
    }
    default:
      improveByOrder(which, (a, b) => bytesPrecede(column, a, b), all.codes, groups.size, rows);
  }
  return rows.subarray(0, groups.size);
}

/** Each group starts from one of its own values, which suits every type. */
function improveByValue(which: Extreme, values: NumericArray, codes: Int32Array, rows: Int32Array) {
  if (values.length === 0) return;
  const kernels = kernelsFor(values);
  const starts = rows.includes(NO_ROW) ? rows.map((row) => Math.max(row, 0)) : rows;
  kernels[which](values, codes, kernels.valuesAt(values, starts), rows);
}

function improveByOrder(
  which: Extreme,
  precedes: (a: number, b: number) => boolean,
  codes: Int32Array,
  size: number,
  rows: Int32Array,
): void {
  const isMin = which === "min";
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code === size) continue;
    if (isMin ? precedes(row, rows[code]) : precedes(rows[code], row)) rows[code] = row;
  }
}

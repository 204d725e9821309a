import { countCodes } from "../codes.js";
import type { Numbers } from "../column.js";
import { encode, keysAt } from "../encode/encode.js";
import { encodePairs } from "../encode/keys.js";
import { checkLength, readColumn } from "../read/read.js";
import type { Column, NumericColumn, SumsOf, ValuesOf } from "../types.js";
import { count, extreme, mean, sum } from "./aggregate.js";

/** Rows grouped by key, in first-seen order. Aggregates give one value per group and skip nulls. */
export interface Groups<K extends readonly Column[] = Column[]> {
  /** The number of groups. */
  readonly size: number;
  /** The group of each row. */
  readonly codes: Int32Array;
  /** For each key column, its value in each group. */
  readonly keys: { -readonly [I in keyof K]: ValuesOf<K[I]> };
  /** The number of rows; given a numeric column, of the rows in which it is not missing. */
  count(column?: NumericColumn): Int32Array;
  /** The sum, or 0 of no values. Bigints sum exactly, or throw a `RangeError` past 64 bits. */
  sum<C extends NumericColumn>(column: C): SumsOf<C>;
  /** The least value: `null` of no values, and NaN if any is NaN. */
  min<C extends NumericColumn>(column: C): ValuesOf<C>;
  /** The greatest value: `null` of no values, and NaN if any is NaN. */
  max<C extends NumericColumn>(column: C): ValuesOf<C>;
  /** The arithmetic mean, or NaN of no values. */
  mean(column: NumericColumn): Float64Array;
}

/** Groups the rows that agree in every key column. */
export function groupBy<K extends readonly Column[]>(...keyColumns: K): Groups<K> {
  if (keyColumns.length === 0) throw new TypeError("groupBy needs at least one key column");
  const columns = keyColumns.map((column, index) => readColumn(column, `key column ${index}`));
  const { name, length } = columns[0];
  const first = { name, length };
  for (const column of columns) checkLength(column, first);

  const { codes, firstRows } = columns.map(encode).reduce(encodePairs);
  const size = firstRows.length;
  const keys = columns.map((column) => keysAt(column, firstRows)) as Groups<K>["keys"];
  const groups = { codes, size };

  function read(input: NumericColumn, aggregate: string): Numbers {
    const column = readColumn(input, `the column given to ${aggregate}`);
    checkLength(column, first);
    if (column.kind === "numbers") return column;
    throw new TypeError(`Expected numbers or bigints in ${column.name}, but it holds strings`);
  }

  return {
    size,
    codes,
    keys,
    count: (column) =>
      column === undefined ? countCodes(codes, size) : count(read(column, "count"), groups),
    sum: (column) => sum(read(column, "sum"), groups) as SumsOf<typeof column>,
    min: (column) => extreme("min", read(column, "min"), groups) as ValuesOf<typeof column>,
    max: (column) => extreme("max", read(column, "max"), groups) as ValuesOf<typeof column>,
    mean: (column) => mean(read(column, "mean"), groups),
  };
}

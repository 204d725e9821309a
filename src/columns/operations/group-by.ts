import { countCodes, firstRowsOf, type Grouping, lastRowsOf, withMissingGroup } from "../codes.js";
import {
  type AnyColumn,
  type BoxedNumbers,
  type Named,
  type TypedNumbers,
  valueTypeOf,
} from "../column.js";
import { encodeColumn, encodeRows, keysAt } from "../encode/encode.js";
import { encodePairs } from "../encode/pairs.js";
import { isNamedColumns } from "../read/key.js";
import { checkLength, readColumn } from "../read/read.js";
import { missingRows } from "../read/row-types.js";
import type { Column, NumericColumn, SumsOf, ValuesOf } from "../types.js";
import { refuseSecondColumn } from "./arguments.js";
import { extremeRows } from "./extremes.js";
import { plainAggregate } from "./plain-aggregates.js";
import { groupMeans, groupSums } from "./sums.js";

/** Rows grouped by key, in first-seen order. Aggregates give one value per group and skip nulls. */
export interface Groups<K extends readonly Column[] = Column[]> {
  /** The number of groups. */
  readonly size: number;
  /**
   * The group of each row. The aggregates read this very array: copy it to change or transfer it.
   */
  readonly codes: Int32Array;
  /** For each key column, its value in each group. */
  readonly keys: { -readonly [I in keyof K]: ValuesOf<K[I]> };
  /** The number of rows; given a column, of the rows in which it is not missing. */
  count(column?: Column): Int32Array;
  /** The number of distinct values. */
  countDistinct(column: Column): Int32Array;
  /**
   * The sum, or 0 of no values. Numbers are added with compensation. 64-bit integers sum exactly,
   * or throw a `RangeError`. Decimals and wider bigints sum exactly, in a plain array.
   */
  sum<C extends NumericColumn>(column: C): SumsOf<C>;
  /** The arithmetic mean, or NaN of no values. */
  mean(column: NumericColumn): Float64Array;
  /** The least value: `null` of no values, and NaN if any is NaN. */
  min<C extends Column>(column: C): ValuesOf<C>;
  /** The greatest value: `null` of no values, and NaN if any is NaN. */
  max<C extends Column>(column: C): ValuesOf<C>;
  /** The value in the earliest row that has one, or `null`. */
  first<C extends Column>(column: C): ValuesOf<C>;
  /** The value in the latest row that has one, or `null`. */
  last<C extends Column>(column: C): ValuesOf<C>;
}

/** Groups the rows that agree in every key column. */
export function groupBy<K extends readonly Column[]>(...keyColumns: K): Groups<K> {
  if (keyColumns.length === 0) throw new TypeError("groupBy needs at least one key column");
  if (keyColumns.some(isNamedColumns)) {
    throw new TypeError("groupBy takes its key columns one by one, not named: groupBy(a, b)");
  }
  const columns = keyColumns.map((column, index) => readColumn(column, `key column ${index}`));
  for (const column of columns) checkLength(column, columns[0]);
  const { codes, firstRows } = encodeRows(columns);
  const keys = columns.map((column) => keysAt(column, firstRows));
  const { name, length } = columns[0];
  return withAggregates({ codes, size: firstRows.length }, keys, { name, length });
}

/** A function of its own, so that the aggregates do not keep the key columns alive. */
function withAggregates<K extends readonly Column[]>(
  groups: Grouping,
  keys: unknown,
  firstKey: Named,
): Groups<K> {
  const { codes, size } = groups;
  const aggregate =
    (name: string, compute: (column: AnyColumn, groups: Grouping) => unknown) =>
    (...args: unknown[]) => {
      if (codes.length !== firstKey.length) {
        throw new TypeError(`${name} needs the groups' codes, whose buffer has been transferred`);
      }
      refuseSecondColumn(name, args);
      if (name === "count" && args[0] === undefined) return countCodes(codes, size);
      const [input] = args;
      const columnName = `the column given to ${name}`;
      const result = Array.isArray(input) && plainAggregate(name, input, columnName, groups);
      if (result) return result;
      const column = readColumn(input, columnName);
      checkLength(column, firstKey);
      return compute(column, groups);
    };
  return {
    size,
    codes,
    keys,
    count: aggregate("count", (column) => countCodes(presentCodes(column, groups), size)),
    countDistinct: aggregate("countDistinct", countDistinct),
    sum: aggregate("sum", (column) => groupSums(requireNumbers(column), groups)),
    mean: aggregate("mean", (column) => groupMeans(requireNumbers(column), groups)),
    min: aggregate("min", (column) => column.take(extremeRows("min", column, groups))),
    max: aggregate("max", (column) => column.take(extremeRows("max", column, groups))),
    first: aggregate("first", (column) =>
      column.take(firstRowsOf(presentCodes(column, groups), size)),
    ),
    last: aggregate("last", (column) =>
      column.take(lastRowsOf(presentCodes(column, groups), size)),
    ),
  } as Groups<K>;
}

/** The group of each row, or a code past the groups where the column is missing. */
function presentCodes(column: AnyColumn, groups: Grouping): Int32Array {
  return withMissingGroup(groups, missingRows(column)).codes;
}

function requireNumbers(column: AnyColumn): TypedNumbers | BoxedNumbers {
  if (column.form === "numbers" || column.form === "boxed") return column;
  throw new TypeError(
    `Expected numbers or bigints in ${column.name}, but it holds ${valueTypeOf(column)}`,
  );
}

function countDistinct(column: AnyColumn, { codes, size }: Grouping): Int32Array {
  const missing = missingRows(column);
  const { firstRows } = encodePairs(encodeColumn(column), codes, size);
  const counts = new Int32Array(size);
  for (let pair = 0; pair < firstRows.length; pair++) {
    if (!missing?.[firstRows[pair]]) counts[codes[firstRows[pair]]]++;
  }
  return counts;
}

// Operations that put rows in order.
import { checkCount, checkType } from "../../base/checks.js";
import { describe } from "../../base/errors.js";
import { type BulkInput, unwrapList } from "../../base/list-view.js";
import { sortNumbers } from "../../sort/sort-numbers.js";
import type { AnyColumn, TypedNumbers } from "../column.js";
import { arrayLike, elementType } from "../element-types.js";
import { isCanonical } from "../encode/keys.js";
import { type KeyParts, mapParts, readKey } from "../read/key.js";
import { leadingRows } from "../sort/order-rows.js";
import { radixKeysOf } from "../sort/radix-keys.js";
import type { Column, Columns, ValuesOf } from "../types.js";
import { isRecord, readOption } from "./arguments.js";

export interface SortOptions<C extends Columns = Columns> {
  /** For named columns, one boolean or an object of them, in which a name left out is ascending. */
  readonly descending?:
    | boolean
    | (C extends Column ? never : { readonly [Name in keyof C]?: boolean });
}

/**
 * The rows in the order of their values; rows that tie keep their order. Text orders by UTF-16 code
 * unit. NaN comes after the numbers and missing values come last, in either direction.
 */
export function argsort<C extends Columns>(
  column: C,
  options: SortOptions<C> | undefined,
): Int32Array;
/** The rows in ascending order of their values; rows that tie keep their order. */
export function argsort(column: Columns): Int32Array;
export function argsort(...args: unknown[]): Int32Array {
  const descending = readOption("argsort", args, 1, "descending", "true") ?? false;
  const key = readKey(args[0], "the column");
  return orderedRows(key, directionsOf(key, descending), key.length);
}

/** The values in the order of `argsort`. The column itself stays as it is. */
export function sort<C extends Columns>(
  column: C,
  options: SortOptions<C> | undefined,
): ValuesOf<C>;
/** The values in ascending order. The column itself stays as it is. */
export function sort<C extends Columns>(column: C): ValuesOf<C>;
export function sort(...args: unknown[]): unknown {
  const descending = readOption("sort", args, 1, "descending", "true") ?? false;
  const key = readKey(args[0], "the column");
  const directions = directionsOf(key, descending);
  const sorted =
    ArrayBuffer.isView(unwrapList(args[0] as BulkInput<unknown>)) &&
    sortedCopy(key.parts[0] as TypedNumbers);
  if (sorted) return directions[0] ? sorted.reverse() : sorted;
  const rows = orderedRows(key, directions, key.length);
  return mapParts(key, (column) => column.take(rows));
}

/**
 * The first `k` rows of `argsort`, without sorting the rest. `descending` is true by default,
 * but a name that an object for it leaves out ascends.
 */
export function topK<C extends Columns>(column: C, k: number, options?: SortOptions<C>): Int32Array;
export function topK(...args: unknown[]): Int32Array {
  const descending = readOption("topK", args, 2, "descending", "false") ?? true;
  const k = args[1] as number;
  checkCount("k", k);
  const key = readKey(args[0], "the column");
  return orderedRows(key, directionsOf(key, descending), k);
}

function orderedRows({ parts, length }: KeyParts, directions: boolean[], count: number) {
  const whole = count > length / 4;
  const keysOf = (part: AnyColumn, at: number) => radixKeysOf(part, directions[at], whole);
  return leadingRows(parts.flatMap(keysOf), length, count);
}

/** Whether each part of the key descends. */
function directionsOf({ parts, names }: KeyParts, descending: unknown): boolean[] {
  if (!names || !isRecord(descending)) {
    checkType("descending", descending, "boolean");
    return parts.map(() => descending as boolean);
  }
  const directions = names.map(() => false);
  for (const [name, direction = false] of Object.entries(descending)) {
    if (!names.includes(name)) {
      throw new TypeError(
        `descending names ${describe(name)}, which is not in { ${names.join(", ")} }`,
      );
    }
    checkType(`descending.${name}`, direction, "boolean");
    directions[names.indexOf(name)] = direction as boolean;
  }
  return directions;
}

/**
 * Where equal values are identical, sorting needs no row numbers, and is 1.5 to 1.8 times as fast.
 */
function sortedCopy({
  values,
}: TypedNumbers): Int32Array | BigInt64Array | Float64Array | undefined {
  const type = elementType(values);
  const isPlainDoubles = type === "Float64Array" && isCanonical(values as Float64Array);
  if (type !== "Int32Array" && type !== "BigInt64Array" && !isPlainDoubles) return undefined;
  const copy = arrayLike(values, values) as Int32Array | BigInt64Array | Float64Array;
  sortNumbers(copy);
  return copy;
}

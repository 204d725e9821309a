// Numbers the rows of a matrix. Each row's bytes are coded where they lie, as one binary value.
import { checkNumber } from "../../base/checks.js";
import { wrongType } from "../../base/errors.js";
import { type BulkInput, type ListOf, unwrapList } from "../../base/list-view.js";
import { fixedWidthChunks } from "../byte-chunks.js";
import { formatCount } from "../column.js";
import { encodeByteStrings } from "../encode/byte-strings.js";
import { canonical } from "../encode/keys.js";
import { readTypedArray } from "../read/array.js";
import { checkRows, isTypedArray } from "../read/read.js";
import type { TypedColumn } from "../types.js";
import { refuseExtra } from "./arguments.js";

const NAME = "the array";

/**
 * Numbers the distinct rows of a typed array that holds rows of `width` numbers, such as the
 * vertices of a mesh. `codes` has each row's number, in first-seen order, and `firstRows` the first
 * row with each number. As in `factorize`, NaN equals NaN and -0 equals 0.
 */
export function factorizeRows(
  array: TypedColumn | ListOf<number | bigint>,
  width: number,
): { codes: Int32Array; firstRows: Int32Array };
export function factorizeRows(...args: unknown[]): unknown {
  refuseExtra("factorizeRows", args, 2);
  const array = unwrapList(args[0] as BulkInput<unknown>);
  const width = args[1] as number;
  if (!isTypedArray(array)) {
    throw wrongType("factorizeRows takes a typed array, such as Float64Array.from(numbers)", array);
  }
  checkNumber("width", width, Number.isInteger(width) && width > 0, "an integer from 1");
  if (array.length % width !== 0) {
    const count = formatCount(array.length);
    throw new RangeError(`The array's length, ${count}, is not a multiple of the width, ${width}`);
  }
  const length = array.length / width;
  checkRows(length, NAME);
  const values = canonical(readTypedArray(array, NAME).values);
  const chunks = fixedWidthChunks(NAME, values, width * values.BYTES_PER_ELEMENT);
  const { codes, firstRows } = encodeByteStrings({ form: "binary", name: NAME, length, chunks });
  // `firstRows` is the front of a longer array.
  return { codes, firstRows: firstRows.slice() };
}

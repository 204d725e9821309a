import { checkNumber } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { isArrayInput } from "../table/bulk-input.js";

/** The elements of an array, a list or any other iterable, in an array of some kind. */
export function elementsOf(values: BulkInput<unknown> | Iterable<unknown>): ArrayLike<unknown> {
  const input: unknown = unwrapList(values as BulkInput<unknown>);
  if (isArrayInput(input)) return input;
  if (Symbol.iterator in Object(input)) return [...(input as Iterable<unknown>)];
  throw wrongType("values must be an array or another iterable", input);
}

/** Throws unless `index` is an integer from 0 and below `end`. */
export function checkIndex(index: number, end: number): void {
  if (!Number.isInteger(index) || index < 0 || index >= end) refuseIndex(index, end);
}

function refuseIndex(index: number, end: number): void {
  const expected = end > 0 ? `an integer from 0 to ${end - 1}` : "in the list, which is empty";
  checkNumber("The index", index, false, expected);
}

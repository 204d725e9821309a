import { checkNumber } from "../base/checks.js";
import { notElements } from "../base/errors.js";
import { type BulkInput, unwrapList } from "../base/list-view.js";
import { isArrayInput } from "../table/bulk-input.js";

/** The elements of an array, a list or any other iterable, in an array of some kind. */
export function elementsOf(values: BulkInput<unknown> | Iterable<unknown>): ArrayLike<unknown> {
  const input: unknown = unwrapList(values as BulkInput<unknown>);
  if (isArrayInput(input)) return input;
  if (Symbol.iterator in Object(input)) return [...(input as Iterable<unknown>)];
  throw notElements("values must be an array or another iterable", input);
}

/** Throws unless `index` is an integer from 0 and below `end`. */
export function checkIndex(index: number, end: number): void {
  if (!Number.isInteger(index) || index < 0 || index >= end) refuseIndex(index, end);
}

function refuseIndex(index: number, end: number): void {
  const expected = end > 0 ? `an integer from 0 to ${end - 1}` : "in the list, which is empty";
  checkNumber("The index", index, false, expected);
}

/** What to write instead of passing a method more arguments than it takes. */
export const ADVICE = {
  new: "a list takes one iterable. Map or slice it first",
  pushMany: "pushMany takes one array. Call it for each, or slice the array first",
  insert: "insert takes one value. Call it for each",
  removeAt: "removeAt removes one element. Call it for each",
  binarySearch: "binarySearch takes no comparator or range, and searches the whole ascending list",
  toArray: "toArray copies the whole list. For a part, use view().slice(start, end)",
  view: "view shows the whole list. For a part, use view().subarray(start, end)",
} as const;

function notIndexed(): TypeError {
  return new TypeError("A list has no indexes: use at(i) and set(i, value), or pass list.view()");
}

/**
 * Having a `length`, a list passes for an array in `typedArray.set` and `Buffer.from`, which would
 * read it as zeros. They start at index 0, so an accessor there stops them.
 */
export function forbidIndexing(prototype: object): void {
  const guard = Object.create(Object.getPrototypeOf(prototype), {
    0: {
      get(this: { length?: number }): void {
        // Inspectors also read the prototypes, which have no length.
        if (!Object.hasOwn(this, "constructor") && this.length !== 0) throw notIndexed();
      },
      set(): never {
        throw notIndexed();
      },
    },
    // To print a diff, Jest reads every getter of every prototype, unless the prototype lists others.
    [Symbol.for("@jest/serializableProperties")]: { value: [] },
  });
  Object.setPrototypeOf(prototype, guard);
}

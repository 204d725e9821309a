// Has `console.log` print a collection or its iterator as it would the built-in's.
import { type Builtin, type Collection, copyAs } from "./builtin.js";
import { defineMethod } from "./members.js";

interface InspectOptions {
  readonly maxArrayLength?: number | null;
  stylize(text: string, style: string): string;
}

/** Gives the text of `value`, with `limit` items at most and `inspect` to print built-ins. */
type Print<T> = (value: T, limit: number, inspect: (sample: object) => string) => string;

const beingPrinted: object[] = [];

function definePrinting<T extends object>(
  prototype: object,
  nameOf: (value: T) => string,
  print: Print<T>,
): void {
  function custom(
    this: T,
    depth: number | null,
    options: InspectOptions,
    inspect: (value: unknown, options: object) => string,
  ): string {
    if (beingPrinted.includes(this)) return options.stylize("[Circular]", "special");
    if (depth !== null && depth < 0) return options.stylize(`[${nameOf(this)}]`, "special");
    beingPrinted.push(this);
    try {
      const limit = options.maxArrayLength ?? Infinity;
      return print(this, limit, (sample) => inspect(sample, { ...options, depth }));
    } finally {
      beingPrinted.pop();
    }
  }
  defineMethod(prototype, Symbol.for("nodejs.util.inspect.custom"), custom);
}

function take(items: Iterable<unknown>, limit: number): unknown[] {
  const first: unknown[] = [];
  for (const item of items) {
    if (first.length >= limit) break;
    first.push(item);
  }
  return first;
}

/** Prints the first entries, under the class's name. */
export function inspectAs(builtin: Builtin, prototype: object): void {
  const nameOf = (collection: Collection) => collection.constructor.name;
  definePrinting(prototype, nameOf, (collection, limit, inspect) => {
    // Node counts the "more items" by this property.
    const count = builtin === Array ? "length" : "size";
    const value = collection[count];
    const sample = Object.defineProperty(copyAs(builtin, take(collection, limit)), count, {
      value,
    });
    return inspect(sample).replace(/^(\w+\(\d+\) )?/, `${nameOf(collection)}(${value}) `);
  });
}

/** An iterator at the same place that moves on its own, and whether it yields pairs. */
export type Fork = (iterator: never) => [copy: object, yieldsPairs: boolean];

/** Prints what an iterator has yet to yield, and leaves it where it is. */
export function inspectIteratorAs(builtin: Builtin, prototype: object, fork: Fork): void {
  const nameOf = () => `${builtin.name} Iterator`;
  definePrinting<object>(prototype, nameOf, (iterator, limit, inspect) => {
    const [copy, yieldsPairs] = fork(iterator as never);
    // One over the limit shows that there are more. To count them would be to visit them all.
    const sample = new Map(take(copy as Iterable<unknown>, limit + 1).entries()).values();
    return inspect(sample)
      .replace("Map Iterator", yieldsPairs ? `${builtin.name} Entries` : nameOf())
      .replace(/1 more item(?=\s*}$)/, "more items");
  });
}

// Makes `console.log` print a collection or its iterator as it would the built-in's.
import { forgetConstructorRead } from "./lodash.js";
import { type Builtin, defineMethod } from "./members.js";

interface InspectOptions {
  readonly maxArrayLength?: number | null;
  stylize(text: string, style: string): string;
}

/** Gives the text of `value`, with `limit` items at most and `inspect` to print built-ins. */
type Print<T> = (value: T, limit: number, inspect: (sample: object) => string) => string;

/** The collections whose printing is under way, to detect cycles. Empty between calls. */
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
    // Node reads `constructor` just before it calls this.
    forgetConstructorRead();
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

function firstOf<T>(items: Iterable<T>, limit: number): T[] {
  const first: T[] = [];
  for (const item of items) {
    if (first.length >= limit) break;
    first.push(item);
  }
  return first;
}

function classNameOf(collection: object): string {
  const { name } = collection.constructor;
  forgetConstructorRead();
  return name;
}

/** Gives what a built-in would hold in place of a collection, if that is not what it yields. */
export type ItemsOf<T> = (collection: T) => Iterable<unknown> & { readonly size: number };

/** Prints the first entries, under the class's name. */
export function inspectAs<T>(builtin: Builtin, prototype: T & object, itemsOf?: ItemsOf<T>): void {
  definePrinting<T & Set<never>>(prototype, classNameOf, (collection, limit, inspect) => {
    const items = itemsOf?.(collection) ?? collection;
    const sample = new builtin(firstOf(items, limit) as never[]);
    // Node counts the "more items" by `size`.
    defineMethod(sample, "size", items.size);
    return inspect(sample).replace(/\w+\(\d+\)/, `${classNameOf(collection)}(${collection.size})`);
  });
}

/** Prints the first elements, as a typed array does. */
export function inspectAsList(prototype: object): void {
  definePrinting<unknown[] | Set<unknown>>(prototype, classNameOf, (list, limit, inspect) => {
    const length = "size" in list ? list.size : list.length;
    // Node looks at one element more than it prints.
    const sample = Object.assign(firstOf(list, limit + 1), { length });
    return `${classNameOf(list)}(${length}) ${inspect(sample)}`;
  });
}

export interface IteratorClass {
  readonly prototype: object;
  /** An iterator at the same place that moves on its own, and whether it yields pairs. */
  fork(iterator: never): [copy: object, yieldsPairs: boolean];
}

/** Prints what an iterator has yet to yield, and leaves it where it is. */
export function inspectIteratorAs({ name }: Builtin, Iterator: IteratorClass): void {
  const nameOf = () => `${name} Iterator`;
  definePrinting<object>(Iterator.prototype, nameOf, (iterator, limit, inspect) => {
    const [copy, yieldsPairs] = Iterator.fork(iterator as never);
    // One over the limit shows that there are more. To count them would be to visit them all.
    return inspect(new Map(firstOf(copy as Iterable<unknown>, limit + 1).entries()).values())
      .replace("Map Iterator", yieldsPairs ? `${name} Entries` : nameOf())
      .replace(/1 (more item)(?=\s*}$)/, "$1s");
  });
}

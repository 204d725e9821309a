// What makes a collection pass for a built-in with the language, consoles and test runners.
import { checkFunction, checkObject } from "../base/checks.js";

type Builtin = MapConstructor | SetConstructor;
type Collection = Iterable<never> & { readonly size: number };
type Inspect = (value: unknown, options: object) => string;
interface InspectOptions {
  readonly maxArrayLength?: number | null;
  stylize(text: string, style: string): string;
}

function copyAs(builtin: Builtin, items: Iterable<never>): object {
  return new (builtin as SetConstructor)(items);
}

/**
 * Describes `contents`, every instance's one own property: a getter for a built-in copy. With only
 * private fields, any two instances would be deeply equal and `structuredClone` would give `{}`.
 */
export function contentsAs(builtin: Builtin): PropertyDescriptor {
  return {
    enumerable: true,
    configurable: true,
    get(this: Collection) {
      return copyAs(builtin, this);
    },
  };
}

const beingInspected: Collection[] = [];

/** Has `console.log` print the first entries as it would a built-in's, under the class's name. */
export function inspectAs(builtin: Builtin, prototype: object): void {
  function print(
    this: Collection,
    depth: number | null,
    options: InspectOptions,
    inspect: Inspect,
  ) {
    const { name } = this.constructor;
    if (beingInspected.includes(this)) return options.stylize("[Circular]", "special");
    if (depth !== null && depth < 0) return options.stylize(`[${name}]`, "special");
    const first: never[] = [];
    for (const item of this) {
      if (first.length >= (options.maxArrayLength ?? Infinity)) break;
      first.push(item);
    }
    // Node counts the "more items" by `size`.
    const sample = Object.defineProperty(copyAs(builtin, first), "size", { value: this.size });
    beingInspected.push(this);
    try {
      return inspect(sample, { ...options, depth }).replace(/\w+\(\d+\)/, `${name}(${this.size})`);
    } finally {
      beingInspected.pop();
    }
  }
  defineMethod(prototype, Symbol.for("nodejs.util.inspect.custom"), print);
}

export function defineMethod(prototype: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

function defineTag(prototype: object, value: string): void {
  Object.defineProperty(prototype, Symbol.toStringTag, { value, configurable: true });
}

/** Gives a class and its iterator what class syntax cannot: the standard's tags and ancestry. */
export function conformTo(builtin: Builtin, prototype: object, iteratorPrototype: object): void {
  const { getPrototypeOf } = Object;
  Object.setPrototypeOf(iteratorPrototype, getPrototypeOf(getPrototypeOf([].values())));
  Reflect.deleteProperty(iteratorPrototype, "constructor");
  defineTag(iteratorPrototype, `${builtin.name} Iterator`);
  defineTag(prototype, builtin.name);
  inspectAs(builtin, prototype);
}

/** Checks a `forEach` callback and binds its `this`: a plain call is faster than `call` or `apply`. */
export function withThis<Callback extends (...args: never[]) => void>(
  callback: Callback,
  thisArg: unknown,
): Callback {
  checkFunction("The callback", callback);
  return thisArg === undefined ? callback : Function.prototype.bind.call(callback, thisArg);
}

// As the standard says, constructors add through `add` and `set`, which a subclass may override.

export function addAll<K>(set: { add(key: K): unknown }, keys: Iterable<K>): void {
  const { add } = set;
  checkFunction("add", add);
  for (const key of keys) add.call(set, key);
}

export function setAll<K, V>(map: object, entries: Iterable<readonly [K, V]>): void {
  const { set } = map as Map<K, V>;
  checkFunction("set", set);
  for (const entry of entries) {
    checkObject("An entry", entry);
    set.call(map, entry[0], entry[1]);
  }
}

// What makes a set or map pass for a built-in, with the language and with the tools that people use.
import { checkFunction, checkObject } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { copyAs } from "./likeness/builtin.js";
import { serveJest } from "./likeness/jest.js";
import { defineToJson } from "./likeness/json.js";
import { defineMethod, defineTag } from "./likeness/members.js";
import { type Fork, inspectAs, inspectIteratorAs } from "./likeness/printing.js";
import { serveVue } from "./likeness/vue.js";

export { defineMethod, inspectAs };

type SetOrMap = SetConstructor | MapConstructor;
type Refillable = Set<never> & { clone(): Refillable };

/**
 * Describes `contents`, every instance's one own property: a built-in copy. With only private
 * fields, any two instances would be deeply equal and `structuredClone` would give `{}`. lodash
 * clones by assigning it.
 */
export function contentsAs(builtin: SetOrMap): PropertyDescriptor {
  const fill: (collection: Refillable, items: never[]) => void = builtin === Set ? addAll : setAll;
  return {
    enumerable: true,
    configurable: true,
    get(this: Refillable) {
      return copyAs(builtin, this);
    },
    set(this: Refillable, contents: Iterable<never>) {
      const items = [...contents];
      // A trial, so that an item that is refused costs no entry.
      if (this.size > 0) fill(this.clone(), items);
      this.clear();
      fill(this, items);
    },
  };
}

/** Gives a class and its iterator the standard's tags and ancestry, and what tools look for. */
export function conformTo(
  builtin: SetOrMap,
  prototype: object,
  iteratorPrototype: object,
  fork?: Fork,
): void {
  const { getPrototypeOf } = Object;
  Object.setPrototypeOf(iteratorPrototype, getPrototypeOf(getPrototypeOf([].values())));
  Reflect.deleteProperty(iteratorPrototype, "constructor");
  defineTag(iteratorPrototype, `${builtin.name} Iterator`);
  if (fork) inspectIteratorAs(builtin, iteratorPrototype, fork);
  defineTag(prototype, builtin.name);
  inspectAs(builtin, prototype);
  defineToJson(builtin, prototype, ({ contents }) => contents);
  serveJest(prototype);
  serveVue(prototype);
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
  if (!(Symbol.iterator in Object(entries))) {
    throw wrongType("Expected an iterable, such as Object.entries(object)", entries);
  }
  for (const entry of entries) {
    checkObject("An entry", entry);
    set.call(map, entry[0], entry[1]);
  }
}

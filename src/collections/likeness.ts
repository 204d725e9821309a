// What makes a set or map pass for a built-in, with the language and with the tools that people use.
import { checkFunction, checkObject } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import type { Builtin } from "./likeness/builtin.js";
import { defineToJson } from "./likeness/json.js";
import { defineMethod, defineTag } from "./likeness/members.js";
import { type IteratorClass, inspectAs } from "./likeness/printing.js";
import { inspectIteratorAs, serveJest } from "./likeness/server-tools.js";
import { callOnMapProxy, callOnProxy, serveVue } from "./likeness/vue.js";

type Refillable = Set<never> & { clone(): Refillable };

/**
 * Call it after a set's class. It returns the descriptor of `contents`, for the constructor to
 * define.
 */
export function passForSet(prototype: { values: unknown }): PropertyDescriptor {
  defineMethod(prototype, "keys", prototype.values);
  defineMethod(prototype, Symbol.iterator, prototype.values);
  serveVue(prototype, callOnProxy);
  return passFor(Set, prototype, addAll);
}

/** `passForSet` for a map. */
export function passForMap(prototype: { entries: unknown }): PropertyDescriptor {
  defineMethod(prototype, Symbol.iterator, prototype.entries);
  serveVue(prototype, callOnMapProxy);
  return passFor(Map, prototype, setAll);
}

export function passForIterator(builtin: Builtin, Iterator: IteratorClass): void {
  const { getPrototypeOf } = Object;
  Object.setPrototypeOf(Iterator.prototype, getPrototypeOf(getPrototypeOf([].values())));
  Reflect.deleteProperty(Iterator.prototype, "constructor");
  defineTag(Iterator.prototype, `${builtin.name} Iterator`);
  inspectIteratorAs(builtin, Iterator);
}

function passFor(
  builtin: Builtin,
  prototype: object,
  fill: (collection: Refillable, items: never[]) => void,
): PropertyDescriptor {
  defineTag(prototype, builtin.name);
  inspectAs(builtin, prototype);
  defineToJson(builtin, prototype, ({ contents }) => contents);
  serveJest(prototype);
  // Every instance's one own property, a built-in copy. With only private fields, any two would be
  // deeply equal and `structuredClone` would give `{}`. lodash clones by assigning it.
  return {
    enumerable: true,
    configurable: true,
    get(this: Refillable) {
      return new builtin(this);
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

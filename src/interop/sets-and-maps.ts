// What makes a set or map pass for a built-in, with the language and with the tools that people use.
import { addAll, setAll } from "../base/iteration.js";
import type { Builtin } from "./builtin.js";
import { defineToJson } from "./json.js";
import { defineMethod, defineTag } from "./members.js";
import { type IteratorClass, inspectAs } from "./printing.js";
import { inspectIteratorAs, serveJest } from "./server-tools.js";
import { callOnMapProxy, callOnProxy, serveVue } from "./vue.js";

type Refillable = Set<never> & { clone(): Refillable };

/**
 * Call it after a set's class. It returns the descriptor of `contents`, for the constructor to
 * define.
 */
export function installSetInterop(prototype: { values: unknown }): PropertyDescriptor {
  defineMethod(prototype, "keys", prototype.values);
  defineMethod(prototype, Symbol.iterator, prototype.values);
  serveVue(prototype, callOnProxy);
  return passFor(Set, prototype, addAll);
}

/** `installSetInterop` for a map. */
export function installMapInterop(prototype: { entries: unknown }): PropertyDescriptor {
  defineMethod(prototype, Symbol.iterator, prototype.entries);
  serveVue(prototype, callOnMapProxy);
  return passFor(Map, prototype, setAll);
}

export function installIteratorInterop(builtin: Builtin, Iterator: IteratorClass): void {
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

// Makes a set or map work like a built-in, in the language and in the tools that people use.
import { addAll, setAll } from "../base/iteration.js";
import { defineToJson } from "./json.js";
import { forgetConstructorRead } from "./lodash.js";
import { type Builtin, defineMethod, defineTag, installJestInterop } from "./members.js";
import { type IteratorClass, inspectAs, inspectIteratorAs } from "./printing.js";
import { callOnMapProxy, callOnProxy, installVueInterop } from "./vue.js";

type Collection = Set<never> & { clone(): Collection };

/**
 * Call it after a set's class. It returns the descriptor of `contents`, for the constructor to
 * define.
 */
export function installSetInterop(prototype: { values: unknown }): PropertyDescriptor {
  defineMethod(prototype, "keys", prototype.values);
  defineMethod(prototype, Symbol.iterator, prototype.values);
  installVueInterop(prototype, callOnProxy);
  return installCommonInterop(Set, prototype, addAll);
}

/** `installSetInterop` for a map. */
export function installMapInterop(prototype: { entries: unknown }): PropertyDescriptor {
  defineMethod(prototype, Symbol.iterator, prototype.entries);
  installVueInterop(prototype, callOnMapProxy);
  return installCommonInterop(Map, prototype, setAll);
}

export function installIteratorInterop(builtin: Builtin, Iterator: IteratorClass): void {
  const { getPrototypeOf } = Object;
  Object.setPrototypeOf(Iterator.prototype, getPrototypeOf(getPrototypeOf([].values())));
  Reflect.deleteProperty(Iterator.prototype, "constructor");
  defineTag(Iterator.prototype, `${builtin.name} Iterator`);
  inspectIteratorAs(builtin, Iterator);
}

function installCommonInterop(
  builtin: Builtin,
  prototype: object,
  fill: (collection: Collection, items: never[]) => void,
): PropertyDescriptor {
  defineTag(prototype, builtin.name);
  inspectAs(builtin, prototype);
  defineToJson(builtin, prototype, ({ contents }) => contents);
  installJestInterop(prototype);
  // Every instance's one own property, a built-in copy. With only private fields, any two would be
  // deeply equal and `structuredClone` would give `{}`. lodash clones by assigning it.
  return {
    enumerable: true,
    configurable: true,
    get(this: Collection) {
      forgetConstructorRead();
      return new builtin(this);
    },
    set(this: Collection, contents: Iterable<never>) {
      const items = [...contents];
      // Try a clone first, so that an invalid item throws before any entry is lost.
      if (this.size > 0) fill(this.clone(), items);
      this.clear();
      fill(this, items);
    },
  };
}

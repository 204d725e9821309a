// The collections that are no built-in, such as caches and lists. They compare, print and clone by
// their contents.

import { defineToJson } from "./json.js";
import { type Cloneable, installCloning } from "./lodash.js";
import { defineMethod, installJestInterop } from "./members.js";
import { type ItemsOf, inspectAs, inspectAsList } from "./printing.js";

export { Cloneable } from "./lodash.js";

/**
 * Call it after a class that extends `Cloneable`. It returns the descriptor of `contents`, for the
 * constructor to define.
 *
 * A list, whose built-in is `Array`, has a `toJSON` of its own.
 *
 * `copy` must start by constructing the class. It gives that instance the options and state of
 * `original`, with the values in `contents`: a clone of the original's, perhaps a deep one.
 */
export function installInterop<T extends Cloneable & Iterable<unknown>, Contents = never>(
  builtin: SetConstructor | MapConstructor | ArrayConstructor,
  prototype: T,
  copy: (original: T, contents: Contents) => unknown,
  itemsOf?: ItemsOf<T>,
): PropertyDescriptor {
  const recordRead = installCloning(prototype, copy);
  // Vue leaves such an object out of its proxies, which have no private fields.
  defineMethod(prototype, "__v_skip", true);
  const Keyed = builtin as MapConstructor;
  if (builtin !== Array && !Object.hasOwn(prototype, "toJSON"))
    defineToJson(Keyed, prototype, withPlainContents);
  if (builtin === Array) inspectAsList(prototype);
  else inspectAs(Keyed, prototype, itemsOf);
  installJestInterop(prototype);
  return {
    enumerable: true,
    configurable: true,
    get(this: T) {
      const items = (itemsOf?.(this) ?? this) as Iterable<never>;
      const contents = builtin === Array ? [...items] : new Keyed(items);
      recordRead(this, contents);
      return contents;
    },
  };
}

/** What prints as `collection` would with no `toJSON`: its class's name, and its properties. */
function withPlainContents(collection: object): object {
  const printable = { ...collection };
  defineMethod(printable, "constructor", collection.constructor);
  return printable;
}

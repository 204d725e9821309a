// Caches, lists and queues: they compare, print and clone by their contents, but pass for no built-in.

import { defineToJson } from "./json.js";
import { defineMethod } from "./members.js";
import { inspectAs, inspectAsList } from "./printing.js";
import { serveJest } from "./server-tools.js";

/** The object that the next constructor is to fill in, in place of a new one. */
let shell: object | undefined;

/**
 * lodash clones an object that is no built-in by making a shell with its prototype, and assigning
 * it a clone of each property. Only a constructor can give that shell private fields, and only if
 * its base class hands the shell over as `this`.
 */
export class Cloneable {
  constructor() {
    const adopted = shell;
    if (adopted === undefined) return;
    shell = undefined;
    // biome-ignore lint/correctness/noConstructorReturn: it is the purpose of this class
    return adopted;
  }
}

/** Deeper than collections nest in one another. */
const MOST_REMEMBERED = 64;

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
  builtin: MapConstructor | ArrayConstructor,
  prototype: T,
  copy: (original: T, contents: Contents) => unknown,
): PropertyDescriptor {
  // A clone of `contents` has no options. But lodash reads the property, clones what is in it and
  // then assigns it, so a shell's original is the last that was read and is not yet cloned.
  const read: WeakRef<T>[] = [];
  Object.defineProperty(prototype, "contents", {
    configurable: true,
    set(this: object, contents: Contents) {
      const original = read.pop()?.deref();
      if (original?.constructor !== this.constructor) {
        throw new TypeError(`This is not a real ${this.constructor.name}: construct one`);
      }
      shell = this;
      try {
        copy(original as T, contents);
      } finally {
        shell = undefined;
      }
    },
  });
  // Vue leaves such an object out of its proxies, which have no private fields.
  defineMethod(prototype, "__v_skip", true);
  if (builtin === Map && !Object.hasOwn(prototype, "toJSON"))
    defineToJson(Map, prototype, withPlainContents);
  if (builtin === Array) inspectAsList(prototype);
  else inspectAs(Map, prototype);
  serveJest(prototype);
  return {
    enumerable: true,
    configurable: true,
    get(this: T) {
      if (read.push(new WeakRef(this)) > MOST_REMEMBERED) read.shift();
      return builtin === Array ? [...this] : new Map(this as Iterable<never>);
    },
  };
}

/** What prints as `collection` would with no `toJSON`: its class's name, and its properties. */
function withPlainContents(collection: object): object {
  const printable = { ...collection };
  defineMethod(printable, "constructor", collection.constructor);
  return printable;
}

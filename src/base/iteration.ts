// The steps that the standard gives to every collection's constructor and `forEach`.
import { checkFunction, checkObject } from "./checks.js";
import { wrongType } from "./errors.js";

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

// The steps that the standard gives to every collection's constructor and `forEach`.
import { checkFunction, checkObject } from "./checks.js";
import { notElements } from "./errors.js";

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
  checkIterable(keys, "an array");
  for (const key of keys) add.call(set, key);
}

export function setAll<K, V>(map: object, entries: Iterable<readonly [K, V]>): void {
  const { set } = map as Map<K, V>;
  checkFunction("set", set);
  checkIterable(entries, "Object.entries(object)");
  for (const entry of entries) {
    checkObject("An entry", entry);
    set.call(map, entry[0], entry[1]);
  }
}

export function checkIterable(items: unknown, example: string): void {
  if (Symbol.iterator in Object(items)) return;
  const error = notElements(`Expected an iterable, such as ${example}`, items);
  if (typeof items === "number") error.message += `: for room, call ensureCapacity(${items})`;
  throw error;
}

// A built-in holds byte arrays and tuples by identity, so its `has` misses every key that a set of ours hands
// out, and its `size` counts equal arrays twice. The set methods read it by contents first.
import { defineMethod } from "../interop/members.js";
import type { KeyStorage } from "../kinds/storage.js";
import { SOURCE } from "../snapshot/contents.js";
import type { SetLike } from "./set-algebra.js";

type SetClass = new (keys: never[]) => SetLike<never>;

// biome-ignore format: two lines read better than seven
const SET_METHODS = [
  "union", "intersection", "difference", "symmetricDifference",
  "isSubsetOf", "isSupersetOf", "isDisjointFrom",
];

type KeysClass = new () => Pick<KeyStorage<unknown>, "stage">;

export function readBuiltinsByContents(Class: SetClass, Keys: KeysClass): void {
  for (const name of SET_METHODS) {
    const method = Class.prototype[name];
    const methods = {
      [name](other: SetLike<unknown>): unknown {
        const storage = new Keys();
        return method.call(
          this,
          byContents(other, Class, (key) => storage.stage(key)),
        );
      },
    };
    defineMethod(Class.prototype, name, methods[name]);
  }
}

/** By the tag, which also knows the built-ins of another realm. Ours have it too, and can be saved. */
function holdsByIdentity(other: SetLike<unknown>): boolean {
  return /^.object (Set|Map).$/.test(Object.prototype.toString.call(other)) && !(SOURCE in other);
}

/** `other` as a set of `Class` must read it. `isKey` tells what that class can hold. */
export function byContents(
  other: SetLike<unknown>,
  Class: SetClass,
  isKey: (key: unknown) => boolean,
): SetLike<unknown> {
  if (!holdsByIdentity(other)) return other;
  const keys: unknown[] = [];
  const others: unknown[] = [];
  for (const key of other.keys() as IterableIterator<unknown>)
    (isKey(key) ? keys : others).push(key);
  const distinct = new Class(keys as never[]);
  return {
    size: distinct.size + others.length,
    has: (key) => distinct.has(key as never),
    *keys() {
      yield* distinct.keys() as IterableIterator<unknown>;
      yield* others;
    },
  };
}

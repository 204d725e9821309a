import { installInterop } from "../interop/other-collections.js";
import type { ItemsOf } from "../interop/printing.js";
import { type FrozenCollection, TABLE } from "./collection.js";

/** `installInterop` for a family of frozen classes. Nothing changes a table, so a copy uses the same. */
export function installFrozenInterop<T extends FrozenCollection<string> & Iterable<unknown>>(
  builtin: SetConstructor | MapConstructor | ArrayConstructor,
  prototype: T,
  itemsOf?: ItemsOf<T>,
): PropertyDescriptor {
  const copy = (original: T) => Reflect.construct(original.constructor, [original[TABLE]]);
  return installInterop(builtin, prototype, copy, itemsOf);
}

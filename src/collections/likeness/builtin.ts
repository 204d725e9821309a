/** The built-in that a class passes for. */
export type Builtin = MapConstructor | SetConstructor | ArrayConstructor;

/** A set, map, cache, list or queue: its iterator yields what its built-in's does. */
export type Collection = Iterable<unknown> & { readonly size?: number; readonly length?: number };

export type Method = (this: never, ...args: never[]) => unknown;

export function copyAs(builtin: Builtin, items: Iterable<unknown>): object {
  return builtin === Array ? [...items] : new (builtin as SetConstructor)(items);
}

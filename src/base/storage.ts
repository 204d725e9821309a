export type Role = "key" | "value";

/**
 * Everything that a copy needs: plain data and typed arrays, in objects and arrays. Each class
 * declares its own, and `restore` takes what the same class's `state` gave.
 */
export type State = object;

/** What a table keeps in step with its entries. */
export interface Storage {
  readonly byteLength: number;
  /** Takes what it needs from the options of a new collection. */
  configure?(options: unknown, role: Role): void;
  /** Makes room for exactly `capacity` entries, keeping the first `end`. Fails whole, if at all. */
  resize(capacity: number, end: number): void;
  /** Moves `count` entries down to `to`, over holes. */
  move(to: number, from: number, count: number): void;
  /** Lets go of whatever `count` entries keep alive. */
  release(from: number, count: number): void;
}

/** All typed arrays have the members that copying uses, so one type stands for them all. */
export type AnyTypedArray = Int32Array;

/** Copies a state, with `copy` for its typed arrays. An array in an array holds a user's values. */
export function copyState<T>(
  state: T,
  copy: (array: AnyTypedArray) => AnyTypedArray = (array) => array.slice(),
): T {
  if (ArrayBuffer.isView(state)) return copy(state as T & AnyTypedArray) as T;
  if (Array.isArray(state)) {
    return state.map((page) => (Array.isArray(page) ? page.slice() : copy(page))) as T;
  }
  if (typeof state !== "object") return state;
  const fields = Object.entries(state as object);
  return Object.fromEntries(fields.map(([name, field]) => [name, copyState(field, copy)])) as T;
}

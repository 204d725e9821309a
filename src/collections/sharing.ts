import { typedArrayName } from "../base/bytes.js";
import { VERSION } from "../base/version.js";
import type { State } from "../kinds/storage.js";
import type { AnyTable } from "../table/any-table.js";

/** A collection in shared memory. Send it with `postMessage` and give it to `attach`. */
export interface SharedHandle<Class extends string = string> {
  /** The version of `unboxed` that made it, and the only one that can attach it. */
  readonly unboxed: string;
  /** The class that can attach it. */
  readonly className: Class;
  /** Private to that version. */
  readonly state: unknown;
}

type AnyTypedArray = Int32Array;
type SharedArrayClass = new (buffer: SharedArrayBuffer) => AnyTypedArray;

/** Copies a state, with `copy` for its typed arrays. An array in an array holds a user's values. */
function copyState<T>(state: T, copy: (array: AnyTypedArray) => AnyTypedArray): T {
  if (ArrayBuffer.isView(state)) return copy(state as unknown as AnyTypedArray) as T;
  if (Array.isArray(state)) {
    return state.map((page) => (Array.isArray(page) ? page.slice() : copy(page))) as T;
  }
  if (typeof state !== "object") return state;
  const fields = Object.entries(state as object);
  return Object.fromEntries(fields.map(([name, field]) => [name, copyState(field, copy)])) as T;
}

export function copyTable(source: AnyTable, target: AnyTable): void {
  target.restore(copyState(source.state(), (array) => array.slice()));
}

export function shareTable<Class extends string>(
  table: AnyTable,
  className: Class,
): SharedHandle<Class> {
  if (typeof SharedArrayBuffer === "undefined") {
    throw new TypeError("Sharing needs SharedArrayBuffer: the page must be cross-origin isolated");
  }
  const state = copyState(table.state(), (array) => {
    const shared = new (array.constructor as SharedArrayClass)(
      new SharedArrayBuffer(array.byteLength),
    );
    shared.set(array);
    return shared;
  });
  return { unboxed: VERSION, className, state };
}

export function attachTable(handle: SharedHandle, table: AnyTable, className: string): void {
  const expected = `a handle from ${className} of unboxed ${VERSION}`;
  if (!handle?.state) throw new TypeError(`Expected ${expected}: get one from share()`);
  if (handle.unboxed !== VERSION || handle.className !== className) {
    throw new TypeError(
      `Expected ${expected}, not from ${handle.className} of version ${handle.unboxed}`,
    );
  }
  if (!typedArrayName((handle.state as { index?: State }).index?.slots)) {
    throw new TypeError("The handle has lost its memory: send it with postMessage, not as JSON");
  }
  table.restore(handle.state as State);
  table.makeReadOnly();
}

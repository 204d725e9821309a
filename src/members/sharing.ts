import { type AnyTypedArray, copyState } from "../base/storage.js";
import { VERSION } from "../base/version.js";
import { BACKING, type SharableBacking } from "./backing.js";
import type { Backed } from "./collection.js";

/** A collection in shared memory. Send it with `postMessage` and give it to `attach`. */
export interface SharedHandle<Class extends string = string> {
  /** The version of `unboxed` that made it, and the only one that can attach it. */
  readonly unboxed: string;
  /** The class that can attach it. */
  readonly className: Class;
  /** Private to that version. */
  readonly state: unknown;
}

type Sharable = Backed<SharableBacking>;

/** The member of the collections that threads can share. */
export abstract class SharingMembers<Name extends string> {
  /** Copies the collection into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<Name> {
    const backing = (this as this & Sharable)[BACKING]();
    return handleOf(backing.className as Name, backing.state());
  }
}

/** @internal */
export function handleOf<Name extends string>(
  className: Name,
  contents: object,
): SharedHandle<Name> {
  if (typeof SharedArrayBuffer === "undefined") {
    throw new TypeError("Sharing needs SharedArrayBuffer: the page must be cross-origin isolated");
  }
  // JSON would turn every array into an object, so one more shows whether they have survived.
  const state = copyState({ probe: new Int32Array(0), contents }, toShared);
  return { unboxed: VERSION, className, state };
}

function toShared(array: AnyTypedArray): AnyTypedArray {
  const Class = array.constructor as new (buffer: SharedArrayBuffer) => AnyTypedArray;
  const shared = new Class(new SharedArrayBuffer(array.byteLength));
  shared.set(array);
  return shared;
}

/**
 * The body of a static `attach`, which each class declares with its own types.
 * @internal
 */
export function attached<C extends Sharable>(empty: C, handle: SharedHandle): C {
  const backing = empty[BACKING]();
  backing.attach(stateOf(handle, backing.className));
  return empty;
}

/**
 * The shared copy of what `handleOf` was given. Throws unless `handle` is for this class.
 * @internal
 */
export function stateOf(handle: SharedHandle, className: string): object {
  const expected = `a handle from ${className} of unboxed ${VERSION}`;
  if (!handle?.state) throw new TypeError(`Expected ${expected}: get one from share()`);
  if (handle.unboxed !== VERSION || handle.className !== className) {
    throw new TypeError(
      `Expected ${expected}, not from ${handle.className} of version ${handle.unboxed}`,
    );
  }
  const { probe, contents } = handle.state as { probe: unknown; contents: object };
  if (!ArrayBuffer.isView(probe)) {
    throw new TypeError("The handle has lost its memory: send it with postMessage, not as JSON");
  }
  return contents;
}

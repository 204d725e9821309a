// What the rest of the library knows of the frozen collections: how to tell their files, and how to
// save and load one.
import { className } from "./kind-ids.js";

/** The last byte of the magic, "F", where an ordinary file has 0. */
export const FROZEN_MARK = 70;
export const MARK_AT = 7;

/** The kind of an interner's values. The other kinds have the ids that they have in ordinary files. */
export const ID_KIND = 64;

/** The frozen class with these kinds. */
export function frozenClassName(keyId: number, valueId: number): string {
  const name =
    valueId === ID_KIND
      ? className(keyId, 0).replace("Set", "Interner")
      : className(keyId, valueId);
  return name.replace(/^[A-Z]/, "Frozen$&");
}

/** Opens the bytes of one frozen class. */
export interface Opener<Collection> {
  /** Throws unless `start` begins such a file of `length` bytes. Returns the count of its keys. */
  checkHeader(start: Uint8Array, length: number): number;
  open(bytes: Uint8Array): Collection;
}

/** A frozen collection's own bytes, which are no copy, and the count of its keys. */
export interface FrozenBytes {
  readonly bytes: Uint8Array;
  readonly count: number;
}

// Registered symbols, so that `unboxed/node` serves the collections of every installed copy.

/** Names the getter of a collection's `FrozenBytes`. */
export const FROZEN_BYTES: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.frozenBytes");
/** Names the static method that starts a load: `(options) => Opener`. */
export const OPENER: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.opener");

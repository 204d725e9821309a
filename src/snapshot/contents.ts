// How a collection and the saved format meet. Neither knows the other's layout.
import type { Serializer } from "../serializers/serializer.js";
import type { Block } from "./block.js";

/** What a header says a file holds, and the serializer of values that need one. */
export interface Kinds {
  readonly keyId: number;
  readonly valueId: number;
  readonly serializer?: Serializer<unknown>;
}

/** A collection being saved, as it was when the save began. */
export interface Source extends Kinds {
  readonly count: number;
  /** Appends the next entry. Throws `changedWhileSaving()` if the collection has been written to. */
  saveNext(block: Block): void;
}

/** An empty collection being loaded. */
export interface Sink extends Kinds {
  /** Told the count first, once it is known to fit the input. */
  expect(count: number): void;
  /** Takes from 1 to `most` entries, stopping at the end of the block, and returns how many. */
  loadSome(block: Block, most: number): number;
}

// Registered symbols, so that `unboxed/node` serves the collections of every installed copy.

/** Names the method that starts a save: `(options) => Source`. */
export const SOURCE: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.source");
/** Names the static method that starts a load: `(options) => [an empty instance, its Sink]`. */
export const SINK: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.sink");

export function changedWhileSaving(): Error {
  return new Error("The collection changed while it was being saved");
}

// The cold members of every collection are written once, in this folder, over the interfaces below.
//
// A public class keeps its own hot paths. For the rest it
// 1. has the methods `[BACKING]`, which gives its private state as a `Backing`, and `[BLANK]`;
// 2. merges the members' types into its own: `interface Int32List extends CollectionMembers<…> {}`;
// 3. calls `mixIn` after its definition, before it installs its interop.
// They are copied, not inherited, because a built-in's prototype has no parent but `Object.prototype`.
import type { State } from "../base/storage.js";
import type { Sink, Source } from "../snapshot/contents.js";

/** Names the method that gives a collection's `Backing`. It throws for any other receiver. */
export const BACKING: unique symbol = /* @__PURE__ */ Symbol("backing");
/** Names the method that makes an empty collection to copy into: of the base class, not a subclass. */
export const BLANK: unique symbol = /* @__PURE__ */ Symbol("blank");

/** What holds the contents of any collection: a hash table, a tree, a list, a cache or a heap. */
export interface Backing {
  /** Makes this, which is new, a copy of the backing of another collection of the same class. */
  copyFrom(source: this): void;
  /** Starts a save. `options` are the user's, and may have a serializer for the values. */
  source(options: unknown): Source;
  /** Starts a load into this, which is new. */
  sink(options: unknown): Sink;
}

/** The backing of a collection with keys. Bulk input has been unwrapped if it was a list, but not checked. */
export interface LookupBacking extends Backing {
  readonly size: number;
  readonly byteLength: number;
  hasMany(keys: ArrayLike<unknown>, out: Uint8Array | undefined): Uint8Array;
  keysArray(): ArrayLike<unknown>;
  reserve(capacity: number): void;
  trim(): void;
}

/** The backing of a set or a map. */
export interface KeyedBacking extends LookupBacking {
  deleteMany(keys: ArrayLike<unknown>): number;
}

export interface SetBacking extends KeyedBacking {
  has(key: unknown): boolean;
  insert(key: unknown): unknown;
  remove(key: unknown): boolean;
  /** Whether `test` holds for some key. As an iterator does, it sees changes made along the way. */
  someKey(test: (key: unknown) => unknown): boolean;
  addMany(keys: ArrayLike<unknown>): number;
}

export interface MapBacking extends KeyedBacking {
  getMany(keys: ArrayLike<unknown>, fallback: unknown, out: unknown): ArrayLike<unknown>;
  setMany(keys: ArrayLike<unknown>, values: ArrayLike<unknown>): void;
  valuesArray(): ArrayLike<unknown>;
}

/** A backing that other threads can read. */
export interface SharableBacking {
  readonly className: string;
  /** A view of the contents, not a copy. */
  state(): State;
  /** Makes this, which is new, a read-only collection over a copy of what `state` gave. */
  attach(state: State): void;
}

type Class = { readonly prototype: object };

/** Gives `Class` the members, static ones too, that it does not define itself. The first one wins. */
export function mixIn(Class: Class, ...mixins: Class[]): void {
  for (const mixin of mixins) {
    for (let from = mixin; from !== Function.prototype; from = Object.getPrototypeOf(from)) {
      copyMissing(Class, from, Object.getOwnPropertySymbols(from));
      copyMissing(Class.prototype, from.prototype, Reflect.ownKeys(from.prototype));
    }
  }
}

function copyMissing(target: object, source: object, names: PropertyKey[]): void {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(source, name) as PropertyDescriptor;
    if (!Object.hasOwn(target, name)) Object.defineProperty(target, name, descriptor);
  }
}

import { type BulkKeys, unwrapList } from "../base/list-view.js";
import { SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { BACKING, type Backing, BLANK, type KeyedBacking, type LookupBacking } from "./backing.js";

export interface Backed<B = Backing> {
  [BACKING](): B;
}

/** Copying and saving. `Self` is the class, and `SaveOptions` are the arguments of its `toBytes`. */
export abstract class CollectionMembers<Self, SaveOptions extends unknown[] = []> {
  /** @internal */
  abstract [BACKING](): Backing;
  /** @internal */
  abstract [BLANK](): Self & Backed;

  /** A copy with the same contents, which changes on its own. */
  clone(): Self {
    const copy = this[BLANK]();
    copy[BACKING]().copyFrom(this[BACKING]());
    return copy;
  }

  /** The contents in the saved format, which every later version reads. */
  toBytes(...options: SaveOptions): Uint8Array {
    return toBytes(this[SOURCE](options[0]));
  }

  /** @internal */
  [SOURCE](options: unknown): Source {
    return this[BACKING]().source(options);
  }

  /**
   * A class whose constructor does not take `(items, options)` defines its own.
   * @internal
   */
  static [SINK](this: new (items: null, options: unknown) => Backed, options: unknown) {
    const collection = new this(null, options);
    return [collection, collection[BACKING]().sink(options)] satisfies [object, Sink];
  }
}

/**
 * The body of a static `fromBytes`, which each class declares with its own types.
 * @internal
 */
export function filledFromBytes<C extends Backed>(
  empty: C,
  bytes: Uint8Array,
  options?: unknown,
): C {
  fillFromBytes(empty[BACKING]().sink(options), bytes);
  return empty;
}

/** What every collection with keys has, even one that never deletes them. */
export abstract class LookupMembers<
  Self,
  K,
  KeyArray,
  SaveOptions extends unknown[] = [],
> extends CollectionMembers<Self, SaveOptions> {
  /** @internal */
  abstract override [BACKING](): LookupBacking;

  /** 1 for each key that is there and 0 for the others, in `out` or a new array. */
  hasMany(keys: BulkKeys<K, KeyArray>, out?: Uint8Array): Uint8Array {
    return this[BACKING]().hasMany(unwrapList<unknown>(keys), out);
  }

  /** The keys in a new array, in the order of iteration. */
  keysArray(): KeyArray {
    return this[BACKING]().keysArray() as KeyArray;
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this[BACKING]().byteLength;
  }

  /** Makes room for `capacity` entries in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    this[BACKING]().reserve(capacity);
  }

  /** Gives back the memory that the present entries do not need. */
  trim(): void {
    this[BACKING]().trim();
  }
}

/** What all sets and maps have beyond the standard. */
export abstract class KeyedMembers<
  Self,
  K,
  KeyArray,
  SaveOptions extends unknown[] = [],
> extends LookupMembers<Self, K, KeyArray, SaveOptions> {
  /** @internal */
  abstract override [BACKING](): KeyedBacking;

  /** @internal */
  static get [Symbol.species](): unknown {
    // biome-ignore lint/complexity/noThisInStatic: a subclass is its own species
    return this;
  }

  /** Removes each key, and returns how many were there. */
  deleteMany(keys: BulkKeys<K, KeyArray>): number {
    return this[BACKING]().deleteMany(unwrapList<unknown>(keys));
  }
}

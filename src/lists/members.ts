// biome-ignore-all lint/complexity/noArguments: it shows the arguments that a method would drop
import { checkCount } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { type BulkInput, LIST_VIEW } from "../base/list-view.js";
import { checkPlainLength } from "../base/plain-array.js";
import { checkNoMore, isCallbackCall } from "../base/unused-arguments.js";
import { BACKING } from "../members/backing.js";
import { type Backed, CollectionMembers } from "../members/collection.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import { sortNumbers } from "../sort/sort-numbers.js";
import { throwOnInvalid } from "../table/bulk-input.js";
import { ADVICE, elementsOf } from "./arguments.js";
import type { Elements, ListBacking } from "./backing.js";

/** The cold members of every list. `T` is an element, and `A` their typed array. */
export abstract class ListMembers<Self, T, A extends Elements<A>> extends CollectionMembers<Self> {
  /** @internal */
  abstract override [BACKING](): ListBacking<A>;
  abstract [Symbol.iterator](): ArrayIterator<T>;

  /** Appends each value, and returns the new length. If one is refused, none is appended. */
  pushMany(values: BulkInput<T> | Iterable<T>): number {
    if (!isCallbackCall(arguments)) checkNoMore(arguments, 1, ADVICE.pushMany);
    const backing = this[BACKING]();
    const { storage } = backing;
    backing.append(storage.coerce(elementsOf(values), throwOnInvalid(storage, "value")));
    return backing.length;
  }

  /** Sorts in place, ascending, with -0 before 0 and NaN last. */
  sort(): this;
  sort(compare?: unknown): this {
    if (compare !== undefined) {
      throw wrongType("sort takes no comparator (view().sort does): expected nothing", compare);
    }
    sortNumbers(this.view());
    this[BACKING]().edits++;
    return this;
  }

  /** The elements in a new typed array. */
  toArray(): A {
    checkNoMore(arguments, 0, ADVICE.toArray);
    const view: { slice(): A } = this.view();
    return view.slice();
  }

  /** The elements with no copy. It is valid until the list next grows or is trimmed. */
  view(): A {
    if (arguments.length > 0) checkNoMore(arguments, 0, ADVICE.view);
    return this[BACKING]().view();
  }

  /** The elements in a plain array, for `JSON.stringify`. */
  toJSON(): T[] {
    checkPlainLength(this[BACKING]().length, "The list");
    return [...this];
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this[BACKING]().storage.array.byteLength;
  }

  /** Makes room for `capacity` elements in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    checkCount("capacity", capacity);
    this[BACKING]().makeRoom(capacity);
  }

  /** Gives back the memory that the present elements do not need. */
  trim(): void {
    const { storage, length } = this[BACKING]();
    if (length < storage.array.length) storage.adopt(this.toArray());
  }

  /** @internal */
  [LIST_VIEW](): A {
    return this.view();
  }

  /** @internal */
  static override [SINK](this: new () => Backed): [Backed, Sink] {
    const list = new this();
    return [list, list[BACKING]().sink(undefined)];
  }
}

import type { OnInvalid, Role } from "../kinds/storage.js";
import type { Backing } from "../members/backing.js";
import type { Block } from "../snapshot/block.js";
import { changedWhileSaving, type Sink, type Source } from "../snapshot/contents.js";
import { grownCapacity } from "./growth.js";

/** Every index is an int32, as the column operations need. */
const MAX_LENGTH = 2 ** 31 - 1;

/** The typed array of some list. `A` is that type itself. */
export type Elements<A> = (Int32Array | BigInt64Array | Float64Array) & {
  set(source: A, offset: number): void;
  subarray(start: number, end: number): A;
  slice(): A;
};

/** What a list needs of the storage of its kind. */
interface ElementStorage<A> {
  readonly id: number;
  readonly array: A;
  newArray(length: number): A;
  adopt(array: A): void;
  coerce(input: ArrayLike<unknown>, onInvalid: OnInvalid): A;
  invalidError(value: unknown, role: Role): Error;
  save(index: number, block: Block): void;
  load(index: number, block: Block): void;
}

/** A list's elements: the first `length` of its storage's array. */
export class ListBacking<A extends Elements<A>, S extends ElementStorage<A> = ElementStorage<A>>
  implements Backing
{
  readonly storage: S;
  length = 0;
  /** Counts the writes, for a save under way. Appending is left out: the length shows it. */
  edits = 0;

  constructor(storage: S) {
    this.storage = storage;
  }

  /** Throws if a user has transferred the buffer of an earlier view. */
  view(): A {
    const array: { length: number; subarray(start: number, end: number): A } = this.storage.array;
    // Lists with no memory share one empty array, whose buffer a user must not get to transfer.
    if (array.length === 0 && this.length === 0) return this.storage.newArray(0);
    return array.subarray(0, this.length);
  }

  makeRoom(length: number): void {
    const { storage } = this;
    if (length <= storage.array.length) return;
    const array = storage.newArray(grownCapacity(storage.array.length, length, MAX_LENGTH));
    if (this.length > 0) array.set(this.view(), 0);
    storage.adopt(array);
  }

  append(elements: A): void {
    this.makeRoom(this.length + elements.length);
    this.storage.array.set(elements, this.length);
    this.length += elements.length;
  }

  copyFrom(source: this): void {
    this.append(source.view());
  }

  source(): Source {
    // Through the view, since a list that has lost its memory would otherwise save as zeros.
    const [count, edits] = [this.view().length, this.edits];
    let index = 0;
    return {
      keyId: 0,
      valueId: this.storage.id,
      count,
      saveNext: (block) => {
        if (this.length !== count || this.edits !== edits) throw changedWhileSaving();
        this.storage.save(index++, block);
      },
    };
  }

  sink(): Sink {
    const { storage } = this;
    return {
      keyId: 0,
      valueId: storage.id,
      expect: (count) => this.makeRoom(count),
      loadSome: (block, most) => {
        let count = 0;
        do storage.load(this.length++, block);
        while (++count < most && !block.isSpent);
        return count;
      },
    };
  }
}

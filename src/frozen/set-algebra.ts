// The set methods of a frozen set. Those of the ordinary sets write to their result, and these cannot.
import { isBytes } from "../base/bytes.js";
import { byContents } from "../members/by-contents.js";
import { recordOf, type SetLike, type SetRecord } from "../members/set-algebra.js";
import { type FrozenCollection, SHAPE, TABLE } from "./collection.js";
import { each } from "./reading.js";

type SetClass = new (keys: Iterable<unknown>) => SetLike<never>;

function* filter<T>(items: Iterable<T>, test: (item: T) => unknown): Iterable<T> {
  for (const item of items) if (test(item)) yield item;
}

function* concat<T>(first: Iterable<T>, second: Iterable<T>): Iterable<T> {
  yield* first;
  yield* second;
}

function isEmpty(items: Iterable<unknown>): boolean {
  for (const _ of items) return false;
  return true;
}

export class FrozenSetAlgebra {
  private readonly set: SetRecord;
  private readonly other: SetRecord;
  /** A built-in, as `ReadonlySet` promises, unless that would hold the keys by their identity. */
  private readonly Result: SetClass;

  constructor(set: FrozenCollection<string>, other: SetLike<unknown>) {
    const [table, { keys }] = [set[TABLE], set[SHAPE]];
    const hasByteKeys = "hasSlice" in set;
    this.Result = (hasByteKeys ? set.constructor : Set) as SetClass;
    this.other = recordOf(hasByteKeys ? byContents(other, this.Result, isBytes) : other);
    this.set = {
      size: table.count,
      has: (key) => keys.find(table, key, false) >= 0,
      keys: () => each(table, keys),
    };
  }

  union(): unknown {
    return new this.Result(concat(this.set.keys(), this.other.keys()));
  }

  intersection(): unknown {
    return new this.Result(this.common());
  }

  difference(): unknown {
    return new this.Result(onlyIn(this.set, this.other));
  }

  symmetricDifference(): unknown {
    return new this.Result(concat(onlyIn(this.set, this.other), onlyIn(this.other, this.set)));
  }

  isSubset(): boolean {
    return this.set.size <= this.other.size && isEmpty(onlyIn(this.set, this.other));
  }

  isSuperset(): boolean {
    return this.set.size >= this.other.size && isEmpty(onlyIn(this.other, this.set));
  }

  isDisjoint(): boolean {
    return isEmpty(this.common());
  }

  /** It passes over the smaller set. */
  private common(): Iterable<unknown> {
    const { set, other } = this;
    return set.size <= other.size ? filter(set.keys(), other.has) : filter(other.keys(), set.has);
  }
}

function onlyIn(set: SetRecord, other: SetRecord): Iterable<unknown> {
  return filter(set.keys(), (key) => !other.has(key));
}

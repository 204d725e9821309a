import { withThis } from "../base/iteration.js";
import type { SetLike } from "../members/set-algebra.js";
import { FrozenCollection, SHAPE, TABLE } from "./collection.js";
import { installFrozenInterop } from "./interop.js";
import { arrayOf, each, eachPair } from "./reading.js";
import { FrozenSetAlgebra } from "./set-algebra.js";

/** The cold members of every frozen set. `Result` is what the set methods give. */
export abstract class FrozenSet<
  Name extends string,
  K,
  KeyArray,
  Result,
> extends FrozenCollection<Name> {
  /** @internal */
  constructor(...args: ConstructorParameters<typeof FrozenCollection>) {
    super(...args);
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The number of values. */
  get size(): number {
    return this[TABLE].count;
  }

  /** Calls `callback` for each value, in no set order. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const [table, { keys }] = [this[TABLE], this[SHAPE]];
    for (let entry = 0; entry < table.count; entry++) {
      const key = keys.get(table, entry) as K;
      visit(key, key, this);
    }
  }

  /** The values, in no set order. */
  values(): SetIterator<K> {
    return each(this[TABLE], this[SHAPE].keys) as SetIterator<K>;
  }

  /** The same as `values`. */
  keys(): SetIterator<K> {
    return this.values();
  }

  /** The same as `values`. */
  [Symbol.iterator](): SetIterator<K> {
    return this.values();
  }

  /** `[value, value]` for each value. */
  entries(): SetIterator<[K, K]> {
    const { keys } = this[SHAPE];
    return eachPair(this[TABLE], keys, keys) as SetIterator<[K, K]>;
  }

  /** The values in a new array, in the order of iteration. */
  keysArray(): KeyArray {
    return arrayOf(this[TABLE], this[SHAPE].keys) as KeyArray;
  }

  /** The same as `keysArray`. */
  valuesArray(): KeyArray {
    return this.keysArray();
  }

  /** A new set of the values in either set. */
  union(other: SetLike<K>): Result;
  union<U>(other: SetLike<U>): Set<K | U>;
  union(other: SetLike<unknown>): unknown {
    return new FrozenSetAlgebra(this, other).union();
  }

  /** A new set of the values in both sets. */
  intersection(other: SetLike<K>): Result;
  intersection<U>(other: SetLike<U>): Set<K & U>;
  intersection(other: SetLike<unknown>): unknown {
    return new FrozenSetAlgebra(this, other).intersection();
  }

  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<K>): Result;
  difference<U>(other: SetLike<U>): Set<K>;
  difference(other: SetLike<unknown>): unknown {
    return new FrozenSetAlgebra(this, other).difference();
  }

  /** A new set of the values in just one of the sets. */
  symmetricDifference(other: SetLike<K>): Result;
  symmetricDifference<U>(other: SetLike<U>): Set<K | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return new FrozenSetAlgebra(this, other).symmetricDifference();
  }

  /** Whether every value is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return new FrozenSetAlgebra(this, other).isSubset();
  }

  /** Whether every value of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return new FrozenSetAlgebra(this, other).isSuperset();
  }

  /** Whether no value is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return new FrozenSetAlgebra(this, other).isDisjoint();
  }
}

const CONTENTS = installFrozenInterop(Set, FrozenSet.prototype);

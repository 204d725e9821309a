import { type BulkKeys, unwrapList } from "../base/list-view.js";
import { BACKING, BLANK, type SetBacking } from "./backing.js";
import { type Backed, KeyedMembers } from "./collection.js";
import type { Combination, SetLike } from "./set-algebra.js";
import * as algebra from "./set-algebra.js";

/** The cold members of every set. */
export abstract class SetMembers<Self, K, KeyArray> extends KeyedMembers<Self, K, KeyArray> {
  /** @internal */
  abstract override [BACKING](): SetBacking;
  /** @internal */
  abstract override [BLANK](): Self & Backed<SetBacking>;

  /** A new set of the values in either set. Throws if `other` has one that this class cannot hold. */
  union(other: SetLike<K>): Self;
  union<U>(other: SetLike<U>): Set<K | U>;
  union(other: SetLike<unknown>): unknown {
    return combine(this, algebra.union, other);
  }

  /** A new set of the values in both sets. */
  intersection(other: SetLike<K>): Self;
  intersection<U>(other: SetLike<U>): Set<K & U>;
  intersection(other: SetLike<unknown>): unknown {
    return combine(this, algebra.intersection, other);
  }

  /** A new set of the values that are not in `other`. */
  difference(other: SetLike<unknown>): Self {
    return combine(this, algebra.difference, other);
  }

  /** A new set of the values in just one of the sets. Throws as `union` does. */
  symmetricDifference(other: SetLike<K>): Self;
  symmetricDifference<U>(other: SetLike<U>): Set<K | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return combine(this, algebra.symmetricDifference, other);
  }

  /** Whether every value is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubsetOf(this[BACKING](), other);
  }

  /** Whether every value of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSupersetOf(this[BACKING](), other);
  }

  /** Whether no value is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjointFrom(this[BACKING](), other);
  }

  /** Adds each value and returns how many were new. If one is refused, none is added. */
  addMany(values: BulkKeys<K, KeyArray>): number {
    return this[BACKING]().addMany(unwrapList<unknown>(values));
  }

  /** The same as `keysArray`. */
  valuesArray(): KeyArray {
    return this.keysArray();
  }
}

function combine<Self>(
  set: SetMembers<Self, unknown, unknown>,
  combination: Combination,
  other: SetLike<unknown>,
): Self {
  const result = set[BLANK]();
  combination(set[BACKING](), other, result[BACKING]());
  return result;
}

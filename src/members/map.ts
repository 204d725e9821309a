import { type BulkInput, type BulkKeys, unwrapList } from "../base/list-view.js";
import { BACKING, type MapBacking } from "./backing.js";
import { KeyedMembers } from "./collection.js";

/** The cold members of every map, but for `getMany`, whose type depends on the values. */
export abstract class MapMembers<
  Self,
  K,
  V,
  KeyArray,
  ValueArray,
  SaveOptions extends unknown[] = [],
> extends KeyedMembers<Self, K, KeyArray, SaveOptions> {
  /** @internal */
  abstract override [BACKING](): MapBacking;

  /** Sets each key to the value at its index. If one element is refused, nothing changes. */
  setMany(keys: BulkKeys<K, KeyArray>, values: BulkInput<V>): this {
    this[BACKING]().setMany(unwrapList<unknown>(keys), unwrapList(values));
    return this;
  }

  /** The values in a new array, in the order of iteration. */
  valuesArray(): ValueArray {
    return this[BACKING]().valuesArray() as ValueArray;
  }
}

/** The cold members of a map whose values come in plain arrays. */
export abstract class ObjectMapMembers<
  Self,
  K,
  V,
  KeyArray,
  SaveOptions extends unknown[],
> extends MapMembers<Self, K, V, KeyArray, V[], SaveOptions> {
  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F = V>(keys: BulkKeys<K, KeyArray>, fallback: F, out?: (V | F)[]): (V | F)[] {
    return this[BACKING]().getMany(unwrapList<unknown>(keys), fallback, out) as (V | F)[];
  }
}

export interface NumberMapBacking extends MapBacking {
  checkValue(value: unknown): void;
  /** `deltas` is an array, or one value for all. */
  addToMany(keys: ArrayLike<unknown>, deltas: unknown): void;
}

/** The cold members of a map to numbers or bigints, of which `V` may be a narrower type. */
export abstract class NumberMapMembers<
  Self,
  K,
  V extends Value,
  Value,
  KeyArray,
  ValueArray,
> extends MapMembers<Self, K, V, KeyArray, Narrowed<ValueArray, Value, V>> {
  /** @internal */
  abstract override [BACKING](): NumberMapBacking;

  /** The value of each key, or `fallback` where it is absent, in `out` or a new array. */
  getMany<F extends Value = V>(
    keys: BulkKeys<K, KeyArray>,
    fallback: F,
    out?: ValueArray,
  ): Narrowed<ValueArray, Value, V | F> {
    const backing = this[BACKING]();
    backing.checkValue(fallback);
    return backing.getMany(unwrapList<unknown>(keys), fallback, out) as Narrowed<
      ValueArray,
      Value,
      V | F
    >;
  }

  /** `addTo` for each key, with its own delta or one for all. If one fails, nothing changes. */
  addToMany(keys: BulkKeys<K, KeyArray>, deltas: BulkInput<Value> | Value): this {
    this[BACKING]().addToMany(unwrapList<unknown>(keys), unwrapList(deltas as BulkInput<Value>));
    return this;
  }
}

/** A typed array of `Value`s, which are known to be `V`s. */
export type Narrowed<ValueArray, Value, V> = [Value] extends [V]
  ? ValueArray
  : ValueArray & ArrayLike<V> & Iterable<V>;

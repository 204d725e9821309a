import { withThis } from "../base/iteration.js";
import type { WritableArray } from "../kinds/storage.js";
import { checkInput, checkOutput } from "../table/bulk-input.js";
import { FrozenCollection, SHAPE, TABLE } from "./collection.js";
import { installFrozenInterop } from "./interop.js";
import { arrayOf, each, eachPair } from "./reading.js";
import type { MapValueKind, Shape } from "./shape.js";

/** The cold members of every frozen map. */
export abstract class FrozenMap<
  Name extends string,
  K,
  V,
  KeyArray,
  ValueArray,
> extends FrozenCollection<Name> {
  /** @internal */
  constructor(...args: ConstructorParameters<typeof FrozenCollection>) {
    super(...args);
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The number of entries. */
  get size(): number {
    return this[TABLE].count;
  }

  /** Calls `callback` for each entry, in no set order. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const [table, { keys, values }] = [this[TABLE], this[SHAPE]];
    for (let entry = 0; entry < table.count; entry++) {
      visit(values.get(table, entry) as V, keys.get(table, entry) as K, this);
    }
  }

  /** The keys, in no set order. */
  keys(): MapIterator<K> {
    return each(this[TABLE], this[SHAPE].keys) as MapIterator<K>;
  }

  /** The values, in the order of the keys. */
  values(): MapIterator<V> {
    return each(this[TABLE], this[SHAPE].values) as MapIterator<V>;
  }

  /** `[key, value]` for each entry, in the order of the keys. */
  entries(): MapIterator<[K, V]> {
    return eachPair(this[TABLE], this[SHAPE].keys, this[SHAPE].values) as MapIterator<[K, V]>;
  }

  /** The same as `entries`. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** The keys in a new array, in the order of iteration. */
  keysArray(): KeyArray {
    return arrayOf(this[TABLE], this[SHAPE].keys) as KeyArray;
  }

  /** The values in a new array, in the order of iteration. */
  valuesArray(): ValueArray {
    return arrayOf(this[TABLE], this[SHAPE].values as MapValueKind) as ValueArray;
  }
}

/**
 * Checks the arguments of `getMany`, and returns the array for its results.
 * @internal
 */
export function resultsFor(
  { values, className }: Shape<MapValueKind>,
  keys: ArrayLike<unknown>,
  fallback: unknown,
  out: unknown,
): WritableArray<unknown> {
  values.check(fallback, className);
  const length = checkInput("keys", keys);
  const results = (out ?? values.newArray(length)) as WritableArray<unknown>;
  checkOutput(results, values.isArray(results), length);
  return results;
}

const CONTENTS = installFrozenInterop(Map, FrozenMap.prototype);

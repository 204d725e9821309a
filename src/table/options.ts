import { checkCount, checkNumber, checkObject } from "../base/checks.js";
import type { Serializer } from "../serializers/serializer.js";
import { MIN_CAPACITY } from "./sizing.js";

/** How a set or map is laid out. None of these changes what it holds, or an insertion order. */
export interface TableOptions {
  /** Make room for this many entries at once. */
  readonly expectedSize?: number;
  /** How full the slots may get: above 0 and below 1. The default is 0.8. */
  readonly loadFactor?: number;
  /** An int32 mixed into every hash. By default each table draws its own. */
  readonly seed?: number;
}

/** What saving a map to any value needs. */
export interface ValuesOption<V> {
  /** Turns the values into bytes and back. */
  readonly values: Serializer<V>;
}

/** The form of a `PackedMap`'s bytes. */
export interface PackedMapOptions<K, V> extends TableOptions, ValuesOption<V> {
  /** Turns the keys into bytes and back. Keys are equal when their bytes are. */
  readonly keys: Serializer<K>;
}

/** Returns a copy, since a getter could give something else the next time. */
export function checkOptions(options: TableOptions): TableOptions {
  checkObject("options", options);
  const { expectedSize, loadFactor, seed } = options;
  if (expectedSize !== undefined) checkCount("expectedSize", expectedSize);
  if (loadFactor !== undefined) {
    // Any less, and the most slots there can be would not hold the first few entries.
    const isFraction =
      typeof loadFactor === "number" && loadFactor >= MIN_CAPACITY * 2 ** -30 && loadFactor < 1;
    checkNumber("loadFactor", loadFactor, isFraction, "above 0 and below 1, and at least 2^-27");
  }
  if (seed !== undefined) {
    checkNumber("seed", seed, typeof seed === "number" && (seed | 0) === seed, "an int32");
  }
  return { expectedSize, loadFactor, seed };
}

import { checkCount, checkNumber, checkObject } from "../base/checks.js";
import type { Serializer } from "../serializers/serializer.js";
import { TINY } from "./sizing.js";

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

export function checkOptions(options: TableOptions): void {
  checkObject("options", options);
  const { expectedSize = 0, loadFactor = 0.5, seed = 0 } = options;
  checkCount("expectedSize", expectedSize);
  // Any less, and the most slots there can be would not hold the first few entries.
  const isFraction =
    typeof loadFactor === "number" && loadFactor >= TINY * 2 ** -30 && loadFactor < 1;
  checkNumber("loadFactor", loadFactor, isFraction, "above 0 and below 1, and at least 2^-27");
  checkNumber("seed", seed, typeof seed === "number" && (seed | 0) === seed, "an int32");
}

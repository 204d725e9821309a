/** The kinds by their number in the saved format, with the fewest bytes that one element takes there. */
const KINDS: readonly (readonly [name: string, leastBytes: number])[] = [
  ["", 0], // the values of a set, and the keys of a list
  ["Int32", 4],
  ["Long", 8],
  ["Float64", 8],
  ["String", 4],
  ["Packed", 4],
  ["Uint64", 8],
  ["Bytes", 4],
  ["Int32Multimap", 8],
  ["Int32SetMultimap", 8],
  ["Int32Pair", 8],
  ["Int32Triple", 12],
];

/** The id of the kinds whose bytes come from a serializer. */
export const SERIALIZED = 5;

/** The ids of the kinds of value that are all the int32s of a key in a multimap. */
export const VALUE_LIST = 8;
export const VALUE_SET = 9;

/** Added to the kind of the keys in the header of a saved cache. */
export const CACHE = 128;

export function leastEntryBytes(keyId: number, valueId: number): number {
  return KINDS[keyId % CACHE][1] + KINDS[valueId][1];
}

/** The class with these kinds. */
export function className(keyId: number, valueId: number): string {
  const key = KINDS[keyId % CACHE]?.[0];
  const value = KINDS[valueId]?.[0];
  if (key === undefined || value === undefined || !(key || value)) return "an unknown one";
  if (value.endsWith("Multimap")) return `${key}To${value}`;
  if (!key) return `${value}List`;
  if (!value) return `${key}Set`;
  const family = keyId < CACHE ? "Map" : "LruCache";
  return key + (valueId === SERIALIZED ? family : `To${value}${family}`);
}

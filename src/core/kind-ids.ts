/** The kinds by their number in the saved format, with the fewest bytes that one element takes there. */
const KINDS: readonly (readonly [name: string, leastBytes: number])[] = [
  ["", 0], // the values of a set
  ["Int32", 4],
  ["Long", 8],
  ["Float64", 8],
  ["String", 4],
  ["Packed", 4],
];

/** The id of the kinds whose bytes come from a serializer. */
export const SERIALIZED = 5;

export function leastEntryBytes(keyId: number, valueId: number): number {
  return KINDS[keyId][1] + KINDS[valueId][1];
}

/** The class with these kinds. */
export function className(keyId: number, valueId: number): string {
  const key = KINDS[keyId]?.[0];
  const value = KINDS[valueId]?.[0];
  if (!key || value === undefined) return "an unknown one";
  return key + (!value ? "Set" : valueId === SERIALIZED ? "Map" : `To${value}Map`);
}

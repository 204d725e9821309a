import { hyphenated, type Variant } from "./variant.js";

export interface Kind {
  /** Its part in class names. In lower case and with hyphens, it names the kind's module in `src/kinds`. */
  readonly name: string;
  readonly type: string;
  /** What `keysArray`, `valuesArray` and `getMany` return. `K` is the class's type of key. */
  readonly array: string;
  /** How doc comments speak of it. */
  readonly domain: string;
  /** Whether it is also a value type. */
  readonly isValue: boolean;
  /** How many int32s a key takes, if it is a `WordStorage`. That gives it unordered classes. */
  readonly words?: 1 | 2;
  /** Whether it is an `IdStorage`, whose keys can be addressed directly. */
  readonly isId?: true;
  /** For a tuple: its number of elements. */
  readonly width?: number;
  /** For a key that can be given as a range of bytes: how those methods' names end, and what it is. */
  readonly ranges?: readonly [suffix: string, meaning: string];
}

/** A line here and a module in `src/kinds` give a type its set, maps and caches. */
// biome-ignore format: one kind to a line
export const KINDS: readonly Kind[] = [
  { name: "Int32", type: "number", array: "Int32Array", domain: "int32 numbers", isValue: true, words: 1, isId: true },
  { name: "Long", type: "bigint", array: "BigInt64Array", domain: "int64 bigints", isValue: true, words: 2, isId: true },
  { name: "Uint64", type: "bigint", array: "BigUint64Array", domain: "uint64 bigints", isValue: false, words: 2, isId: true },
  { name: "Float64", type: "number", array: "Float64Array", domain: "numbers", isValue: true, words: 2 },
  { name: "String", type: "string", array: "K[]", domain: "strings", isValue: false, ranges: ["Utf8", "the string that these UTF-8 bytes spell, with no string made"] },
  { name: "Bytes", type: "Uint8Array", array: "K[]", domain: "byte arrays, compared by their contents", isValue: false, ranges: ["Slice", "the key that is this part of `bytes`"] },
];

/** The keys of `unboxed/tuples`. */
// biome-ignore format: one kind to a line
export const TUPLE_KINDS: readonly Kind[] = [
  { name: "Int32Pair", type: "[number, number]", array: "Int32Array", domain: "pairs of int32s, compared by their contents", isValue: false, width: 2 },
  { name: "Int32Triple", type: "[number, number, number]", array: "Int32Array", domain: "triples of int32s, compared by their contents", isValue: false, width: 3 },
];

/** Keys and values of `PackedMap`, which serializers turn into bytes. */
export const PACKED: Kind = {
  name: "Packed",
  type: "K",
  array: "K[]",
  domain: "serialized keys",
  isValue: false,
};

export const VALUE_KINDS: readonly Kind[] = KINDS.filter((kind) => kind.isValue);

export const WORD_KINDS: readonly Kind[] = KINDS.filter((kind) => kind.words);

/** The keys of the interners and multimaps: all but floating-point numbers. */
export const EXACT_KINDS: readonly Kind[] = KINDS.filter((kind) => kind.name !== "Float64");

export const moduleOf = (kind: Kind): string => hyphenated(kind.name);

/** The entry point of a class with these keys, in a family whose own is `usual`. */
export const entryPointOf = (key: Kind, usual: string): string => (key.width ? "tuples" : usual);

/** The type of a key as an argument. */
export const keyInputOf = (key: Kind): string => (key.width ? "Readonly<K> | Int32Array" : "K");

/** What a kind of key changes in a template that has regions for tuples. */
export function tuplePartsOf(key: Kind): Required<Pick<Variant, "identifiers" | "without">> {
  const identifiers = { KeyInput: keyInputOf(key) };
  if (!key.width) return { identifiers, without: [...unusedRegions(key), "tuples"] };
  return {
    identifiers: { ...identifiers, TUPLE_WIDTH: `${key.width}` },
    without: unusedRegions(key),
  };
}

/** The regions that a kind of key has no use for. */
export const unusedRegions = (key: Kind): string[] => (key.ranges ? [] : ["byte ranges"]);

/** Points a template, which is written for string keys, at this kind's storage. */
export function keyStorageOf(key: Kind): Required<Pick<Variant, "imports" | "identifiers">> {
  return {
    imports: { "kinds/string": `kinds/${moduleOf(key)}` },
    identifiers: { StringStorage: `${key.name}Storage` },
  };
}

/** The words for a kind of key, in a class with these methods for ranges of bytes. */
export function keyWords(
  { type, array, domain, ranges }: Kind,
  ...methods: string[]
): Record<string, string> {
  const words = { Key: type, KeyArray: array, KEY_DOMAIN: domain };
  if (!ranges || methods.length === 0) return words;
  const names = methods.map((method) => [`${method}Utf8`, method + ranges[0]]);
  return { ...words, ...Object.fromEntries(names), RANGE_KEY: ranges[1] };
}

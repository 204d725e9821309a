export interface Kind {
  /** Its part in class names. In lower case, it names the kind's module in `src/kinds`. */
  readonly name: string;
  readonly type: string;
  /** What `keysArray`, `valuesArray` and `getMany` return. */
  readonly array: string;
  /** How doc comments speak of it. */
  readonly domain: string;
  /** Whether it is also a value type. */
  readonly isValue: boolean;
}

/** A line here and a module in `src/kinds` give a type its set, maps and caches. */
// biome-ignore format: one kind to a line
export const KINDS: readonly Kind[] = [
  { name: "Int32", type: "number", array: "Int32Array", domain: "int32 numbers", isValue: true },
  { name: "Long", type: "bigint", array: "BigInt64Array", domain: "int64 bigints", isValue: true },
  { name: "Float64", type: "number", array: "Float64Array", domain: "numbers", isValue: true },
  { name: "String", type: "string", array: "string[]", domain: "strings", isValue: false },
];

/** Keys and values of `PackedMap`, which serializers turn into bytes. */
export const PACKED: Kind = {
  name: "Packed",
  type: "K",
  array: "K[]",
  domain: "serialized keys",
  isValue: false,
};

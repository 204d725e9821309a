// Every collection class, found by its name, with a way to fill it.
const { int, struct, utf8 } = require("unboxed/serializers");

const classes = {
  ...require("unboxed"),
  ...require("unboxed/unordered"),
  ...require("unboxed/lists"),
  ...require("unboxed/sorted"),
  ...require("unboxed/tuples"),
  ...require("unboxed/interners"),
  ...require("unboxed/multimaps"),
  ...require("unboxed/frozen"),
};

const ELEMENTS = {
  Int32: Number,
  Float64: Number,
  Long: BigInt,
  Uint64: BigInt,
  String,
  Bytes: (i) => Uint8Array.of(i, 7),
  Packed: Number,
  Int32Pair: (i) => [i, 7],
  Int32Triple: (i) => [i, 7, 7],
};

const NAME =
  /^(?:Unordered|Frozen)?(\w+?)(?:To(\w+?))?(?:Sorted)?(Set|Map|LruCache|List|PriorityQueue|Interner|(?:Set)?Multimap)$/;
const OPTIONS = { LruCache: { max: 4 }, Packed: { keys: int, values: utf8 } };

exports.subjects = Object.entries(classes).flatMap(([name, Class]) => {
  if (typeof Class !== "function") return [];
  const [, keyKind, valueKind, family] = NAME.exec(name);
  const key = ELEMENTS[keyKind];
  const holdsObjects = /Map|LruCache/.test(family) && !valueKind && keyKind !== "Packed";
  const value = holdsObjects
    ? (i) => ({ i })
    : keyKind === "Packed"
      ? String
      : ELEMENTS[valueKind ?? "Int32"];

  function put(target, i) {
    if (family === "Set") target.add(key(i));
    else if (family === "List") target.push(key(i));
    else if (family === "Interner") target.intern(key(i));
    else if (family.endsWith("Multimap")) target.add(key(i), i);
    else target.set(key(i), value(i));
    return target;
  }
  const isFrozen = name.startsWith("Frozen");
  const Writable = isFrozen ? classes[name.slice("Frozen".length)] : Class;
  function of(...numbers) {
    const filled = numbers.reduce(put, new Writable(OPTIONS[family] ?? OPTIONS[keyKind]));
    return isFrozen ? new Class(filled, { values: struct({ i: int }) }) : filled;
  }
  const isSetOrMap = !isFrozen && (family === "Set" || family === "Map");
  return [{ name, Class, family, isFrozen, isSetOrMap, holdsObjects, key, value, put, of }];
});

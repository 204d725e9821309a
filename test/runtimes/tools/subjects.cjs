// Every class of every entry point, found by its name, with a way to fill it.
const { int, utf8 } = require("unboxed/serializers");

const classes = {
  ...require("unboxed"),
  ...require("unboxed/unordered"),
  ...require("unboxed/lists"),
  ...require("unboxed/sorted"),
};

const ELEMENTS = {
  Int32: Number,
  Float64: Number,
  Long: BigInt,
  Uint64: BigInt,
  String,
  Bytes: (i) => Uint8Array.of(i, 7),
  Packed: Number,
};

const NAME = /^(?:Unordered)?(\w+?)(?:To(\w+))?(?:Sorted)?(Set|Map|LruCache|List|PriorityQueue)$/;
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
    else target.set(key(i), value(i));
    return target;
  }
  const of = (...numbers) => numbers.reduce(put, new Class(OPTIONS[family] ?? OPTIONS[keyKind]));
  const isSetOrMap = family === "Set" || family === "Map";
  return [{ name, Class, family, isSetOrMap, holdsObjects, key, value, put, of }];
});

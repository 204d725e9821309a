// Counts bytes on the heap for memory.test.ts, in a process where nothing else allocates.
import * as ordered from "unboxed";
import { string } from "unboxed/serializers";
import * as unordered from "unboxed/unordered";

const classes = { ...ordered, ...unordered, Map, Set };
const Uint64 = (i) => BigInt(i >>> 0);
const ELEMENTS = { Int32: Number, Float64: (i) => i + 0.5, Long: BigInt, Uint64, String };
/** Up to here the caller keeps the keys. Beyond it, each side pays for those that it holds. */
const KEPT_KEYS = 4096;

function used() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What is freed when the things go. Unlike growth, that leaves out code compiled on the way. */
function bytesOf(count, make) {
  const held = Array.from({ length: count }, make);
  used();
  const before = used();
  held.fill(0);
  return (before - used()) / count;
}

/** String keys end in `suffix`. */
function fillerOf(name, suffix = "") {
  const [, keyKind, valueKind, type] = /^(?:Unordered)?(\w+?)(?:To(\w+))?(Set|Map)$/.exec(name);
  // Scattered, since a table stores a narrow range of ids in less.
  const scattered = (i) => ELEMENTS[keyKind](Math.imul(i + 1, 0x9e3779b1) >> 1);
  // Through a buffer, so that no two keys share their characters.
  const keyOf = suffix ? (i) => Buffer.from(1000 + i + suffix).toString() : scattered;
  const kept = Array.from({ length: KEPT_KEYS }, (_, i) => keyOf(i));
  const value = ELEMENTS[valueKind ?? "Int32"](1);
  function put(target, i, size) {
    const key = size <= KEPT_KEYS ? kept[i] : keyOf(i);
    return type === "Set" ? target.add(key) : target.set(key, value);
  }
  return { put, type, like: `${keyKind} ${valueKind} ${type} ${suffix}` };
}

/** The size from `from` to `to` at which it does worst, if a built-in's room is a power of two. */
function worstSize(name, from, to) {
  const [collection, { put }] = [new classes[name](), fillerOf(name)];
  let worst = { share: 0 };
  for (let size = 1; size <= to; size++) {
    const share = put(collection, size - 1, to).byteLength / 2 ** Math.ceil(Math.log2(size));
    if (size >= from && share > worst.share) worst = { share, size };
  }
  return worst.size;
}

const builtinBytes = new Map();

/** The built-in's bytes over ours. A size may be a range, which stands for its worst size. */
function leanness(name, sizeOrRange, suffix) {
  const size = Array.isArray(sizeOrRange) ? worstSize(name, ...sizeOrRange) : sizeOrRange;
  const { put, type, like } = fillerOf(name, suffix);
  // Where the strings count there is one copy: in Node 26, two built-ins end up sharing equal ones.
  const copies = size > KEPT_KEYS ? 1 : Math.ceil(8000 / (size + 4));
  const measure = (Class) =>
    bytesOf(copies, () => {
      const collection = new Class();
      for (let i = 0; i < size; i++) put(collection, i, size);
      return collection;
    });
  if (!builtinBytes.has(like + size)) builtinBytes.set(like + size, measure(classes[type]));
  return { name, size, ratio: builtinBytes.get(like + size) / measure(classes[name]) };
}

/** The ways for a key that was cut from a long string to come in. */
const WRITES = {
  add: (key, set) => set.add(key),
  addMany: (key, set) => set.addMany([key]) && set,
  union: (key, set) => set.union(new Set([key])),
  set: (key, _, map) => map.set(key, 1),
  setMany: (key, _, map) => map.setMany([key], [1]),
  addTo: (key, _, map) => map.addTo(key, 1) && map,
  addToMany: (key, _, map) => map.addToMany([key], 1),
  getOrInsertComputed: (key, _, map) => map.getOrInsertComputed(key, () => 1) && map,
  groupBy: (key) => ordered.StringMap.groupBy([1], () => key),
  fromBytes: (key) =>
    ordered.StringMap.fromBytes(new ordered.StringMap([[key, ""]]).toBytes({ values: string }), {
      values: string,
    }),
  "an array": (key) => [key],
};

/** The writes after which the collection keeps the long string alive. */
function keepingParents() {
  // Half of it must be more than a page of the heap, by which the count sometimes jumps.
  const PARENT = 1_000_000;
  let serial = 0;
  const cut = (unit, length) =>
    Buffer.from(`${1e6 + serial++}${unit.repeat(PARENT)}`)
      .toString()
      .slice(0, length);
  const keepsParent = (write) => {
    // Digits might be taken for an index. A key of 13 characters is the shortest slice.
    const cases = [0, 20].flatMap((size) =>
      ["1", "a", "日"].flatMap((unit) => [13, 1024].map((length) => ({ size, unit, length }))),
    );
    const bytes = bytesOf(cases.length, (_, i) => {
      const { size, unit, length } = cases[i];
      const entries = Array.from({ length: size }, (_, n) => [String(n), n]);
      const map = new ordered.StringToInt32Map(entries);
      return write(cut(unit, length), new ordered.StringSet(map.keys()), map);
    });
    return bytes * cases.length > PARENT / 2;
  };
  return Object.keys(WRITES).filter((name) => keepsParent(WRITES[name]));
}

const rows = JSON.parse(process.argv[2] ?? "null");
console.log(JSON.stringify(rows ? rows.map((row) => leanness(...row)) : keepingParents()));

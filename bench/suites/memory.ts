import { Int32Map, Int32ToInt32Map, LongSet, StringSet } from "unboxed";
import { UnorderedInt32ToInt32Map, UnorderedLongSet } from "unboxed/unordered";
import { bytesInUse, peakBytes } from "../../examples/memory.js";
import { flat, longOf, textOf8To24, textOf16 } from "../keys.js";
import { bytesPerEntry, mebibytes, timeOnce } from "../measure.js";
import { distinctInts } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "Memory and size";

type Collection = Map<unknown, unknown> & Set<unknown>;
type Class = new () => unknown;
type Add = (collection: Collection, x: number) => unknown;

const addPair: Add = (map, x) => map.set(x, x >> 8);
const addLong: Add = (set, x) => set.add(longOf(x));
const addText =
  (textOf: (x: number) => string): Add =>
  (set, x) =>
    set.add(flat(textOf(x)));

function build(Class: Class, add: Add, count: number): Collection {
  const collection = new Class() as Collection;
  const next = distinctInts(1);
  for (let i = 0; i < count; i++) add(collection, next());
  return collection;
}

function contest(
  id: string,
  classes: Class[],
  run: (Class: Class) => Trial,
  row: object,
): Scenario {
  const [ours, builtin] = classes;
  return {
    id: `memory/${id}`,
    unit: "bytes/entry",
    once: true,
    cold: true,
    contenders: { unboxed: () => run(ours), [builtin.name]: () => run(builtin) },
    rows: [{ label: "", metrics: ["bytes"], ...row }],
  };
}

function held(
  id: string,
  classes: Class[],
  add: Add,
  label: string,
  floor?: number,
  target?: number,
) {
  const run = (Class: Class) => bytesPerEntry((count) => build(Class, add, count));
  return { ...contest(id, classes, run, { label, floor, target }), quick: id === "int32" };
}

/** Resident memory at its highest, which counts the arrays that growth leaves for the collector. */
function peak(id: string, classes: Class[], add: Add, name: string): Scenario {
  const count = 5_000_000;
  const run = (Class: Class) => {
    bytesInUse();
    const before = process.memoryUsage.rss();
    const { size } = build(Class, add, count);
    return { metrics: { bytes: (peakBytes() - before) / count }, checksum: size };
  };
  return contest(`peak/${id}`, classes, run, { label: `${name}: peak while growing to 5M` });
}

/** Far past the built-ins' limit, under the default heap limit. Every key is then looked up. */
function huge(id: string, Class: Class, add: Add, has: Add): Scenario {
  const count = 100_000_000;
  async function run(): Promise<Trial> {
    const [insert, collection] = await timeOnce(() => build(Class, add, count));
    const [hit] = await timeOnce(() => {
      const next = distinctInts(1);
      for (let i = 0; i < count; i++)
        if (!has(collection, next())) throw new Error("A key is lost");
    });
    const { byteLength, size } = collection as unknown as LongSet;
    const notes = { holds: mebibytes(byteLength), peak: mebibytes(peakBytes()) };
    return { metrics: { insert, hit }, checksum: size, notes };
  }
  return {
    id: `huge/${id}`,
    unit: "s",
    once: true,
    optional: true,
    contenders: { unboxed: run },
    rows: [
      { label: `${Class.name}: insert 100M keys`, metrics: ["insert"] },
      { label: `${Class.name}: look them all up`, metrics: ["hit"] },
    ],
  };
}

const shared = { any: "object" };

export const scenarios: Scenario[] = [
  held("int32", [Int32ToInt32Map, Map], addPair, "Int32ToInt32Map", 1.7, 2),
  held("unordered", [UnorderedInt32ToInt32Map, Map], addPair, "UnorderedInt32ToInt32Map", 2.5, 3),
  held("unordered-long", [UnorderedLongSet, Set], addLong, "UnorderedLongSet"),
  held("long", [LongSet, Set], addLong, "LongSet", 2.2, 2.7),
  held("string", [StringSet, Set], addText(textOf16), "StringSet, 16 characters", 1.4, 1.8),
  held("mixed", [StringSet, Set], addText(textOf8To24), "StringSet, 8 to 24 characters"),
  peak("int32", [Int32ToInt32Map, Map], addPair, "Int32ToInt32Map"),
  peak("long", [LongSet, Set], addLong, "LongSet"),
  peak("string", [StringSet, Set], addText(textOf16), "StringSet"),
  huge("unordered", UnorderedInt32ToInt32Map, addPair, (map, x) => map.get(x) === x >> 8),
  huge("long", LongSet, addLong, (set, x) => set.has(longOf(x))),
  huge(
    "objects",
    Int32Map,
    (map, x) => map.set(x, shared),
    (map, x) => map.get(x) === shared,
  ),
];

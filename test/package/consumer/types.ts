// What a TypeScript user writes. It is compiled, not run.
import type * as unboxed from "unboxed";
import {
  BytesMap,
  Float64Set,
  HashCommon,
  Int32Map,
  Int32Set,
  Int32ToInt32LruCache,
  Int32ToInt32Map,
  LongSet,
  LongToLongMap,
  PackedMap,
  type SharedHandle,
  StringLruCache,
  StringMap,
  StringSet,
  StringToFloat64Map,
  type UnboxedCache,
  type UnboxedMap,
  type UnboxedSet,
} from "unboxed";
import { factorize, groupBy } from "unboxed/columns";
import {
  FrozenBytesSet,
  FrozenInt32Set,
  FrozenStringInterner,
  FrozenStringMap,
  FrozenStringToInt32Map,
  FrozenStringToInt32Multimap,
} from "unboxed/frozen";
import { murmur3_32 } from "unboxed/hash";
import { StringInterner } from "unboxed/interners";
import { Int32List } from "unboxed/lists";
import {
  Int32ToInt32SetMultimap,
  type MultimapArrays,
  StringToInt32Multimap,
} from "unboxed/multimaps";
import { load, save } from "unboxed/node";
import { double, int, struct, tuple, utf8 } from "unboxed/serializers";
import type * as sorted from "unboxed/sorted";
import { Int32PriorityQueue, Int32SortedMap } from "unboxed/sorted";
import {
  Int32PairInterner,
  Int32PairLruCache,
  Int32PairSet,
  Int32PairToInt32Map,
  Int32TripleMap,
} from "unboxed/tuples";
import type * as unordered from "unboxed/unordered";

export const maps: [Map<number, Date>, Map<bigint, bigint>, ReadonlyMap<string, number>] = [
  new Int32Map<Date>(),
  new LongToLongMap([[1n, 2n]]),
  new StringToFloat64Map(null, { expectedSize: 5 }),
];
export const sets: [Set<number>, Set<bigint>, Set<number>, ReadonlySet<string>] = [
  new Int32Set([1]),
  new LongSet(),
  new Float64Set(),
  new StringSet(),
];
export const union: Int32Set = new Int32Set().union(new Set([1]));
export const gathered: Int32Array = new Int32ToInt32Map().getMany([1], -1);
export const objects: (Date | undefined)[] = new Int32Map<Date>().getMany([1], undefined);
export const groups: StringMap<number[]> = StringMap.groupBy([1], String);
export const handle: SharedHandle<"Int32Set"> = new Int32Set().share();

export class Counter extends Int32ToInt32Map {
  override set(key: number, value: number): this {
    return super.set(key, Math.abs(value));
  }
}

const points = new PackedMap({ keys: tuple(int, int), values: struct({ height: double }) });
export const asMap: Map<[number, number], { height: number }> = points;

export const cache = new StringLruCache<Date>({ max: 1, dispose: (date) => date.getTime() });
export const cached: number | undefined = new Int32ToInt32LruCache({ max: 1 }).get(1);
export const numbers: number[] = [
  HashCommon.murmurHash3(1),
  murmur3_32().hashInt(1).asInt(),
  factorize(Int32Array.of(1)).uniques[0],
  groupBy(["a"]).size,
];

export async function roundTrip(names: Int32Map<string>): Promise<[Int32Map<string>, LongSet]> {
  await save("names.bin", names, { values: utf8 });
  await save("ids.bin", new LongSet(), { onProgress: ({ fraction }) => fraction });
  Int32Map.fromBytes(names.toBytes({ values: utf8 }), { values: utf8 })
    .get(1)
    ?.toUpperCase();
  return [
    await load("names.bin", Int32Map<string>, { values: utf8 }),
    await load("ids.bin", LongSet),
  ];
}

export async function reload(): Promise<[StringLruCache<string>, Int32ToInt32LruCache]> {
  await save("texts.bin", new StringLruCache<string>({ max: 1 }), { values: utf8 });
  await save("numbers.bin", new Int32ToInt32LruCache({ max: 1 }));
  // @ts-expect-error: a set has no bound
  await load("ids.bin", LongSet, { max: 1 });
  return [
    await load("texts.bin", StringLruCache<string>, {
      max: 9,
      values: utf8,
      dispose: (text, key) => text.length + key.length,
    }),
    await load("numbers.bin", Int32ToInt32LruCache, { ttl: 9, onProgress: ({ bytes }) => bytes }),
  ];
}

export async function reloadOthers(): Promise<[Int32List, Int32SortedMap<string>]> {
  await save("list.bin", new Int32List([1]));
  await save("sorted.bin", new Int32SortedMap<string>(), { values: utf8 });
  return [
    await load("list.bin", Int32List),
    await load("sorted.bin", Int32SortedMap<string>, { values: utf8 }),
  ];
}

type UserId = string & { readonly brand: "user" };
type NodeId = number & { readonly brand: "node" };
declare const user: UserId;
declare const node: NodeId;
export const users: Map<UserId, Date> = new StringMap<Date, UserId>([[user, new Date()]]);
export const nodes: Set<NodeId> = new Int32Set<NodeId>([node]).union(new Set([node])).clone();
export const degrees: NodeId[] = [...new Int32ToInt32Map<NodeId>().keys()];
export const sides: ("left" | "right")[] = new StringSet<"left" | "right">().keysArray();
export const inferred: Map<UserId, Date> = new StringMap();
export const widened: StringSet = new StringSet(["a"]).add("b");
export const widenedMap: StringMap<number> = new StringMap([["a", 1]]).set("b", 2);
export const loaded: Promise<Set<NodeId>> = load("nodes.bin", Int32Set<NodeId>);
// @ts-expect-error: a plain number is no NodeId
new Int32Set<NodeId>().add(1);
// @ts-expect-error: its keys are strings
new StringMap<Date, NodeId>();

function keysOf<K, V>(map: UnboxedMap<K, V>): K[] {
  map.clone().trim();
  return [...map.keys()];
}
export const anyKeys: [NodeId[], UserId[], Uint8Array[], [number, number][]] = [
  keysOf(new Int32ToInt32Map<NodeId>()),
  keysOf(new StringMap<Date, UserId>()),
  keysOf(new BytesMap<Date>()),
  keysOf(points),
];
export const levels: Map<string, 1 | 2> = new StringToFloat64Map<string, 1 | 2>();
export function saveAny<K>(numbers: UnboxedMap<K, number>, texts: UnboxedMap<K, string>) {
  // The last call is marked as deprecated, but works on a PackedMap and so must compile.
  return [numbers.toBytes(), texts.toBytes({ values: utf8 }), texts.toBytes()];
}
export const anyCache: UnboxedCache<UserId, Date> = new StringLruCache<Date, UserId>({ max: 1 });
export const anySet: UnboxedSet<NodeId> = new Int32Set<NodeId>();
export const stillASet: Set<NodeId> = anySet.intersection(anySet).clone();
// @ts-expect-error: a built-in has no bulk methods
keysOf(new Map<number, number>());

/** The names of the sets and maps in `Module` that do not fit their interface. */
type Misfits<Module> = {
  [Name in keyof Module]: Module[Name] extends { prototype: infer Instance }
    ? Name extends `${string}Set`
      ? Instance extends Set<infer K>
        ? Instance extends UnboxedSet<K>
          ? never
          : Name
        : Name
      : Name extends `${string}Map`
        ? Instance extends Map<infer K, infer V>
          ? Instance extends UnboxedMap<K, V>
            ? never
            : Name
          : Name
        : never
    : never;
}[keyof Module];
declare const misfit: Misfits<typeof unboxed & typeof unordered & typeof sorted>;
export const noMisfit: never = misfit;

// @ts-expect-error: its keys are bigints
new LongSet().add(1);
// @ts-expect-error: only unboxed values can be summed
new Int32Map<number>().addTo(1, 1);
// @ts-expect-error: the handle is of another class
LongSet.attach(handle);

export const loadQueue = (): Promise<Int32PriorityQueue> =>
  load("queue.bin", Int32PriorityQueue, { order: "max" });

type Term = string & { readonly brand: "term" };
type Row = number & { readonly brand: "row" };
declare const term: Term;
declare const row: Row;

export const interned: Term | undefined = new StringInterner<Term>([term]).keyOf(0);
export const termIds: Int32Array = new StringInterner().internMany(["a"]);
export const loadInterner = (): Promise<StringInterner> => load("terms.bin", StringInterner);
// @ts-expect-error: an id never changes
new StringInterner().deleteMany([]);

const postings = new StringToInt32Multimap<Term, Row>([[term, row]]);
export const postingRows: Row[] = postings.add(term, row).get(term);
export const postingPairs: [Term, Row][] = [...postings];
export const adjacency: MultimapArrays<Int32Array> = new Int32ToInt32SetMultimap().toArrays();
export const savePostings = (): Promise<void> => save("postings.bin", postings);
// @ts-expect-error: the value is not branded
postings.add(term, 1);

const cells = new Int32PairToInt32Map([[[1, 2], 3]]);
const origin = [0, 0] as const;
cells.set(origin, cells.addTo(new Int32Array(2), 1)).setMany(cells.keysArray(), [1]);
cells.getMany([origin, [1, 2], new Int32Array(2)], 0);
export const cellMap: Map<[number, number], number> = cells;
export const voxels: [number, number, number][] = [...new Int32TripleMap<Date>().keys()];
export const edge: [Row, Row] | undefined = new Int32PairInterner<[Row, Row]>().keyOf(0);
export const tile: Date | undefined = new Int32PairLruCache<Date>({ max: 1 }).peek(origin);
new Int32PairSet().addMany(new Int32List());
// @ts-expect-error: a pair has two elements
cells.get([1, 2, 3]);
// @ts-expect-error: its keys do not come flat
new PackedMap({ keys: tuple(int, int), values: int }).hasMany(new Int32Array(2));
// @ts-expect-error: only tuples come flat
new StringSet().addMany(new Int32Array(2));

export const blocked: ReadonlySet<number> = new FrozenInt32Set([1]);
export const hashes: ReadonlySet<Uint8Array> = new FrozenBytesSet();
export const ranks: ReadonlyMap<Term, Row> = new FrozenStringToInt32Map<Term, Row>([[term, row]]);
const labels = new FrozenStringMap(new Map([["a", "b"]]), { values: utf8 });
export const labelMap: ReadonlyMap<string, string> = labels;
export const label: string | undefined = FrozenStringMap.attach(labels.share(), {
  values: utf8,
}).get("a");
export const frozenTerm: Term | undefined = new FrozenStringInterner<Term>([term]).keyOf(0);
export const frozenRows: Row[] = new FrozenStringToInt32Multimap<Term, Row>(postings).get(term);
export const wider: Set<number> = new FrozenInt32Set().union(new Int32Set());
export const saveLabels = (): Promise<void> => save("labels.bin", labels);
export const loadLabels = (): Promise<FrozenStringMap<string>> =>
  load("labels.bin", FrozenStringMap<string>, { values: utf8, verify: false });
export const loadBlocked = (): Promise<FrozenInt32Set> => load("blocked.bin", FrozenInt32Set);
// @ts-expect-error: it cannot change
new FrozenInt32Set().add(1);
// @ts-expect-error: a map to any value needs its serializer
FrozenStringMap.fromBytes(labels.toBytes());
// @ts-expect-error: the handle is of another class
FrozenInt32Set.attach(new Int32Set().share());

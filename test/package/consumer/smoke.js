// A little of every entry point but `unboxed/node`, for any runtime. It throws on a wrong answer.
import { Int32LruCache, Int32Set, LongToFloat64Map, PackedMap, StringToInt32Map } from "unboxed";
import { factorize, hashJoin } from "unboxed/columns";
import { FrozenInt32Set, FrozenLongSet } from "unboxed/frozen";
import { murmur3_32 } from "unboxed/hash";
import { StringInterner } from "unboxed/interners";
import { Int32List } from "unboxed/lists";
import { Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { int, tuple, utf8 } from "unboxed/serializers";
import { Int32SortedSet } from "unboxed/sorted";
import { Int32PairToInt32Map } from "unboxed/tuples";
import { UnorderedInt32Set } from "unboxed/unordered";

export function check(actual, expected) {
  if (String(actual) !== expected) throw new Error(`Expected ${expected}, got ${actual}`);
}

const many = Int32Array.from({ length: 100_000 }, (_, i) => Math.imul(i % 70_000, 0x9e3779b9));
const ids = new Int32Set(many);
check([ids.size, ids.hasMany(many).every(Boolean)], "70000,true");
check(Int32Set.fromBytes(ids.toBytes()).isSubsetOf(Int32Set.attach(ids.share())), "true");
check([...new LongToFloat64Map().addToMany([-1n, -1n], 0.25)], "-1,0.5");

const words = new StringToInt32Map([["é😀".repeat(30), 1]]).set("x".repeat(70), 2);
check(words.getUtf8(new TextEncoder().encode("é😀".repeat(30))), "1");
check(
  [...StringToInt32Map.attach(words.share()).keys()].map((key) => key.length),
  "90,70",
);
check([...new Int32LruCache({ max: 1, ttl: 1e6 }).set(1, "a").set(2, "b")], "2,b");
check(new PackedMap({ keys: tuple(int, int), values: utf8 }).set([1, 2], "é").get([1, 2]), "é");
const text = { keys: int, values: utf8 };
const shared = PackedMap.attach(new PackedMap(text).set(1, "é".repeat(500)).share(), text);
check(shared.get(1).length, "500");

check([new UnorderedInt32Set(many).size, new Int32List(many).length], "70000,100000");
check([...new Int32SortedSet([2, -1])], "-1,2");
check(new StringInterner(["b"]).internMany(["a", "b"]), "1,0");
check(new Int32ToInt32SetMultimap().addMany(new Int32Array(100_000), many).count(0), "70000");
check([...new Int32PairToInt32Map().addToMany(Int32Array.of(1, 2, 1, 2), 3)], "1,2,6");
check(FrozenInt32Set.fromBytes(new FrozenInt32Set(ids).toBytes()).has(many[5]), "true");
check(FrozenLongSet.fromBytes(new FrozenLongSet([-1n]).toBytes()).hasMany([1n, -1n]), "0,1");

check(factorize(many).uniques.length, "70000");
check(hashJoin(["a", "b"], ["b"], { how: "left" }).right, "-1,0");
check(murmur3_32().hashString("a"), "b269253c");

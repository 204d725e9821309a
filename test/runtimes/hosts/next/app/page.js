// With `cacheComponents`, the build fails if a page draws a random number or reads the date.
import { Int32LruCache, Int32Set, LongSet, StringLruCache, StringToInt32Map } from "unboxed";
import { factorize, hashJoin, unique } from "unboxed/columns";
import { Int32SortedSet } from "unboxed/sorted";
import { UnorderedInt32Set } from "unboxed/unordered";

export default function Page() {
  const ids = Int32Array.from({ length: 5000 }, (_, i) => Math.imul(i % 3000, 0x9e3779b9));
  const results = [
    ...[Int32Set, UnorderedInt32Set, Int32SortedSet].map((Class) => new Class(ids).size),
    new LongSet([1n, 1n], { seed: 1 }).size,
    new StringToInt32Map().addTo("a", 2),
    new StringLruCache({ max: 2, ttl: 1e6 }).set("a", 3).get("a"),
    new Int32LruCache({ max: 2, eviction: "s3-fifo" }).set(1, 4).get(1),
    unique([1.5, 1.5]).length,
    factorize(ids).uniques.length,
    hashJoin(["a", "b"], ["b"]).left[0],
  ];
  return <main>{results.join()}</main>;
}

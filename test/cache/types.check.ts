// Compiled by types.test.ts, and never run.
import {
  type DisposeReason,
  type FetcherOptions,
  Int32LruCache,
  Int32ToInt32LruCache,
  type LruCacheOptions,
  StringLruCache,
  StringToInt32LruCache,
  type UnboxedCache,
} from "unboxed";
import { load, save } from "unboxed/node";
import { utf8 } from "unboxed/serializers";

// Without a `fetchMethod` there are four reasons, and with one a fifth.
const counts: Record<DisposeReason, number> = { evict: 0, set: 0, delete: 0, expire: 0 };
new Int32LruCache<string>({ max: 1, dispose: (_value, _key, reason) => counts[reason]++ });
const pages = new StringLruCache<string>({
  max: 1,
  dispose: (_value, _key, reason) => reason === "fetch",
  async fetchMethod(url, stale, { signal, options }) {
    options.ttl = 5;
    return stale ?? (await fetch(url, { signal })).text();
  },
});
export const page: Promise<string> = pages.forceFetch("/", { signal: AbortSignal.timeout(5) });

const shared: LruCacheOptions<number, number> = {
  max: 1,
  fetchMethod: (key, _stale, { context }: FetcherOptions<number, number, number>) => key + context,
};
const squares = new Int32ToInt32LruCache(shared);
squares.allowStale = true;
// @ts-expect-error: `resize` changes it
squares.max = 2;

const warm = <K, V>(cache: UnboxedCache<K, V>, key: K, value: V) => cache.set(key, value).clone();
export const sizes: number[] = [warm(squares, 1, 1).size, warm(pages, "/", "").size];
export const wider: StringLruCache<string | number> = pages;

type UserId = number & { readonly brand: "user" };
const users = new Int32LruCache<Date, UserId>({ max: 1, memoMethod: (id) => new Date(id) });
export const ids: UserId[] = [...users.clone().rkeys()];
// @ts-expect-error: a plain number is no UserId
users.memo(1);

await save("squares.bin", squares);
await save("pages.bin", pages, { values: utf8 });
export const loaded: [Int32ToInt32LruCache, StringLruCache<string>, StringLruCache<string>] = [
  await load("squares.bin", Int32ToInt32LruCache, { max: 1, eviction: "s3-fifo" }),
  await load("pages.bin", StringLruCache<string>, {
    max: 1,
    values: utf8,
    dispose: (v) => v.at(0),
  }),
  StringLruCache.fromBytes(pages.toBytes({ values: utf8 }), { max: 1, values: utf8 }),
];
// @ts-expect-error: values of any type need a serializer
pages.toBytes();

const anyCache: UnboxedCache<number, number> = squares;
export const saved: Uint8Array[] = [anyCache.toBytes(), squares.toBytes()];
// @ts-expect-error: a class for any values needs one even for numbers
new Int32LruCache<number>({ max: 1 }).toBytes();
// @ts-expect-error: and so does any cache of strings
(pages as UnboxedCache<string, string>).toBytes();

export const alike = [new Int32ToInt32LruCache(squares), new StringLruCache(pages).get("/")?.at(0)];
new Int32LruCache<string>({
  max: 1,
  fetchMethod(key, _stale, argument) {
    argument.options = { ttl: 5 };
    squares.set(key, 1, { ttl: argument.options.ttl ?? 0 });
  },
});

export class Logging<V> extends StringLruCache<V> {
  override toBytes(options: Parameters<StringLruCache<V>["toBytes"]>[0]): Uint8Array {
    return super.toBytes(options);
  }
  override clone(): StringLruCache<V> {
    return super.clone();
  }
}
export const bound: Uint8Array = squares.toBytes.bind(squares)();

const sides = new StringToInt32LruCache<string, 1 | 2>({ max: 1, memoMethod: () => 1 });
export const side: 1 | 2 | undefined = new StringToInt32LruCache(sides).clone().get("a");
export const anySides: UnboxedCache<string, 1 | 2> = sides;
// @ts-expect-error: it is neither 1 nor 2
sides.set("a", 3);
// Only a type argument narrows the values.
new Int32ToInt32LruCache({ max: 1, memoMethod: () => 0 }).set(1, 5);
new Int32ToInt32LruCache({ max: 1, fetchMethod: async () => 0 }).set(1, 5);
Int32ToInt32LruCache.fromBytes(bound, { max: 1, memoMethod: () => 0 }).set(1, 5);
export const inferred: string = new Int32LruCache({ max: 1, memoMethod: String }).memo(1);

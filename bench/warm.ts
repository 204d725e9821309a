import * as ordered from "unboxed";
import * as unordered from "unboxed/unordered";

const KEYS: Record<string, (i: number) => unknown> = {
  Int32: (i) => i * 7919,
  Long: (i) => BigInt(i) << 20n,
  Uint64: (i) => BigInt(i) << 40n,
  Bytes: (i) => Buffer.from(`key ${i}`),
  Float64: (i) => i + 0.5,
  String: (i) => `key ${i}`,
};

function withUnordered<T>([kind, keyOf]: [string, T]): [string, T][] {
  const twin = `Unordered${kind}`;
  return (`${twin}Set` in unordered ? [kind, twin] : [kind]).map((name) => [name, keyOf]);
}

/** Exercises a set, two maps and a cache of every key type, as a real program uses more than one. */
export function warmLibrary(): void {
  const classes = { ...ordered, ...unordered } as unknown as Record<
    string,
    new (
      ...args: unknown[]
    ) => never
  >;
  for (const [kind, keyOf] of Object.entries(KEYS).flatMap(withUnordered)) {
    const set: Set<unknown> = new classes[`${kind}Set`]();
    const maps: Map<unknown, number>[] = [
      new classes[`${kind}Map`](),
      new classes[`${kind}ToFloat64Map`](),
    ];
    const Cache = classes[`${kind}ToInt32LruCache`];
    if (Cache) maps.push(new Cache({ max: 1000 }));
    for (let i = 0; i < 10_000; i++) {
      const key = keyOf(i);
      const earlier = keyOf(i >> 1);
      set.add(key).has(earlier);
      for (const map of maps) map.set(key, i).get(earlier);
      if (i % 3 === 0) for (const collection of [set, ...maps]) collection.delete(earlier);
    }
    for (const collection of [set, ...maps]) Array.from<unknown>(collection);
  }
}

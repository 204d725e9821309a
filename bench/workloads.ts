// What the benchmarks of sets and maps do. Every contender runs this very code.
import { nanosPerOperation } from "./measure.js";
import { distinctInts } from "./random.js";
import { type Row, type Scenario, type Trial, UNORDERED } from "./scenario.js";

export const MILLION = 1_000_000;
export const ALL_THREE = ["insert", "hit", "miss"];
export type Keys = Int32Array | BigInt64Array | Float64Array;

/** What to do with a collection. */
export interface Workload<C> {
  insert(collection: C, keys: ArrayLike<unknown>): void;
  lookUp(collection: C, keys: ArrayLike<unknown>): number;
}

export const SET: Workload<Set<unknown>> = {
  insert(set, keys) {
    for (let i = 0; i < keys.length; i++) set.add(keys[i]);
  },
  lookUp(set, keys) {
    let found = 0;
    for (let i = 0; i < keys.length; i++) if (set.has(keys[i])) found++;
    return found;
  },
};

export const INT_MAP: Workload<Map<unknown, number>> = {
  insert(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  },
  lookUp(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? 1)) | 0;
    return sum;
  },
};

export function objectMap(count: number): Workload<Map<unknown, object>> {
  const objects = Array.from({ length: count }, (_, id) => ({ id }));
  return {
    insert(map, keys) {
      for (let i = 0; i < keys.length; i++) map.set(keys[i], objects[i]);
    },
    lookUp(map, keys) {
      let found = 0;
      for (let i = 0; i < keys.length; i++) if (map.get(keys[i]) !== undefined) found++;
      return found;
    },
  };
}

/** A million of `keys` at random, so that no order of lookups can be learnt by the CPU. */
function sample<K extends Keys>(keys: K): K {
  const next = distinctInts(2);
  const picks = new (keys.constructor as new (length: number) => K)(MILLION);
  for (let i = 0; i < MILLION; i++) picks[i] = keys[(next() >>> 0) % keys.length];
  return picks;
}

interface Lookups {
  /** Turns keys into a source of input, which is called before each sample, off the clock. */
  readonly prepare?: (keys: Keys) => () => ArrayLike<unknown>;
  /** Whether to time hits and misses mixed at random, too. */
  readonly withHalf?: boolean;
  /** Whether the first half of the keys is inserted, and not every other key. */
  readonly isRun?: boolean;
}

/** Inserts every other key into a growing table. The rest are the misses. */
export function insertHitMiss<C>(
  create: () => C,
  { insert, lookUp }: Workload<C>,
  keys: Keys,
  { prepare = (same) => () => same, withHalf = false, isRun = false }: Lookups = {},
): Trial {
  const isPresent = (i: number) => (isRun ? i < keys.length / 2 : i % 2 === 0);
  const present = keys.filter((_, i) => isPresent(i));
  const absent = keys.filter((_, i) => !isPresent(i));
  const builds = Math.ceil(100_000 / present.length);
  let collection = create();
  let checksum = "";

  function time(source: Keys, repeats: number, work: (keys: ArrayLike<unknown>) => number) {
    const fresh = prepare(source);
    let input = fresh();
    let result = 0;
    const nanos = nanosPerOperation(
      source.length * repeats,
      () => {
        for (let i = 0; i < repeats; i++) result = work(input);
      },
      { before: () => (input = fresh()), samples: source.length > MILLION ? 1 : 3 },
    );
    checksum += ` ${result}`;
    return nanos;
  }

  const metrics = {
    insert: time(present, builds, (input) => {
      collection = create();
      insert(collection, input);
      return (collection as Set<unknown>).size;
    }),
    hit: time(sample(present), 1, (input) => lookUp(collection, input)),
    miss: time(sample(absent), 1, (input) => lookUp(collection, input)),
    ...(withHalf && { half: time(sample(keys), 1, (input) => lookUp(collection, input)) }),
  };
  return { metrics, checksum };
}

type Class = new () => unknown;

/** The built-in against our ordered class, and the unordered one if it is given. */
export function contest(
  id: string,
  [builtin, ordered, unordered]: [Class, Class, Class?],
  run: (create: () => never) => Trial,
  rows: Row[],
  quick = false,
): Scenario {
  const contender = (Class: Class) => () => run(() => new Class() as never);
  const contenders = {
    unboxed: contender(ordered),
    ...(unordered && { [UNORDERED]: contender(unordered) }),
    [builtin.name]: contender(builtin),
  };
  return { id, unit: "ns/op", quick, contenders, rows };
}

/** A floor and a target, by metric. */
export type Goals = Record<string, readonly [floor?: number, target?: number]>;

const WORDS: Record<string, string> = {
  mean: "mean of insert, hit, miss",
  half: "half hits",
  forOf: "for...of",
  step: "delete one, add one",
};

/** A row for each metric, of the class that `name` starts with. */
export function rowsFor(name: string, goals: Goals): Row[] {
  return Object.entries(goals).map(([metric, [floor, target]]) => ({
    label: `${name}: ${WORDS[metric] ?? metric}`,
    metrics: metric === "mean" ? ALL_THREE : [metric],
    ours: name.startsWith("Unordered") ? UNORDERED : undefined,
    floor,
    target,
  }));
}

/** The goals of a row for the mean and for each of its three operations. */
export const EACH: Goals = { mean: [], insert: [], hit: [], miss: [] };

export function filled(create: () => Map<number, number>, keys: Int32Array): Map<number, number> {
  const map = create();
  INT_MAP.insert(map, keys);
  return map;
}

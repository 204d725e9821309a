// The speed of maps at many sizes. The host's speed drifts by more than the dips that a sweep is
// meant to show, so the sides take turns at each size, in one process.
import { distinctInts } from "./random.js";
import { median } from "./results.js";
import { atSize } from "./scenario.js";
import type { Class } from "./sweep.js";

/** Turns keys into a source of input, which is called before each sample, off the clock. */
export type Prepare = (keys: unknown[]) => () => unknown[];

type AnyMap = Map<unknown, number>;

/** A sample handles at least this many keys, in as many maps as that takes. */
const SAMPLE_KEYS = 20_000;
const MOST_LOOKUPS = 200_000;
/** These take the code through every form of a map, so that no size pays for compiling it. */
const WARM_UP_SIZES = [0, 1, 8, 9, 300, 5000, 100_000, 0, 1, 8, 9, 300, 5000];

/** Builds maps of `size` keys from one run of `keys` after another. Returns the first. */
function buildAll(Class: Class, size: number, count: number, keys: unknown[]): AnyMap {
  const maps = new Array<AnyMap>(count);
  for (let n = 0; n < count; n++) {
    const map = new Class() as AnyMap;
    for (let i = 0; i < size; i++) map.set(keys[n * size + i], i);
    maps[n] = map;
  }
  return maps[0];
}

function sumValues(map: AnyMap, keys: unknown[]): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? -1)) | 0;
  return sum;
}

/** Compiles a function anew, so that its call sites see one class, as they do in a program. */
const copyFor = <F>(name: string, code: F): F => new Function(`return ${code} // ${name}`)();

/** Each side's median nanoseconds, and its last result. */
function takeTurns<T>(turns: number, input: () => unknown[], sides: ((keys: unknown[]) => T)[]) {
  const times = sides.map((): number[] => []);
  const results: T[] = [];
  for (let turn = 0; turn < turns; turn++) {
    sides.forEach((work, side) => {
      const keys = input();
      // Or one side would pay for collecting what another has left.
      globalThis.gc?.({ type: "minor" });
      const start = performance.now();
      results[side] = work(keys);
      times[side].push((performance.now() - start) * 1e6);
    });
  }
  return [times.map(median), results] as const;
}

/** For each class, the metrics `build`, for each key or else for an empty map, and `hit`. */
export function nanosBySize(
  classes: Class[],
  keys: unknown[],
  sizes: number[],
  prepare: Prepare,
): Record<string, number>[] {
  const metrics = classes.map((): Record<string, number> => ({}));
  const builders = classes.map(({ name }) => copyFor(name, buildAll));
  const readers = classes.map(({ name }) => copyFor(name, sumValues));
  const next = distinctInts(2);

  function record(metric: string, size: number, nanos: number[], operations: number): void {
    for (const [side, each] of metrics.entries())
      each[atSize(metric, size)] = nanos[side] / operations;
  }

  function measure(size: number): void {
    const count = Math.ceil(SAMPLE_KEYS / (size || 1));
    const [build, maps] = takeTurns(
      size > 300_000 ? 1 : size > SAMPLE_KEYS ? 3 : 5,
      prepare(keys.slice(0, count * size)),
      classes.map((Class, side) => (input) => builders[side](Class, size, count, input)),
    );
    record("build", size, build, count * (size || 1));
    if (size === 0) return;

    const length = Math.min(Math.max(4 * size, SAMPLE_KEYS), MOST_LOOKUPS);
    // New picks for each turn, or a large map's would stay in the CPU's cache.
    const pick = () => prepare(Array.from({ length }, () => keys[(next() >>> 0) % size]));
    const turns = Array.from({ length: 3 }, () => {
      const sides = maps.map((map, side) => (input: unknown[]) => readers[side](map, input));
      const [nanos, sums] = takeTurns(1, pick(), sides);
      if (new Set(sums).size > 1) throw new Error(`The maps of ${size} keys disagree: ${sums}`);
      return nanos;
    });
    const hit = classes.map((_, side) => median(turns.map((nanos) => nanos[side])));
    record("hit", size, hit, length);
  }

  WARM_UP_SIZES.forEach(measure);
  for (const each of metrics) for (const name of Object.keys(each)) delete each[name];
  sizes.forEach(measure);
  return metrics;
}

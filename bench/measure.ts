import { Bench } from "tinybench";
import { bytesInUse } from "../examples/memory.js";
import type { Trial } from "./scenario.js";

interface TimingOptions {
  /** Runs before each sample, off the clock. */
  readonly before?: () => void;
  /** The least number of samples. */
  readonly samples?: number;
  /** The least time to spend on samples. Half as much goes to warming up. */
  readonly millis?: number;
}

/** The median nanoseconds per operation of `work`, which does `operations` of them per call. */
export function nanosPerOperation(
  operations: number,
  work: () => void,
  { before, samples = 3, millis = 100 }: TimingOptions = {},
): number {
  const bench = new Bench({
    iterations: samples,
    time: millis,
    warmupIterations: 1,
    warmupTime: millis / 2,
    throws: true,
  });
  bench.add("work", work, { beforeEach: before, async: false });
  const [{ result }] = bench.runSync();
  if (result.state !== "completed") throw new Error(`The benchmark ended as ${result.state}`);
  return (result.latency.p50 * 1e6) / operations;
}

export const mebibytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MiB`;

/** The bytes per entry that `build` leaves in use, as a mean over sizes at different fills. */
export function bytesPerEntry(build: (count: number) => { readonly size: number }): Trial {
  const counts = [600_000, 800_000, 1_000_000, 1_200_000];
  let checksum = 0;
  // In a function of its own, so that no collection outlives its measurement.
  const measure = (count: number) => {
    const before = bytesInUse();
    const collection = build(count);
    const bytes = bytesInUse() - before;
    checksum += collection.size;
    return bytes / count;
  };
  const bytes = counts.map(measure).reduce((a, b) => a + b) / counts.length;
  return { metrics: { bytes }, checksum };
}

/** The seconds that `work` takes once, and its result: for runs too long to repeat. */
export async function timeOnce<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

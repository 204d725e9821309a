import { Bench } from "tinybench";

interface TimingOptions {
  /** Runs before each sample, off the clock. */
  readonly before?: () => void;
  /** The least number of samples. */
  readonly samples?: number;
}

/** The median nanoseconds per operation of `work`, which does `operations` of them per call. */
export function nanosPerOperation(
  operations: number,
  work: () => void,
  { before, samples = 3 }: TimingOptions = {},
): number {
  const bench = new Bench({
    iterations: samples,
    time: 100,
    warmupIterations: 1,
    warmupTime: 50,
    throws: true,
  });
  bench.add("work", work, { beforeEach: before, async: false });
  const [{ result }] = bench.runSync();
  if (result.state !== "completed") throw new Error(`The benchmark ended as ${result.state}`);
  return (result.latency.p50 * 1e6) / operations;
}

/** Heap plus array buffers, after garbage collection. */
export function bytesInUse(): number {
  const { gc } = globalThis;
  if (!gc) throw new Error("Measuring memory needs node --expose-gc");
  // The second collection waits for the buffers that the first began to release.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The most resident memory that this process has had. */
export function peakBytes(): number {
  return process.resourceUsage().maxRSS * 1024;
}

import { bytesInUse, peakBytes } from "../memory.js";
import { bytePairs } from "./byte-pairs/program.js";
import type { Program } from "./constructors.js";
import { eventStream } from "./event-stream.js";
import { graphSearch } from "./graph-search.js";

export const PROGRAMS: Record<string, Program> = {
  "graph-search": graphSearch,
  "event-stream": eventStream,
  "byte-pairs": bytePairs,
};

export interface Outcome {
  readonly answer: string;
  readonly millis: number;
  /** How far resident memory rose above what the process had with the input made. */
  readonly mebibytes: number;
}

/** Runs a program once. It needs a process of its own, since a peak is the process's. */
export function measure(name: string, version: string): Outcome {
  const run = PROGRAMS[name].prepare(1);
  bytesInUse();
  const before = process.memoryUsage.rss();
  const start = performance.now();
  const answer = run(version);
  return { answer, millis: performance.now() - start, mebibytes: (peakBytes() - before) / 2 ** 20 };
}

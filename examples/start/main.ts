// npm start [-- FILE]: counts and de-duplicates a text with `unboxed` and with the built-ins.
import { resolve } from "node:path";
import wordListPath from "word-list";
import { bytesInUse } from "../memory.js";
import { JOBS, type Result } from "./jobs.js";
import { readText } from "./read-text.js";

interface Run {
  readonly result: Result;
  readonly millis: number;
  readonly bytes: number;
}

function measure(work: () => Result): Run {
  const before = bytesInUse();
  const start = performance.now();
  const result = work();
  const millis = performance.now() - start;
  return { result, millis, bytes: Math.max(0, bytesInUse() - before) };
}

/** `undefined` if the input takes a built-in past its limit of 2^24 entries. */
function measureBuiltin(work: () => Result): Run | undefined {
  try {
    return measure(work);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const isResult = (value: unknown): value is Result => typeof value === "object";

/** Its entries, and those of any maps inside it. */
function countEntries(result: Result): number {
  let count = result.size;
  for (const value of result.values()) if (isResult(value)) count += countEntries(value);
  return count;
}

function haveSameEntries(ours: Result, theirs: Result, isUnordered?: boolean): boolean {
  if (isUnordered)
    return ours.size === theirs.size && [...ours.keys()].every((key) => theirs.has(key));
  const expected = theirs.entries();
  for (const [key, value] of ours.entries()) {
    const [theirKey, theirValue] = expected.next().value ?? [];
    const isSame = isResult(value)
      ? haveSameEntries(value, theirValue as Result)
      : value === theirValue;
    if (key !== theirKey || !isSame) return false;
  }
  return ours.size === theirs.size;
}

function printRow(title: string, ...cells: string[]): void {
  console.log(title.padEnd(33) + cells.map((cell) => cell.padStart(11)).join(""));
}

const grouped = (count: number) => count.toLocaleString("en-US");
const time = (run?: Run) => (run ? `${run.millis.toFixed(0)} ms` : "too many");
const memory = (run?: Run) => (run ? `${(run.bytes / 2 ** 20).toFixed(1)} MiB` : "too many");

function main(files: string[]): void {
  if (files.length > 1 || files[0]?.startsWith("-")) throw new Error("Usage: npm start [-- FILE]");
  // npm runs scripts in the package's folder; the user's path is from where they were.
  const path = files[0] ? resolve(process.env.INIT_CWD ?? "", files[0]) : wordListPath;
  const text = Buffer.from(`${readText(path)} `.normalize().replace(/\s+/g, " ").trimStart());
  const words = text.reduce((count, byte) => count + Number(byte === 32), 0);
  console.log(`${files[0] ?? "The word-list package"}: ${grouped(words)} words\n`);

  printRow("", "", "time:", "", "memory:", "");
  printRow("", "distinct", "unboxed", "built-in", "unboxed", "built-in");
  const unchecked = JOBS.filter((job) => {
    const ours = measure(() => job.unboxed(text));
    const theirs = measureBuiltin(() => job.builtin(text));
    if (theirs && !haveSameEntries(ours.result, theirs.result, job.isUnordered)) {
      throw new Error(`The answers differ from the built-in's: ${job.title}`);
    }
    printRow(
      job.title,
      grouped(countEntries(ours.result)),
      time(ours),
      time(theirs),
      memory(ours),
      memory(theirs),
    );
    return !theirs;
  });
  const which = unchecked.length > 0 ? "that the built-ins could hold is" : "is";
  console.log(
    `\nEvery answer ${which} the same from both: keys, counts and any order that is kept.`,
  );
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

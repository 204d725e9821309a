import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FrozenStringToInt32Map } from "unboxed/frozen";
import { save } from "unboxed/node";
import wordListPath from "word-list";

/** How each way is saved. */
export const WAYS = {
  "frozen bytes": "words.bin",
  "JSON.parse into a Map": "words.json",
};

export interface Outcome {
  /** The word's line in the list, from 0. */
  readonly answer: number | null;
  /** From before the library is imported and the file is read, to the answer. */
  readonly millis: number;
  readonly peakBytes: number;
  readonly fileBytes: number;
}

export type Ask = (way: keyof typeof WAYS, word: string) => Outcome;

/** Saves the word list in both ways, once. Each call of `ask` then starts a new process. */
export async function withTables<T>(use: (ask: Ask) => T): Promise<T> {
  const words = readFileSync(wordListPath, "utf8").split("\n");
  const entries = words.map((word, line): [string, number] => [word, line]);
  const directory = mkdtempSync(join(tmpdir(), "unboxed-"));
  try {
    await save(join(directory, WAYS["frozen bytes"]), new FrozenStringToInt32Map(entries));
    writeFileSync(join(directory, WAYS["JSON.parse into a Map"]), JSON.stringify(entries));
    return use((way, word) => {
      const path = join(directory, WAYS[way]);
      const command = [join(import.meta.dirname, "ask.js"), path, word];
      const output = execFileSync(process.execPath, command, { encoding: "utf8" });
      return { ...JSON.parse(output), fileBytes: statSync(path).size };
    });
  } finally {
    rmSync(directory, { recursive: true });
  }
}

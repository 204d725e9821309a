// What the ports share in making their input and checking their output.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import wordListPath from "word-list";
import { shuffle, skewedRanks } from "../random.js";

/** Real words, with the skew of prose. */
export function prose(count: number): string[] {
  const words = shuffle(readFileSync(wordListPath, "utf8").split("\n"));
  return Array.from(skewedRanks(count, words.length), (rank) => words[rank]);
}

export const digestOf = (output: unknown): string =>
  createHash("sha256").update(JSON.stringify(output)).digest("hex");

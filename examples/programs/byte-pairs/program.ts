import { readFileSync } from "node:fs";
import wordListPath from "word-list";
import { FAMILIES, type Program } from "../constructors.js";
import { learn, NEWLINE, type PairIndex } from "./learn.js";
import { listMultimapIndex, setMultimapIndex } from "./multimap.js";
import { nestedIndex } from "./nested.js";
import { tunedIndex } from "./tuned.js";

/** The versions that change more than constructors. */
const REWRITES: Record<string, () => PairIndex> = {
  "built-ins, tuned": tunedIndex,
  "unboxed, multimap": setMultimapIndex,
  "unboxed, tuned": listMultimapIndex,
};

export const bytePairs: Program = {
  title: "500 byte-pair merges from 274,000 words",
  rewrites: Object.keys(REWRITES),
  prepare(scale) {
    const all = readFileSync(wordListPath);
    const text = all.subarray(0, all.lastIndexOf(NEWLINE, all.length * scale) + 1);
    return (version) => learn(REWRITES[version]?.() ?? nestedIndex(FAMILIES[version]), text, 500);
  },
};

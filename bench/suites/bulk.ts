import { readFileSync } from "node:fs";
import { Int32ToInt32Map, StringToInt32Map } from "unboxed";
import wordListPath from "word-list";
import { randomInts } from "../keys.js";
import { nanosPerOperation } from "../measure.js";
import { shuffle, skewedRanks } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "Bulk methods";

const MILLION = 1_000_000;
type Gather<M> = (map: M, keys: Int32Array, out: Int32Array) => unknown;

function getMany<M extends Map<number, number>>(map: M, gather: Gather<M>): Trial {
  const all = randomInts(MILLION * 1.5);
  for (let i = 0; i < MILLION; i++) map.set(all[i], i);
  const keys = shuffle(all.slice(MILLION / 2));
  const out = new Int32Array(MILLION);
  const get = nanosPerOperation(MILLION, () => gather(map, keys, out), { samples: 5 });
  return { metrics: { get }, checksum: out.reduce((sum, x) => (Math.imul(sum, 31) + x) | 0) };
}

function setMany(build: (keys: Int32Array) => { readonly size: number }): Trial {
  const keys = randomInts(MILLION);
  let checksum = 0;
  const set = nanosPerOperation(MILLION, () => {
    checksum = build(keys).size;
  });
  return { metrics: { set }, checksum };
}

const SPACE = 32;

/** 3 million real words, with the skew of prose. */
function wordCount(count: (text: Buffer) => Map<string, number>): Trial {
  const words = shuffle(readFileSync(wordListPath, "utf8").split("\n"));
  const ranks = skewedRanks(3 * MILLION, words.length);
  const text = Buffer.from(Array.from(ranks, (rank) => words[rank]).join(" "));
  let counts = new Map<string, number>();
  const word = nanosPerOperation(ranks.length, () => {
    counts = count(text);
  });
  let checksum = 0;
  for (const [key, n] of counts) checksum = (Math.imul(checksum, 31) + key.length * n) | 0;
  return { metrics: { word }, checksum };
}

function countBytes(text: Buffer): StringToInt32Map {
  const counts = new StringToInt32Map();
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] !== SPACE) continue;
    counts.addToUtf8(text, start, i, 1);
    start = i + 1;
  }
  counts.addToUtf8(text, start, text.length, 1);
  return counts;
}

function countStrings(text: Buffer): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of text.toString().split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

export const scenarios: Scenario[] = [
  {
    id: "bulk/getMany",
    unit: "ns/key",
    quick: true,
    contenders: {
      unboxed: () => getMany(new Int32ToInt32Map(), (map, keys, out) => map.getMany(keys, -1, out)),
      "a loop over Map": () =>
        getMany(new Map(), (map, keys, out) => {
          for (let i = 0; i < keys.length; i++) out[i] = map.get(keys[i]) ?? -1;
        }),
    },
    rows: [{ label: "getMany, 1M keys, half hits", metrics: ["get"], floor: 3, target: 5 }],
  },
  {
    id: "bulk/setMany",
    unit: "ns/key",
    contenders: {
      unboxed: () => setMany((keys) => new Int32ToInt32Map().setMany(keys, keys)),
      "a loop over Map": () =>
        setMany((keys) => {
          const map = new Map<number, number>();
          for (let i = 0; i < keys.length; i++) map.set(keys[i], keys[i]);
          return map;
        }),
    },
    rows: [{ label: "setMany, 1M new keys", metrics: ["set"] }],
  },
  {
    id: "bulk/word-count",
    unit: "ns/word",
    contenders: {
      unboxed: () => wordCount(countBytes),
      "decode, split, Map": () => wordCount(countStrings),
    },
    rows: [{ label: "word count with addToUtf8", metrics: ["word"], floor: 2.5, target: 4 }],
  },
];

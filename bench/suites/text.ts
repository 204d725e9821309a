// Keys beyond short ASCII. Every string is new to the collection, as parsed input is.
import { readFileSync } from "node:fs";
import { BytesMap, StringSet, StringToInt32Map } from "unboxed";
import wordListPath from "word-list";
import { parser, randomInts, textOf16 } from "../keys.js";
import { bytesPerEntry, nanosPerOperation } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import type { Scenario, Trial } from "../scenario.js";
import { ALL_THREE, contest, MILLION, rowsFor, SET } from "../workloads.js";

export const title = "Text and bytes";

const KEY_COUNT = 200_000;

const cjk = (x: number) =>
  textOf16(x).replace(/./g, (digit) => String.fromCharCode(0x4e00 + 97 * digit.charCodeAt(0)));

function accented(x: number): string {
  const text = textOf16(x).padEnd(59, " Rue de la Gare, Lyon");
  const at = (x >>> 0) % 60;
  return `${text.slice(0, at)}é${text.slice(at)}`;
}

const url = (x: number) =>
  `https://www.example.com/catalogue/items/${textOf16(x)}?`.padEnd(100, "source=newsletter&");

/** Times `work` on strings that are parsed anew before each sample. */
function onFresh(parse: () => string[], work: (keys: string[]) => void): number {
  let keys = parse();
  return nanosPerOperation(keys.length, () => work(keys), { before: () => (keys = parse()) });
}

const hitAndIterate = (textOf: (x: number) => string) => (create: () => Set<string>) => {
  const ints = randomInts(KEY_COUNT);
  const set = create();
  SET.insert(set, parser(ints, textOf)());
  const results = [0, 0];
  const hit = onFresh(parser(shuffle(ints), textOf), (keys) => {
    results[0] = SET.lookUp(set, keys);
  });
  const forOf = nanosPerOperation(KEY_COUNT, () => {
    let sum = 0;
    for (const key of set) sum = (sum + key.charCodeAt(key.length - 1)) | 0;
    results[1] = sum;
  });
  return { metrics: { hit, forOf }, checksum: results.join() };
};

/** English words, the nth commonest of which comes about 1/n as often as the first. */
function countWords(create: () => Map<string, number>): Trial {
  const words = readFileSync(wordListPath, "utf8").split("\n");
  const ranked = shuffle(Int32Array.from(words.keys()));
  const wordOf = (x: number) => words[ranked[Math.floor(50_000 ** ((x >>> 0) / 2 ** 32))]];
  const ints = randomInts(MILLION / 2);
  const text = Array.from(ints, wordOf).join(" ");
  let counts = create();
  const count = (keys: string[]) => {
    counts = create();
    for (let i = 0; i < keys.length; i++) counts.set(keys[i], (counts.get(keys[i]) ?? 0) + 1);
  };
  // `JSON.parse` interns short strings, so those come with their hashes and are not fresh.
  const metrics = {
    fresh: onFresh(() => text.split(" "), count),
    interned: onFresh(parser(ints, wordOf), count),
  };
  return { metrics, checksum: `${counts.size} ${counts.get(wordOf(0))}` };
}

/** A map from digests to numbers. */
interface DigestMap {
  readonly size: number;
  set(digest: Buffer, value: number): unknown;
  get(digest: Buffer): number | undefined;
}

function byLatin1(): DigestMap {
  const map = new Map<string, number>();
  return {
    get size() {
      return map.size;
    },
    set: (digest, value) => map.set(digest.toString("latin1"), value),
    get: (digest) => map.get(digest.toString("latin1")),
  };
}

// One buffer takes each digest in turn, as when they are computed or read from a stream.
const digest = Buffer.alloc(32);
const digestWords = new Int32Array(digest.buffer, digest.byteOffset, 8);

function digestOf(x: number): Buffer {
  for (let i = 0; i < 8; i++) digestWords[i] = Math.imul(x, 2 * i + 1);
  return digest;
}

function digestSpeed(create: () => DigestMap): Trial {
  const all = randomInts(2 * MILLION);
  const present = all.slice(0, MILLION);
  let map = create();
  const sums: number[] = [];
  const time = (work: () => void) => nanosPerOperation(MILLION, work, { samples: 1 });
  const insert = time(() => {
    map = create();
    for (let i = 0; i < MILLION; i++) map.set(digestOf(present[i]), i);
  });
  const [hit, miss] = [shuffle(present), all.subarray(MILLION)].map((keys, which) =>
    time(() => {
      let sum = 0;
      for (let i = 0; i < MILLION; i++) sum = (sum + (map.get(digestOf(keys[i])) ?? 1)) | 0;
      sums[which] = sum;
    }),
  );
  return { metrics: { insert, hit, miss }, checksum: sums.join() };
}

function digestMemory(create: () => DigestMap): Trial {
  return bytesPerEntry((count) => {
    const map = create();
    const next = distinctInts(1);
    for (let i = 0; i < count; i++) map.set(digestOf(next()), i);
    return map;
  });
}

const digestContenders = (run: typeof digestSpeed) => ({
  unboxed: () => run(() => new BytesMap<number>()),
  "Map of latin1 strings": () => run(byLatin1),
});

const texts = [
  ["ascii", "16 ASCII characters", textOf16, []],
  ["cjk", "16 CJK characters", cjk, [1.1, 2]],
  ["accent", "60 characters with one accent", accented, [1.1, 2]],
  ["url", "100 characters, URLs", url, [1.1, 2]],
] as const;

const DIGESTS = "BytesMap, 1M keys of 32 bytes";

export const scenarios: Scenario[] = [
  ...texts.map(([id, name, textOf, hit]) =>
    contest(
      `text/${id}`,
      [Set, StringSet],
      hitAndIterate(textOf),
      rowsFor(`StringSet, 200k fresh strings of ${name}`, { hit, forOf: [] }),
    ),
  ),
  contest("text/count", [Map, StringToInt32Map], countWords, [
    {
      label: "StringToInt32Map, fresh words: get, then set",
      metrics: ["fresh"],
      floor: 1.3,
      target: 2.5,
    },
    { label: "StringToInt32Map, words from JSON.parse: get, then set", metrics: ["interned"] },
  ]),
  {
    id: "text/bytes/speed",
    unit: "ns/op",
    contenders: digestContenders(digestSpeed),
    rows: [
      { label: `${DIGESTS}: mean of insert, hit, miss`, metrics: ALL_THREE, floor: 3, target: 5 },
    ],
  },
  {
    id: "text/bytes/memory",
    unit: "bytes/entry",
    once: true,
    contenders: digestContenders(digestMemory),
    rows: [{ label: `${DIGESTS}: memory`, metrics: ["bytes"], floor: 1.5, target: 2 }],
  },
];

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type * as Package from "js-tiktoken/lite";
import { FrozenBytesInterner } from "unboxed/frozen";
import { digestOf, prose } from "./input.js";
import type { Port, Side } from "./port.js";

type Ranks = Package.TiktokenBPE;

/** What the patched package has in place of its two tables. A token's rank is its id. */
interface Vocabulary {
  idOfSlice(bytes: Uint8Array, start: number, end: number): number;
  keyOf(id: number): Uint8Array | undefined;
}

/** The control. Its file is the count of the tokens, where each one starts, and their bytes. */
class MapVocabulary implements Vocabulary {
  readonly #ids = new Map<string, number>();
  readonly #starts: Uint32Array;
  readonly #text: Buffer;

  static toBytes(tokens: Buffer[]): Buffer {
    let end = 0;
    const head = Uint32Array.from([
      tokens.length,
      0,
      ...tokens.map(({ length }) => (end += length)),
    ]);
    return Buffer.concat([Buffer.from(head.buffer), ...tokens]);
  }

  constructor(file: Buffer) {
    const count = file.readUint32LE();
    const starts = new Uint32Array(file.buffer, file.byteOffset + 4, count + 1);
    this.#starts = starts;
    this.#text = file.subarray(4 + starts.byteLength);
    const text = this.#text.toString("latin1");
    for (let id = 0; id < count; id++) this.#ids.set(text.slice(starts[id], starts[id + 1]), id);
  }

  idOfSlice(bytes: Uint8Array, start: number, end: number): number {
    let key = "";
    for (let at = start; at < end; at++) key += String.fromCharCode(bytes[at]);
    return this.#ids.get(key) ?? -1;
  }

  keyOf(id: number): Uint8Array | undefined {
    if (id >= this.#ids.size) return undefined;
    return this.#text.subarray(this.#starts[id], this.#starts[id + 1]);
  }
}

function tokensOf(ranks: Ranks): Buffer[] {
  const [, first, ...texts] = ranks.bpe_ranks.trim().split(" ");
  if (first !== "0" || texts.some((text) => text.includes("\n"))) {
    throw new Error("The ranks of o200k_base are no longer 0, 1, 2 and so on");
  }
  return texts.map((text) => Buffer.from(text, "base64"));
}

/** The file that each side would ship, and what it gives the package's constructor from that. */
const FILES: Record<
  Side,
  { write(ranks: Ranks): string | Uint8Array; read(file: Buffer): object }
> = {
  "as published": {
    write: (ranks) => JSON.stringify(ranks),
    read: (file) => JSON.parse(file.toString()),
  },
  control: {
    write: (ranks) => MapVocabulary.toBytes(tokensOf(ranks)),
    read: (file) => ({ vocabulary: new MapVocabulary(file) }),
  },
  unboxed: {
    write: (ranks) => new FrozenBytesInterner(tokensOf(ranks)).toBytes(),
    read: (file) => ({ vocabulary: FrozenBytesInterner.fromBytes(file) }),
  },
};

export const tiktoken = (words: number): Port<typeof Package> => ({
  title: `js-tiktoken: start, encode and decode ${words.toLocaleString("en-US")} words`,
  file: "js-tiktoken/dist/chunk-VL2OQCWN.js",
  hasControl: true,
  patch: {
    prelude: `function rankOf(vocabulary, bytes, start = 0, end = bytes.length) {
      const id = vocabulary.idOfSlice(bytes, start, end);
      return id < 0 ? undefined : id;
    }`,
    edits: [
      // The parse at start-up, which fills both tables.
      [/const uncompressed = .*?(?=this\.specialTokens = )/s, "this.rankMap = ranks.vocabulary;"],
      // Each lookup cut out its bytes, and joined them into a string.
      [/const slice = piece\.slice\((.*)\);\n.*/, "const rank = rankOf(ranks, piece, $1);"],
      [/ranks\.get\(piece\.slice\((.*?)\)\.join\(","\)\)/, "rankOf(ranks, piece, $1)"],
      ['ranks.get(piece.join(","))', "rankOf(ranks, piece)"],
      ['this.rankMap.get(piece.join(","))', "rankOf(this.rankMap, piece)"],
      ["this.textMap.get(", "this.rankMap.keyOf("],
    ],
  },
  async prepare({ Tiktoken }, side) {
    const { default: ranks } = await import("js-tiktoken/ranks/o200k_base");
    const path = new URL("../results/vocabulary", import.meta.url);
    mkdirSync(new URL(".", path), { recursive: true });
    writeFileSync(path, FILES[side].write(ranks));
    const text = prose(words).join(" ");
    return () => {
      const encoder = new Tiktoken({ ...ranks, ...FILES[side].read(readFileSync(path)) });
      const ids = encoder.encode(text);
      if (encoder.decode(ids) !== text) throw new Error("The text does not come back");
      return { kept: encoder, digest: () => digestOf(ids) };
    };
  },
});

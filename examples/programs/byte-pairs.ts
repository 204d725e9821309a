// Learns a tokenizer: again and again, the commonest pair of neighbouring tokens becomes a new token.
import { readFileSync } from "node:fs";
import wordListPath from "word-list";
import type { Constructors, Program } from "./constructors.js";

const NEWLINE = 10;

function learn(
  { IntSet, IntMap, IntCounts }: Constructors,
  text: Uint8Array,
  merges: number,
): string {
  const tokens = Uint16Array.from(text);
  const spellings = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));
  const counts = new IntCounts();
  /** Where the words start that have had each pair. A word ends at a newline. */
  const wordsWith = new IntMap<Set<number>>();

  /** Adds `change` to the count of each pair in a word. Those with a token from `firstNew` on are indexed. */
  function tally(word: number, change: number, firstNew: number): void {
    for (let at = word; tokens[at] !== NEWLINE && tokens[at + 1] !== NEWLINE; at++) {
      const pair = (tokens[at] << 16) | tokens[at + 1];
      const count = (counts.get(pair) ?? 0) + change;
      if (count === 0) counts.delete(pair);
      else counts.set(pair, count);
      if (Math.max(tokens[at], tokens[at + 1]) < firstNew) continue;
      const words = wordsWith.get(pair);
      if (words) words.add(word);
      else wordsWith.set(pair, new IntSet().add(word));
    }
  }

  function commonest(): number {
    let [best, most] = [0, 0];
    counts.forEach((count, pair) => {
      if (count > most || (count === most && pair < best)) [best, most] = [pair, count];
    });
    return best;
  }

  function replace(word: number, pair: number, token: number): void {
    let to = word;
    for (let at = word; tokens[at] !== NEWLINE; ) {
      const isPair = ((tokens[at] << 16) | tokens[at + 1]) === pair;
      tokens[to++] = isPair ? token : tokens[at];
      at += isPair ? 2 : 1;
    }
    tokens[to] = NEWLINE;
  }

  for (let word = 0; word < text.length; word = text.indexOf(NEWLINE, word) + 1) tally(word, 1, 0);
  for (let token = 256; token < 256 + merges; token++) {
    const pair = commonest();
    spellings.push(spellings[pair >> 16] + spellings[pair & 0xffff]);
    for (const word of wordsWith.get(pair) ?? []) {
      tally(word, -1, token + 1);
      replace(word, pair, token);
      tally(word, 1, token);
    }
    wordsWith.delete(pair);
  }
  return `${counts.size} pairs left; the last tokens are ${spellings.slice(-4).join(", ")}`;
}

export const bytePairs: Program = {
  title: "500 byte-pair merges from 274,000 words",
  prepare(scale) {
    const all = readFileSync(wordListPath);
    const text = all.subarray(0, all.lastIndexOf(NEWLINE, all.length * scale) + 1);
    return (constructors) => learn(constructors, text, 500);
  },
};

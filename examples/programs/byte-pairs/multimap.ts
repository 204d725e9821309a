// The index on pair keys and a multimap. Each pair gets an id, which leads to its count and words.
import { Int32ToInt32Multimap, Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { Int32PairInterner } from "unboxed/tuples";
import type { PairIndex } from "./learn.js";

export const setMultimapIndex = (): PairIndex => indexOver(new Int32ToInt32SetMultimap());

/** With the trick of the tuned built-ins, a list multimap does, and no word is hashed. */
export const listMultimapIndex = (): PairIndex => indexOver(new WithoutRepeats());

class WithoutRepeats extends Int32ToInt32Multimap {
  readonly #lastWords: number[] = [];

  override add(id: number, word: number): this {
    if (this.#lastWords[id] === word) return this;
    this.#lastWords[id] = word;
    return super.add(id, word);
  }
}

function indexOver(wordsWith: Int32ToInt32SetMultimap | Int32ToInt32Multimap): PairIndex {
  const pairs = new Int32PairInterner();
  const counts: number[] = [];
  const pairOf = (id: number) => pairs.keyOf(id) as [number, number];
  const compare = ([a, b]: number[], [c, d]: number[]) => a - c || b - d;
  return {
    size: () => counts.filter((count) => count > 0).length,
    tally(left, right, change, word) {
      const id = pairs.intern([left, right]);
      if (id === counts.length) counts.push(0);
      counts[id] += change;
      if (word >= 0) wordsWith.add(id, word);
    },
    commonest() {
      let best = 0;
      for (let id = 1; id < counts.length; id++) {
        if ((counts[id] - counts[best] || compare(pairOf(best), pairOf(id))) > 0) best = id;
      }
      return pairOf(best);
    },
    takeWords(left, right, visit) {
      const id = pairs.idOf([left, right]);
      wordsWith.forEachValue(id, visit);
      wordsWith.delete(id);
    },
  };
}

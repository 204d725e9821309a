// The index on pair keys and a set multimap. Each pair gets an id, which leads to its count and words.
import { Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { Int32PairInterner } from "unboxed/tuples";
import type { PairIndex } from "./learn.js";

export function multimapIndex(): PairIndex {
  const pairs = new Int32PairInterner();
  const counts: number[] = [];
  const wordsWith = new Int32ToInt32SetMultimap();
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

// The index as most would first write it: a map of counts, and a map of sets of words.
import type { Constructors } from "../constructors.js";
import type { PairIndex } from "./learn.js";

export function nestedIndex({ IntSet, IntMap, IntCounts }: Constructors): PairIndex {
  const counts = new IntCounts();
  const wordsWith = new IntMap<Set<number>>();
  return {
    size: () => counts.size,
    tally(left, right, change, word) {
      const pair = (left << 16) | right;
      const count = (counts.get(pair) ?? 0) + change;
      if (count === 0) counts.delete(pair);
      else counts.set(pair, count);
      if (word < 0) return;
      const words = wordsWith.get(pair);
      if (words) words.add(word);
      else wordsWith.set(pair, new IntSet().add(word));
    },
    commonest() {
      let [best, most] = [0, 0];
      counts.forEach((count, pair) => {
        if (count > most || (count === most && pair < best)) [best, most] = [pair, count];
      });
      return [best >> 16, best & 0xffff];
    },
    takeWords(left, right, visit) {
      const pair = (left << 16) | right;
      for (const word of wordsWith.get(pair) ?? []) visit(word);
      wordsWith.delete(pair);
    },
  };
}

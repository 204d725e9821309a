// The best index that we could make of the built-ins. It packs a pair into one small integer, looks it
// up once, and needs no sets: a pair's words are all noted in one pass, so a repeat is always the last.
import type { PairIndex } from "./learn.js";

export function tunedIndex(): PairIndex {
  const ids = new Map<number, number>();
  const pairs: number[] = [];
  const counts: number[] = [];
  const wordsWith: number[][] = [];
  return {
    size: () => counts.filter((count) => count > 0).length,
    tally(left, right, change, word) {
      const pair = (left << 16) | right;
      let id = ids.get(pair);
      if (id === undefined) {
        id = pairs.push(pair) - 1;
        ids.set(pair, id);
        counts.push(0);
        wordsWith.push([]);
      }
      counts[id] += change;
      if (word >= 0 && wordsWith[id].at(-1) !== word) wordsWith[id].push(word);
    },
    commonest() {
      let best = 0;
      for (let id = 1; id < counts.length; id++) {
        if ((counts[id] - counts[best] || pairs[best] - pairs[id]) > 0) best = id;
      }
      return [pairs[best] >> 16, pairs[best] & 0xffff];
    },
    takeWords(left, right, visit) {
      const id = ids.get((left << 16) | right) as number;
      for (const word of wordsWith[id]) visit(word);
      wordsWith[id] = [];
    },
  };
}

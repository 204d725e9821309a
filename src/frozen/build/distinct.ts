import { nextSeed } from "../../base/random.js";
import { hashHalves } from "../../records/mixer.js";
import { reduce, scaleFor } from "../hash.js";
import type { Column } from "./column.js";
import type { Hashes } from "./hashes.js";

/** The distinct keys of a column, numbered in first-seen order. */
export interface Distinct {
  /** The number of each row's key. */
  readonly ids: Int32Array;
  /** For each id, the last row with that key: the one whose value a map keeps. */
  readonly rows: Int32Array;
  /** The same for the same set of keys, in any order and however often each comes. */
  readonly digest: readonly [number, number];
}

/** `hashes` are those of all the rows. */
export function findDistinct(keys: Column, { first, second }: Hashes): Distinct {
  const ids = new Int32Array(first.length);
  const rows = new Int32Array(first.length);
  // Linear probing over each id plus 1. Its own seed keeps chosen keys from piling up.
  const slots = new Int32Array(Math.ceil(1.5 * first.length) + 1);
  const scale = scaleFor(slots.length);
  const seed = nextSeed();
  let count = 0;
  let sum = 0;
  let otherSum = 0;
  for (let row = 0; row < first.length; row++) {
    let slot = reduce(hashHalves(first[row], second[row], seed), scale);
    let id = slots[slot] - 1;
    for (; id >= 0; id = slots[slot] - 1) {
      const other = rows[id];
      // Keys of a fixed width are equal when their hashes are.
      const isLike = first[other] === first[row] && second[other] === second[row];
      if (isLike && (!keys.isVariable || keys.haveSameBytes(row, other))) break;
      if (++slot === slots.length) slot = 0;
    }
    if (id < 0) {
      id = count++;
      slots[slot] = count;
      sum = (sum + first[row]) | 0;
      otherSum = (otherSum + hashHalves(second[row], first[row], 0)) | 0;
    }
    ids[row] = id;
    rows[id] = row;
  }
  return { ids, rows: rows.subarray(0, count), digest: [sum, otherSum] };
}

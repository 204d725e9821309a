// How far is everyone from one account? A breadth-first search of who follows whom.
import { HashCommon } from "unboxed";
import { type Constructors, FAMILIES, type Program } from "./constructors.js";

const FOLLOWS = 6;

/** Stands in for a database. The ids are scattered over all of int32. */
function followed(account: number, nth: number, accounts: number): number {
  const row = (HashCommon.murmurHash3(account + nth) >>> 1) % accounts;
  return HashCommon.mix(row);
}

function search({ IntSet, IntCounts }: Constructors, accounts: number): string {
  const visited = new IntSet().add(0);
  const distances = new IntCounts().set(0, 0);
  const queue = new Int32Array(accounts);
  for (let head = 0, tail = 1; head < tail; head++) {
    const account = queue[head];
    const distance = distances.get(account) as number;
    for (let nth = 1; nth <= FOLLOWS; nth++) {
      const next = followed(account, nth, accounts);
      if (visited.has(next)) continue;
      visited.add(next);
      distances.set(next, distance + 1);
      queue[tail++] = next;
    }
  }
  let sum = 0;
  for (const distance of distances.values()) sum += distance;
  return `${visited.size} accounts, at a mean distance of ${(sum / visited.size).toFixed(5)}`;
}

export const graphSearch: Program = {
  title: "Graph search over 2M accounts",
  prepare: (scale) => (family) => search(FAMILIES[family], 2_000_000 * scale),
};

// Counts the distinct senders of a stream of events, and flags those that send too much in a window.
import { HashCommon } from "unboxed";
import { type Constructors, FAMILIES, type Program } from "./constructors.js";

const TOO_MANY = 20;

/** 64-bit ids that start with a timestamp. Low ranks send far more than high ones. */
function sendersOf(count: number): BigInt64Array {
  return new BigInt64Array(count).map((_, i) => {
    const rank = Math.floor(count * ((HashCommon.murmurHash3(i) >>> 0) / 2 ** 32) ** 3);
    return (BigInt(1.7e12 + rank * 37) << 22n) | BigInt(rank % 4096);
  });
}

function watch({ IdSet, IdCounts }: Constructors, senders: BigInt64Array, window: number): string {
  const seen = new IdSet();
  const recent = new IdCounts();
  let flagged = 0;
  for (let i = 0; i < senders.length; i++) {
    const sender = senders[i];
    seen.add(sender);
    const count = (recent.get(sender) ?? 0) + 1;
    recent.set(sender, count);
    if (count > TOO_MANY) flagged++;
    if (i < window) continue;

    const leaving = senders[i - window];
    const left = (recent.get(leaving) as number) - 1;
    if (left === 0) recent.delete(leaving);
    else recent.set(leaving, left);
  }
  return `${seen.size} senders, ${recent.size} in the last window; ${flagged} events flagged`;
}

export const eventStream: Program = {
  title: "Sliding window over 3M 64-bit ids",
  prepare(scale) {
    const senders = sendersOf(3_000_000 * scale);
    return (family) => watch(FAMILIES[family], senders, 500_000 * scale);
  },
};

// Finding the keys around a bound.
import { type Bound, isBelow, isBound, nearestInt32 } from "../bounds.js";
import type { LeafValues } from "./leaf-values.js";
import type { TemplateNodes } from "./nodes.template.js";

type Nodes = TemplateNodes<LeafValues<unknown> | undefined>;

/** Where a key that equals the bound falls: among the keys after the cut, or those before it. */
export const EQUAL_AFTER = 0;
export const EQUAL_BEFORE = 1;

/** Cuts the keys at `bound`. Returns the place just after the cut, which may be `leafEnd`. */
export function seekCut(nodes: Nodes, bound: Bound, equal: number): number {
  const key = nearestInt32(bound);
  const place = nodes.seek(key);
  if (!nodes.holds(place, key)) return place;
  const isBeforeCut = equal === EQUAL_BEFORE ? !isBelow(bound, key) : isBelow(key, bound);
  return isBeforeCut ? place + 1 : place;
}

/** The entry at a place in or next to the leaf just searched, or -1 at the ends of the tree. */
function settle(nodes: Nodes, place: number): number {
  const isInLeaf = place >= nodes.leafStart && place < nodes.leafEnd;
  return isInLeaf ? place : nodes.seekRank(nodes.rankOf(place));
}

/** Searches for the first key after the cut, or of all. Returns its entry, or -1. */
export function seekAfter(nodes: Nodes, bound: Bound | undefined, equal: number): number {
  return bound === undefined ? nodes.seekRank(0) : settle(nodes, seekCut(nodes, bound, equal));
}

/** Searches for the last key before the cut, or of all. Returns its entry, or -1. */
export function seekBefore(nodes: Nodes, bound: Bound | undefined, equal: number): number {
  if (bound === undefined) return nodes.seekRank(nodes.size - 1);
  return settle(nodes, seekCut(nodes, bound, equal) - 1);
}

export function rankOf(nodes: Nodes, bound: Bound): number {
  return nodes.rankOf(seekCut(nodes, bound, EQUAL_AFTER));
}

const keyOrNone = (nodes: Nodes, entry: number) => (entry < 0 ? undefined : nodes.keys.get(entry));

export function keyWithRank(nodes: Nodes, rank: number): unknown {
  return Number.isInteger(rank) ? keyOrNone(nodes, nodes.seekRank(rank)) : undefined;
}

export function keyAfter(nodes: Nodes, bound: unknown, equal: number): unknown {
  return isBound(bound) ? keyOrNone(nodes, seekAfter(nodes, bound, equal)) : undefined;
}

export function keyBefore(nodes: Nodes, bound: unknown, equal: number): unknown {
  return isBound(bound) ? keyOrNone(nodes, seekBefore(nodes, bound, equal)) : undefined;
}

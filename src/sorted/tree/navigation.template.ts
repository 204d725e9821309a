// Finding the keys around a bound.
import { type Bound, isBelow, isBound, nearestInt32 } from "../bounds.js";
import type { TemplateNodes } from "./nodes.template.js";

// A bound divides the keys in two. As in C++, a lower bound lies just before an equal key, and an
// upper bound just after it.
export const LOWER_BOUND = 0;
export const UPPER_BOUND = 1;

/** The position of the first key after the bound, which may be `leafEnd`. */
export function seekBound(nodes: TemplateNodes, bound: Bound, side: number): number {
  const key = nearestInt32(bound);
  const position = nodes.seek(key);
  if (!nodes.holds(position, key)) return position;
  const isBefore = side === UPPER_BOUND ? !isBelow(bound, key) : isBelow(key, bound);
  return isBefore ? position + 1 : position;
}

/** The entry at a position in or next to the leaf just searched, or -1 at the ends of the tree. */
function entryAt(nodes: TemplateNodes, position: number): number {
  const isInLeaf = position >= nodes.leafStart && position < nodes.leafEnd;
  return isInLeaf ? position : nodes.seekRank(nodes.rankOf(position));
}

/** Searches for the first key after the bound, or of all. Returns its entry, or -1. */
export function seekAfter(nodes: TemplateNodes, bound: Bound | undefined, side: number): number {
  return bound === undefined ? nodes.seekRank(0) : entryAt(nodes, seekBound(nodes, bound, side));
}

/** Searches for the last key before the bound, or of all. Returns its entry, or -1. */
export function seekBefore(nodes: TemplateNodes, bound: Bound | undefined, side: number): number {
  if (bound === undefined) return nodes.seekRank(nodes.size - 1);
  return entryAt(nodes, seekBound(nodes, bound, side) - 1);
}

export function rankOf(nodes: TemplateNodes, bound: Bound): number {
  return nodes.rankOf(seekBound(nodes, bound, LOWER_BOUND));
}

const keyOrNone = (nodes: TemplateNodes, entry: number) =>
  entry < 0 ? undefined : nodes.keys.get(entry);

export function keyWithRank(nodes: TemplateNodes, rank: number): unknown {
  return Number.isInteger(rank) ? keyOrNone(nodes, nodes.seekRank(rank)) : undefined;
}

export function keyAfter(nodes: TemplateNodes, bound: unknown, side: number): unknown {
  return isBound(bound) ? keyOrNone(nodes, seekAfter(nodes, bound, side)) : undefined;
}

export function keyBefore(nodes: TemplateNodes, bound: unknown, side: number): unknown {
  return isBound(bound) ? keyOrNone(nodes, seekBefore(nodes, bound, side)) : undefined;
}

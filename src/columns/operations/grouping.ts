import { markMissing } from "../codes.js";
import { scratchInts } from "../scratch.js";

/** The group of each row, from 0 to `size - 1`. */
export interface Grouping {
  readonly codes: Int32Array;
  readonly size: number;
}

/**
 * The groups with one more, the last, for the missing rows. An aggregate drops that at the end, so
 * that no loop has to test for them.
 */
export function withSpareGroup(groups: Grouping, missing: Uint8Array | undefined): Grouping {
  if (!missing) return groups;
  const codes = scratchInts(groups.codes.length);
  codes.set(groups.codes);
  return { codes: markMissing(codes, missing, groups.size), size: groups.size + 1 };
}

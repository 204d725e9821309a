import type { State, Storage } from "../base/storage.js";

/** Where a storage's records lie: each in one piece, in one of several pages. */
export interface Layout extends Storage {
  readonly pages: Int32Array[];
  /** No entry from here on has a record. Every hole before it can be read, as a length of 0 or less. */
  readonly end: number;
  pageNumberOf(entry: number): number;
  /** In words, from the start of its page. */
  offsetOf(entry: number): number;
  /** Whether `put` of a record of `wordCount` words cannot fail. */
  hasRoom(wordCount: number): boolean;
  /** Allocates room for such a record. Call it only when `hasRoom` is false. */
  reserve(wordCount: number): void;
  /** Copies in the record at `source[start]`, in place of any that `entry` has. */
  put(entry: number, source: Int32Array, start: number): void;
  state(end: number): State;
}

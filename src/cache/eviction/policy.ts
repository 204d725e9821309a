import type { Storage } from "../../kinds/storage.js";
import type { Bookmarks } from "./bookmarks.js";

/** Not an entry. In an order of entries, it stands both before the first and after the last. */
export const NONE = -1;

/** Decides which entry leaves next, and in what order iterations meet the entries. */
export interface Policy extends Storage {
  /** Takes in an entry that the table has just appended. */
  add(entry: number): void;
  use(entry: number): void;
  /** The entry to evict, which stays until `replace` or `remove`. There must be one besides `spared`. */
  victim(spared: number): number;
  /** Starts the victim anew, now that it has another key. */
  replace(victim: number): void;
  /** Fails whole, if at all. */
  remove(entry: number): void;
  clear(): void;

  /**
   * Where iterations stand; absent while none is under way, so that it costs nothing. When an entry
   * leaves its place, its bookmark must slide to the one `before`.
   */
  bookmarks: Bookmarks | undefined;
  /** The neighbours in the order of `rkeys`. */
  before(entry: number): number;
  after(entry: number): number;

  /** Visits the entries so that adding them in this order, with their standing, restores the policy. */
  forEach(visit: (entry: number) => void): void;
  /** Three bits of the saved format: what the policy knows of an entry, besides its place. */
  standingOf(entry: number): number;
  addSaved(entry: number, standing: number): void;
  copyFrom(source: this): void;
}

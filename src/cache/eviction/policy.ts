import type { Storage } from "../../kinds/storage.js";
import type { Bookmarks } from "./bookmarks.js";

/** Not an entry. In an order of entries, it stands both before the first and after the last. */
export const NONE = -1;

/** Decides which entry leaves next, and in what order iterations meet the entries. */
export interface Policy extends Storage {
  /** Takes in an entry that the table has just appended. */
  add(entry: number): void;
  use(entry: number): void;
  /**
   * The entry to evict, which stays until `replace` or `remove`. There must be one besides `spared`.
   * `bySize` says that the cache is short of `maxSize`, not of `max`.
   */
  victim(spared: number, bySize: boolean): number;
  /** Treats the victim as a new entry, now that it has another key. */
  replace(victim: number): void;
  /** Allocates what `remove` needs, after which that cannot fail. */
  expectRemoval(): void;
  remove(entry: number): void;
  clear(): void;
  /** Follows a change in an entry's size. An entry is added, replaced and removed with a size of 0. */
  addSize(entry: number, change: number): void;

  // What happens to an entry that is being fetched. LRU counts uses as lru-cache does, and S3-FIFO
  // as if each `fetch` were a `get`, followed on a miss by a `set`.
  fetchStarted(entry: number): void;
  /** Another call of `fetch` now waits for the same value. */
  fetchJoined(entry: number): void;
  /** It may come after `remove` or `replace`. */
  fetchEnded(entry: number): void;
  /** A placeholder has got its first value. */
  filled(entry: number): void;

  /**
   * The positions of iterations; absent while none is under way, so that it costs nothing. When an
   * entry leaves its place, its bookmark must move to the one `before`.
   */
  bookmarks: Bookmarks | undefined;
  /** The neighbours in the order of `rkeys`. */
  before(entry: number): number;
  after(entry: number): number;

  /** Visits the entries so that `addSaved` in this order restores the policy. */
  forEach(visit: (entry: number) => void): void;
  /** Three bits of the saved format: what the policy knows of an entry, besides its place. */
  savedBitsOf(entry: number): number;
  addSaved(entry: number, savedBits: number): void;
  copyFrom(source: this): void;
}

import type { Storage } from "../kinds/column.js";
import { Bookmarks } from "./bookmarks.js";

/** Not an entry: the place in the ring between the newest and the oldest. */
export const NONE = -1;

const EMPTY_RING = /* @__PURE__ */ Int32Array.of(-1, -1);

// Where an entry's two links are. Those of `NONE` come first.
const toNewer = (entry: number): number => ((entry << 1) + 2) | 0;
const toOlder = (entry: number): number => ((entry << 1) + 3) | 0;

/**
 * A cache's entries in order of use: a doubly linked ring, two int32s to an entry. As `NONE` is in
 * the ring, the ends need no branches.
 */
export class Recency implements Storage {
  #links: Int32Array = EMPTY_RING;
  /** Where iterations stand; absent while none is under way, so that it costs nothing. */
  #bookmarks: Bookmarks | undefined = undefined;

  get byteLength(): number {
    return this.#links.byteLength;
  }

  get oldest(): number {
    return this.#links[toNewer(-1)];
  }

  newerThan(entry: number): number {
    return this.#links[toNewer(entry)];
  }

  olderThan(entry: number): number {
    return this.#links[toOlder(entry)];
  }

  private join(newer: number, older: number): void {
    const links = this.#links;
    links[toOlder(newer)] = older;
    links[toNewer(older)] = newer;
  }

  addNewest(entry: number): void {
    this.join(entry, this.olderThan(-1));
    this.join(-1, entry);
  }

  remove(entry: number): void {
    const older = this.olderThan(entry);
    if (this.#bookmarks !== undefined) this.#moveBookmark(entry, older);
    this.join(this.newerThan(entry), older);
  }

  /** `remove` and then `addNewest`, written out: V8 then finds `get` small enough to inline. */
  use(entry: number): void {
    const links = this.#links;
    const at = (entry << 1) + 2;
    const newer = links[at];
    const older = links[at | 1];
    if (this.#bookmarks !== undefined) this.#moveBookmark(entry, older);
    links[(newer << 1) + 3] = older;
    links[(older << 1) + 2] = newer;
    const newest = links[1];
    links[at] = -1;
    links[at | 1] = newest;
    links[(newest << 1) + 2] = entry;
    links[1] = entry;
  }

  clear(): void {
    this.join(NONE, NONE);
    this.#bookmarks?.clear();
    this.#bookmarks = undefined;
  }

  /**
   * Yields the entries from the newest. Its place is a bookmark on the next entry, which slides to
   * the one after if that entry is used or removed. So it meets no entry twice, and always ends.
   */
  *walk(): Generator<number, undefined> {
    for (let entry = this.olderThan(NONE); entry !== NONE; ) {
      this.#bookmarks ??= new Bookmarks();
      const bookmarks = this.#bookmarks;
      const bookmark = bookmarks.place(this.olderThan(entry));
      try {
        yield entry;
      } finally {
        entry = bookmarks.take(bookmark);
      }
    }
  }

  #moveBookmark(from: number, to: number): void {
    const bookmarks = this.#bookmarks as Bookmarks;
    bookmarks.move(from, to);
    if (bookmarks.isEmpty) this.#bookmarks = undefined;
  }

  resize(capacity: number, end: number): void {
    const links = new Int32Array(toNewer(capacity));
    links.set(this.#links.subarray(0, toNewer(end)));
    this.#links = links;
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const older = this.olderThan(from + i);
      this.join(this.newerThan(from + i), to + i);
      this.join(to + i, older);
      this.#bookmarks?.move(from + i, to + i);
    }
  }

  release(_from: number, _count: number): void {}
}

import type { Storage } from "../core/column.js";
import { Bookmarks } from "./bookmarks.js";

export const NONE = -1;
const NO_LINKS = /* @__PURE__ */ new Int32Array(0);

/** A cache's entries in order of use: a doubly linked list, two int32s to an entry. */
export class Recency implements Storage {
  newest = NONE;
  oldest = NONE;
  /** For each entry, the next newer one and then the next older. */
  #links: Int32Array = NO_LINKS;
  /** Where iterations stand; absent while none is under way, so that it costs nothing. */
  #bookmarks: Bookmarks | undefined = undefined;

  get byteLength(): number {
    return this.#links.byteLength;
  }

  newerThan(entry: number): number {
    return this.#links[entry << 1];
  }

  olderThan(entry: number): number {
    return this.#links[(entry << 1) | 1];
  }

  /** Makes two entries neighbours. `NONE` stands for an end of the list. */
  #join(newer: number, older: number): void {
    if (newer === NONE) this.newest = older;
    else this.#links[(newer << 1) | 1] = older;
    if (older === NONE) this.oldest = newer;
    else this.#links[older << 1] = newer;
  }

  addNewest(entry: number): void {
    this.#join(entry, this.newest);
    this.#join(NONE, entry);
  }

  remove(entry: number): void {
    const older = this.olderThan(entry);
    if (this.#bookmarks !== undefined) this.#moveBookmark(entry, older);
    this.#join(this.newerThan(entry), older);
  }

  use(entry: number): void {
    if (entry === this.newest) return;
    this.remove(entry);
    this.addNewest(entry);
  }

  clear(): void {
    this.#join(NONE, NONE);
    this.#bookmarks?.clear();
    this.#bookmarks = undefined;
  }

  /**
   * Yields the entries from the newest. Its place is a bookmark on the next entry, which slides to
   * the one after if that entry is used or removed. So it meets no entry twice, and always ends.
   */
  *walk(): Generator<number, undefined> {
    for (let entry = this.newest; entry !== NONE; ) {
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
    const links = new Int32Array(capacity * 2);
    links.set(this.#links.subarray(0, end * 2));
    this.#links = links;
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const older = this.olderThan(from + i);
      this.#join(this.newerThan(from + i), to + i);
      this.#join(to + i, older);
      this.#bookmarks?.move(from + i, to + i);
    }
  }

  release(_from: number, _count: number): void {}
}

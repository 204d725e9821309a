interface Bookmark {
  /** Negative once it has moved past the end of the list. */
  entry: number;
  /** How many iterations are at this entry. */
  holders: number;
  /** The bookmark that this one was merged into, on moving to its entry. */
  joined: Bookmark | undefined;
}

/**
 * The places of the iterations over a cache. Those on one entry share a bookmark, so moving it is
 * O(1), and iterators that are dropped half way leave at most one bookmark for each entry.
 */
export class Bookmarks {
  readonly #byEntry = new Map<number, Bookmark>();

  get isEmpty(): boolean {
    return this.#byEntry.size === 0;
  }

  has(entry: number): boolean {
    return this.#byEntry.has(entry);
  }

  place(entry: number): Bookmark {
    const bookmark = this.#byEntry.get(entry) ?? { entry, holders: 0, joined: undefined };
    bookmark.holders++;
    if (entry >= 0) this.#byEntry.set(entry, bookmark);
    return bookmark;
  }

  /** Releases a bookmark, and returns the entry that it is on by now. */
  take(placed: Bookmark): number {
    let bookmark = placed;
    while (bookmark.joined) bookmark = bookmark.joined;
    if (--bookmark.holders === 0) this.#byEntry.delete(bookmark.entry);
    return bookmark.entry;
  }

  move(from: number, to: number): void {
    const bookmark = this.#byEntry.get(from);
    if (!bookmark) return;
    this.#byEntry.delete(from);
    bookmark.entry = to;
    bookmark.joined = this.#byEntry.get(to);
    if (bookmark.joined) bookmark.joined.holders += bookmark.holders;
    else if (to >= 0) this.#byEntry.set(to, bookmark);
  }

  clear(): void {
    for (const entry of this.#byEntry.keys()) this.move(entry, -1);
  }
}

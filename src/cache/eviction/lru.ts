import { resized } from "../columns.js";
import type { Bookmarks } from "./bookmarks.js";
import { NONE, type Policy } from "./policy.js";
import { endWalks, moveBookmark } from "./walks.js";

/** Shared by all caches that have no entries yet. `clear` writes to it only what is there. */
const EMPTY_RING = /* @__PURE__ */ Int32Array.of(-1, -1);

// The indexes of an entry's two links. Those of `NONE` come first. `| 0` spares an overflow check.
const toNewer = (entry: number): number => ((entry << 1) + 2) | 0;
const toOlder = (entry: number): number => ((entry << 1) + 3) | 0;

/**
 * Evicts the least recently used. The entries are in order of use in a doubly linked ring, two
 * int32s to an entry. As `NONE` is in the ring, the ends need no branches.
 */
export class Lru implements Policy {
  private links: Int32Array = EMPTY_RING;
  bookmarks: Bookmarks | undefined = undefined;

  get byteLength(): number {
    return this.links.byteLength;
  }

  after(entry: number): number {
    return this.links[toNewer(entry)];
  }

  before(entry: number): number {
    return this.links[toOlder(entry)];
  }

  private join(newer: number, older: number): void {
    const links = this.links;
    links[toOlder(newer)] = older;
    links[toNewer(older)] = newer;
  }

  add(entry: number): void {
    this.join(entry, this.before(-1));
    this.join(-1, entry);
  }

  expectRemoval(): void {}

  remove(entry: number): void {
    const older = this.before(entry);
    if (this.bookmarks !== undefined) moveBookmark(this, entry, older);
    this.join(this.after(entry), older);
  }

  /** `remove` and then `add`, written out: V8 then finds `get` small enough to inline. */
  use(entry: number): void {
    const links = this.links;
    const at = (entry << 1) + 2;
    const newer = links[at];
    const older = links[at | 1];
    if (this.bookmarks !== undefined) moveBookmark(this, entry, older);
    links[(newer << 1) + 3] = older;
    links[(older << 1) + 2] = newer;
    const newest = links[1];
    links[at] = -1;
    links[at | 1] = newest;
    links[(newest << 1) + 2] = entry;
    links[1] = entry;
  }

  /** The spared entry has just been used, so it is never the oldest. */
  victim(): number {
    return this.links[0];
  }

  replace(victim: number): void {
    this.use(victim);
  }

  clear(): void {
    this.join(NONE, NONE);
    endWalks(this);
  }

  addSize(): void {}

  fetchStarted(): void {}

  fetchJoined(): void {}

  fetchEnded(): void {}

  filled(entry: number): void {
    this.use(entry);
  }

  forEach(visit: (entry: number) => void): void {
    for (let entry = this.after(NONE); entry !== NONE; ) {
      const newer = this.after(entry);
      visit(entry);
      entry = newer;
    }
  }

  savedBitsOf(_entry: number): number {
    return 0;
  }

  addSaved(entry: number, _savedBits: number): void {
    this.add(entry);
  }

  copyFrom(source: Lru): void {
    this.links = source.links.slice();
  }

  resize(capacity: number, end: number): void {
    this.links = resized(this.links, new Int32Array(toNewer(capacity)), toNewer(end));
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const older = this.before(from + i);
      this.join(this.after(from + i), to + i);
      this.join(to + i, older);
      this.bookmarks?.move(from + i, to + i);
    }
  }

  release(_from: number, _count: number): void {}
}

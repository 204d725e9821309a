import type { KeyStorage } from "../../kinds/storage.js";
import { resized } from "../columns.js";
import type { Sizes } from "../sizes.js";
import type { Bookmarks } from "./bookmarks.js";
import { Ghosts } from "./ghosts.js";
import { Lru } from "./lru.js";
import { NONE, type Policy } from "./policy.js";
import { Queue } from "./queue.js";
import { endWalks, moveBookmark } from "./walks.js";

// The bits of an entry's mark. The mark of a hole is 0.
const USES = 3;
const IN_MAIN = 4;
const LIVE = 8;
const FETCHING = 16;
const PARKED = 32;

/** Fixed, so that the same requests give the same hits in every run. */
export const GHOST_SEED = 0x2545f491;

const NO_LINKS = /* @__PURE__ */ new Int32Array(0);
const NO_MARKS = /* @__PURE__ */ new Uint8Array(0);

/**
 * S3-FIFO, by Yang, Zhang, Qiu, Yue and Vinayak (SOSP 2023). A hit only counts a use, up to three.
 *
 * 1. A new entry joins the small queue, or the main one if its key is a ghost.
 * 2. Victims come from the small queue while it has a tenth of the entries, or of their total size.
 *    Its oldest moves to the main queue if it was used, and otherwise leaves, and becomes a ghost.
 * 3. The main queue's oldest gives up one use to go round again, or leaves if it has none.
 * 4. An entry that would leave while it is being fetched is parked outside the queues, and rejoins
 *    its own when the fetch ends. A parked entry is evicted only if there is no other.
 *
 * The queues are linked one way, so a removed entry stays in its queue, as a hole, until it comes to
 * the head or the table compacts. Iteration goes by entry number, which no hit or eviction changes.
 */
export class S3Fifo implements Policy {
  private readonly keys: KeyStorage<unknown>;
  private readonly sizes: Sizes | undefined;
  private readonly small = new Queue();
  private readonly main = new Queue();
  private readonly ghosts = new Ghosts();
  /** The parked entries, oldest first. Absent until there is one. */
  private parked: Lru | undefined = undefined;
  private links: Int32Array = NO_LINKS;
  private marks: Uint8Array = NO_MARKS;
  /** One past the last entry that was added. If the table's end is lower, it has compacted. */
  private end = 0;
  /**
   * At each end of a run of holes, the run's other end, so that an iteration crosses it in one step.
   * Absent while there is no hole. Compacting, which must not allocate, reuses it.
   */
  private runEnds: Int32Array | undefined = undefined;
  bookmarks: Bookmarks | undefined = undefined;

  constructor(keys: KeyStorage<unknown>, sizes: Sizes | undefined) {
    this.keys = keys;
    this.sizes = sizes;
  }

  get byteLength(): number {
    const optional = (this.runEnds?.byteLength ?? 0) + (this.parked?.byteLength ?? 0);
    return this.links.byteLength + this.marks.byteLength + this.ghosts.byteLength + optional;
  }

  add(entry: number): void {
    this.addSaved(entry, this.takeGhost(entry));
  }

  addSaved(entry: number, savedBits: number): void {
    if (entry < this.end) this.closeHoles();
    this.end = entry + 1;
    this.enqueue(entry, LIVE | savedBits);
  }

  /** `IN_MAIN` if the entry's key was a ghost, and otherwise 0. */
  private takeGhost(entry: number): number {
    return this.ghosts.take(this.keys.hashAt(entry, GHOST_SEED)) ? IN_MAIN : 0;
  }

  private queueOf(mark: number): Queue {
    return mark & IN_MAIN ? this.main : this.small;
  }

  private enqueue(entry: number, mark: number): void {
    const queue = this.queueOf(mark);
    this.marks[entry] = mark;
    queue.push(this.links, entry);
    queue.count++;
  }

  use(entry: number): void {
    const marks = this.marks;
    const mark = marks[entry];
    // Adds 1 unless both bits are set. A branch here would be mispredicted on every other hit.
    marks[entry] = mark + (~(mark & (mark >> 1)) & 1);
  }

  victim(spared: number, bySize: boolean): number {
    const { small, main, links, marks } = this;
    for (;;) {
      const isSmallFull = bySize
        ? small.totalSize * 9 >= main.totalSize
        : small.count * 9 >= main.count;
      let queue = isSmallFull ? small : main;
      if (!this.hasVictim(queue, spared)) {
        queue = isSmallFull ? main : small;
        if (!this.hasVictim(queue, spared)) return (this.parked as Lru).victim();
      }
      const entry = queue.head;
      const mark = marks[entry];
      if (mark === 0) {
        queue.shift(links);
      } else if (mark & (USES | FETCHING) || entry === spared) {
        this.passOver(queue, entry, mark);
      } else {
        if (queue === small) this.addGhost(entry);
        return entry;
      }
    }
  }

  private hasVictim(queue: Queue, spared: number): boolean {
    const { count } = queue;
    return count > 1 || (count === 1 && (spared < 0 || this.queueOf(this.marks[spared]) !== queue));
  }

  private addGhost(entry: number): void {
    this.ghosts.resizeFor(this.small.count + this.main.count);
    this.ghosts.add(this.keys.hashAt(entry, GHOST_SEED));
  }

  /** Moves on the head of `queue`, which is not to be evicted now. */
  private passOver(queue: Queue, entry: number, mark: number): void {
    if ((mark & (USES | FETCHING)) === FETCHING) {
      this.park(queue, entry);
      return;
    }
    queue.shift(this.links);
    queue.count--;
    if ((mark & USES) === 0) {
      this.enqueue(entry, mark);
    } else if (mark & IN_MAIN) {
      this.enqueue(entry, mark - 1);
    } else {
      this.enqueue(entry, (mark & ~USES) | IN_MAIN);
      if (this.sizes === undefined) return;
      this.small.totalSize -= this.sizes.sizeOf(entry);
      this.main.totalSize += this.sizes.sizeOf(entry);
    }
  }

  private park(queue: Queue, entry: number): void {
    if (this.parked === undefined) {
      const parked = new Lru();
      parked.resize(this.marks.length, 0);
      this.parked = parked;
    }
    queue.shift(this.links);
    queue.count--;
    queue.totalSize -= this.sizes?.sizeOf(entry) ?? 0;
    this.marks[entry] |= PARKED;
    this.parked.add(entry);
  }

  replace(victim: number): void {
    const mark = this.marks[victim];
    if ((mark & PARKED) === 0) this.queueOf(mark).shift(this.links);
    this.leave(victim, mark);
    this.enqueue(victim, LIVE | this.takeGhost(victim));
  }

  private leave(entry: number, mark: number): void {
    if (mark & PARKED) this.parked?.remove(entry);
    else this.queueOf(mark).count--;
  }

  expectRemoval(): void {
    this.runEnds ??= new Int32Array(this.marks.length);
  }

  remove(entry: number): void {
    const runEnds = this.runEnds as Int32Array;
    const before = this.before(entry);
    const after = this.after(entry);
    const last = (after === NONE ? this.end : after) - 1;
    runEnds[before + 1] = last;
    runEnds[last] = before + 1;
    if (this.bookmarks !== undefined) moveBookmark(this, entry, before);
    this.leave(entry, this.marks[entry]);
    this.marks[entry] = 0;
  }

  clear(): void {
    for (const queue of [this.small, this.main]) Object.assign(queue, new Queue());
    this.ghosts.clear();
    this.end = 0;
    this.runEnds = this.parked = undefined;
    endWalks(this);
  }

  addSize(entry: number, change: number): void {
    const mark = this.marks[entry];
    if ((mark & PARKED) === 0) this.queueOf(mark).totalSize += change;
  }

  fetchStarted(entry: number): void {
    this.marks[entry] |= FETCHING;
  }

  fetchJoined(entry: number): void {
    this.use(entry);
  }

  fetchEnded(entry: number): void {
    const mark = this.marks[entry];
    this.marks[entry] = mark & ~FETCHING;
    if ((mark & PARKED) === 0) return;
    this.leave(entry, mark);
    this.enqueue(entry, mark & ~(FETCHING | PARKED));
    this.addSize(entry, this.sizes?.sizeOf(entry) ?? 0);
  }

  filled(): void {}

  before(entry: number): number {
    const other = (entry === NONE ? this.end : entry) - 1;
    return other >= 0 && this.marks[other] === 0 ? (this.runEnds as Int32Array)[other] - 1 : other;
  }

  after(entry: number): number {
    let other = entry + 1;
    if (other < this.end && this.marks[other] === 0)
      other = (this.runEnds as Int32Array)[other] + 1;
    return other < this.end ? other : NONE;
  }

  forEach(visit: (entry: number) => void): void {
    for (const { head } of [this.small, this.main]) {
      for (let entry = head; entry !== NONE; entry = this.links[entry]) {
        if (this.marks[entry] !== 0) visit(entry);
      }
    }
    this.parked?.forEach(visit);
  }

  savedBitsOf(entry: number): number {
    return this.marks[entry] & (USES | IN_MAIN);
  }

  copyFrom(source: S3Fifo): void {
    this.links = source.links.slice();
    this.marks = source.marks.slice();
    this.end = source.end;
    this.runEnds = source.runEnds?.slice();
    Object.assign(this.small, source.small);
    Object.assign(this.main, source.main);
    this.ghosts.copyFrom(source.ghosts);
    if (source.parked === undefined) return;
    this.parked = new Lru();
    this.parked.copyFrom(source.parked);
  }

  resize(capacity: number, end: number): void {
    if (end < this.end) this.closeHoles();
    const links = resized(this.links, new Int32Array(capacity), end);
    const marks = resized(this.marks, new Uint8Array(capacity), end);
    const runEnds = this.runEnds && resized(this.runEnds, new Int32Array(capacity), end);
    if (this.parked?.victim() === NONE) this.parked = undefined;
    this.parked?.resize(capacity, end);
    this.links = links;
    this.marks = marks;
    this.runEnds = runEnds;
    this.ghosts.shrinkTo(capacity);
  }

  move(to: number, from: number, count: number): void {
    this.closeHoles();
    for (let i = 0; i < count && this.bookmarks; i++) this.bookmarks.move(from + i, to + i);
  }

  /** Does all of a compaction at the first sign of one: the marks say where every entry goes. */
  private closeHoles(): void {
    const { runEnds: numbers, links, marks, end } = this;
    if (numbers === undefined) return;
    let size = 0;
    for (let entry = 0; entry < end; entry++) numbers[entry] = marks[entry] === 0 ? NONE : size++;
    this.small.renumber(links, numbers);
    this.main.renumber(links, numbers);
    for (let entry = 0; entry < end; entry++) {
      const to = numbers[entry];
      if (to === NONE) continue;
      if (marks[entry] & PARKED) this.parked?.move(to, entry, 1);
      links[to] = links[entry];
      marks[to] = marks[entry];
    }
    this.end = size;
    this.runEnds = undefined;
  }

  release(): void {}
}

import type { KeyStorage } from "../../kinds/storage.js";
import { resized } from "../resized.js";
import type { Bookmarks } from "./bookmarks.js";
import { Ghosts } from "./ghosts.js";
import { NONE, type Policy } from "./policy.js";
import { Queue } from "./queue.js";
import { endWalks, moveBookmark } from "./walks.js";

// An entry's mark. That of a hole is 0.
const USES = 3;
const IN_MAIN = 4;
const LIVE = 8;

/** Fixed, so that the same requests give the same hits in every run. */
export const GHOST_SEED = 0x2545f491;

const NO_LINKS = /* @__PURE__ */ new Int32Array(0);
const NO_MARKS = /* @__PURE__ */ new Uint8Array(0);

/**
 * S3-FIFO, by Yang, Zhang, Qiu, Yue and Vinayak (SOSP 2023). A hit only counts a use, up to three.
 *
 * 1. A new entry joins the small queue, or the main one if its key is a ghost.
 * 2. Victims come from the small queue while it has a tenth of the entries. Its oldest moves to the
 *    main queue if it was used, and otherwise leaves, and becomes a ghost.
 * 3. The main queue's oldest gives up one use to go round again, or leaves if it has none.
 *
 * The queues are linked one way, so a removed entry stays in its queue, as a hole, until it comes to
 * the head or the table compacts. Iteration goes by entry number, which no hit or eviction changes.
 */
export class S3Fifo implements Policy {
  private readonly keys: KeyStorage<unknown>;
  private readonly small = new Queue();
  private readonly main = new Queue();
  private readonly ghosts = new Ghosts();
  private links: Int32Array = NO_LINKS;
  private marks: Uint8Array = NO_MARKS;
  /** The table's next entry, as last heard. A lower one shows that the table has compacted. */
  private end = 0;
  /** Every live entry is from `#first` to `#last`. Iterations narrow them. */
  private first = 0;
  private last = NONE;
  /** Room for the entries' new numbers, since compacting must not fail. Absent while there is no hole. */
  private numbers: Int32Array | undefined = undefined;
  bookmarks: Bookmarks | undefined = undefined;

  constructor(keys: KeyStorage<unknown>) {
    this.keys = keys;
  }

  get byteLength(): number {
    const spare = this.numbers?.byteLength ?? 0;
    return this.links.byteLength + this.marks.byteLength + this.ghosts.byteLength + spare;
  }

  add(entry: number): void {
    this.addSaved(entry, this.standingOfNew(entry));
  }

  addSaved(entry: number, standing: number): void {
    if (entry < this.end) this.closeHoles();
    this.last = entry;
    this.end = entry + 1;
    this.enqueue(entry, standing);
  }

  private standingOfNew(entry: number): number {
    return this.ghosts.take(this.keys.hashAt(entry, GHOST_SEED)) ? IN_MAIN : 0;
  }

  private queueOf(mark: number): Queue {
    return mark & IN_MAIN ? this.main : this.small;
  }

  private enqueue(entry: number, standing: number): void {
    const queue = this.queueOf(standing);
    this.marks[entry] = LIVE | standing;
    queue.push(this.links, entry);
    queue.size++;
  }

  use(entry: number): void {
    const marks = this.marks;
    const mark = marks[entry];
    // Adds 1 unless both bits are set. A branch here would be mispredicted on every other hit.
    marks[entry] = mark + (~(mark & (mark >> 1)) & 1);
  }

  victim(spared: number): number {
    const small = this.small;
    const main = this.main;
    const links = this.links;
    const marks = this.marks;
    while (small.size * 9 >= main.size) {
      const entry = small.head;
      const mark = marks[entry];
      if (mark === LIVE) {
        if (entry === spared) break;
        this.ghosts.suit(small.size + main.size);
        this.ghosts.add(this.keys.hashAt(entry, GHOST_SEED));
        return entry;
      }
      small.shift(links);
      if (mark === 0) continue;
      small.size--;
      this.enqueue(entry, IN_MAIN);
    }
    for (;;) {
      const entry = main.head;
      const mark = marks[entry];
      if (mark === (LIVE | IN_MAIN) && entry !== spared) return entry;
      main.shift(links);
      if (mark === 0) continue;
      if (mark & USES) marks[entry] = mark - 1;
      main.push(links, entry);
    }
  }

  replace(victim: number): void {
    const queue = this.queueOf(this.marks[victim]);
    queue.shift(this.links);
    queue.size--;
    this.enqueue(victim, this.standingOfNew(victim));
  }

  remove(entry: number): void {
    this.numbers ??= new Int32Array(this.marks.length);
    if (this.bookmarks?.has(entry)) moveBookmark(this, entry, this.before(entry));
    this.queueOf(this.marks[entry]).size--;
    this.marks[entry] = 0;
  }

  clear(): void {
    for (const queue of [this.small, this.main]) Object.assign(queue, new Queue());
    this.ghosts.clear();
    this.setEnd(0);
    endWalks(this);
  }

  before(entry: number): number {
    let other = entry === NONE ? this.last : entry - 1;
    while (other >= this.first && this.marks[other] === 0) other--;
    if (entry === NONE) this.last = other;
    return other < this.first ? NONE : other;
  }

  after(entry: number): number {
    let other = entry === NONE ? this.first : entry + 1;
    while (other <= this.last && this.marks[other] === 0) other++;
    if (entry === NONE) this.first = other;
    return other > this.last ? NONE : other;
  }

  forEach(visit: (entry: number) => void): void {
    for (const { head } of [this.small, this.main]) {
      for (let entry = head; entry !== NONE; entry = this.links[entry]) {
        if (this.marks[entry] !== 0) visit(entry);
      }
    }
  }

  standingOf(entry: number): number {
    return this.marks[entry] & ~LIVE;
  }

  copyFrom(source: S3Fifo): void {
    this.links = source.links.slice();
    this.marks = source.marks.slice();
    this.setEnd(source.end);
    this.numbers = source.numbers?.slice();
    Object.assign(this.small, source.small);
    Object.assign(this.main, source.main);
    this.ghosts.copyFrom(source.ghosts);
  }

  resize(capacity: number, end: number): void {
    if (end < this.end) this.closeHoles();
    const links = resized(this.links, new Int32Array(capacity), end);
    const numbers = this.numbers && new Int32Array(capacity);
    this.marks = resized(this.marks, new Uint8Array(capacity), end);
    this.links = links;
    this.numbers = numbers;
    this.ghosts.shrinkTo(capacity);
  }

  move(to: number, from: number, count: number): void {
    this.closeHoles();
    for (let i = 0; i < count && this.bookmarks; i++) this.bookmarks.move(from + i, to + i);
  }

  /** Does all of a compaction at the first sign of one: the marks say where every entry goes. */
  private closeHoles(): void {
    const numbers = this.numbers;
    if (numbers === undefined) return;
    const links = this.links;
    const marks = this.marks;
    const end = this.end;
    let size = 0;
    for (let entry = 0; entry < end; entry++) numbers[entry] = marks[entry] === 0 ? NONE : size++;
    this.small.renumber(links, numbers);
    this.main.renumber(links, numbers);
    for (let entry = 0; entry < end; entry++) {
      const to = numbers[entry];
      if (to === NONE) continue;
      links[to] = links[entry];
      marks[to] = marks[entry];
    }
    this.setEnd(size);
  }

  private setEnd(end: number): void {
    this.end = end;
    this.first = 0;
    this.last = end - 1;
    this.numbers = undefined;
  }

  release(_from: number, _count: number): void {}
}

import type { State } from "../base/storage.js";
import type { Layout } from "./layout.js";
import { copyRecord, wordsFor } from "./record.js";

// An address is a page number above a word offset. Once pages are full size each holds at least
// half a MiB, so 14 bits of page number reach 8 GiB at worst.
const OFFSET_BITS = 18;
const PAGE_WORDS = 1 << OFFSET_BITS;
const MOST_PAGES = 1 << (32 - OFFSET_BITS);
/** V8 keeps an array of this size on its heap, where it costs a tenth as much to make. */
const FIRST_PAGE_WORDS = 16;
const SMALLEST_LATER_PAGE_WORDS = 64;
/**
 * Pages double up to this size, and later add an eighth to the arena. A new page copies nothing, so
 * doubling further would gain no speed, and would leave long keys twice as large as in a built-in.
 */
const DOUBLING_WORDS = 1 << 13;
/** A record of more words gets a page of its own, which wastes none. */
const LARGE_RECORD = PAGE_WORDS / 2;
/** An emptied arena keeps up to this many words, for loops that fill and clear it. */
const KEPT_WHEN_EMPTY = 1 << 12;

/** The address of no record: the start of page 0, which holds none. */
const NOWHERE = 0;
const PAGE_ZERO = /* @__PURE__ */ new Int32Array(1);
const NO_ADDRESSES = /* @__PURE__ */ new Int32Array(0);

/** Records of any length, appended to pages so that growing copies nothing, with an address each. */
export class Arena implements Layout {
  pages: Int32Array[] = [PAGE_ZERO];
  /** `NOWHERE` for holes and beyond the end. */
  addresses: Int32Array;
  /** The words in all pages. */
  heldWords = 0;
  /** The words of the records that entries have. */
  liveWords = 0;
  /** The words of the records that entries no longer have. */
  deadWords = 0;
  /** Where the next small record goes, and the words left in its page. */
  nextAddress = NOWHERE;
  freeWords = 0;
  /** The page that `reserve` made for a large record, or else page 0. */
  private largePage: Int32Array = PAGE_ZERO;

  constructor(addresses: Int32Array = NO_ADDRESSES) {
    this.addresses = addresses;
  }

  get byteLength(): number {
    return this.addresses.byteLength + this.heldWords * 4;
  }

  get end(): number {
    return this.addresses.length;
  }

  pageNumberOf(entry: number): number {
    return this.addresses[entry] >>> OFFSET_BITS;
  }

  offsetOf(entry: number): number {
    return this.addresses[entry] & (PAGE_WORDS - 1);
  }

  /** 0 for a hole. */
  private wordsAt(entry: number): number {
    if (this.addresses[entry] === NOWHERE) return 0;
    return wordsFor(this.pages[this.pageNumberOf(entry)][this.offsetOf(entry)]);
  }

  reserve(wordCount: number): void {
    if (this.pages.length === MOST_PAGES && this.deadWords > 0) this.reclaim();
    const held = this.heldWords;
    this.allocate(wordCount, Math.min(held, Math.max(DOUBLING_WORDS, held >>> 3)));
  }

  hasRoom(wordCount: number): boolean {
    const isLarge = wordCount > LARGE_RECORD;
    return isLarge ? wordCount === this.largePage.length : wordCount <= this.freeWords;
  }

  private allocate(wordCount: number, pageWords: number): void {
    if (this.hasRoom(wordCount)) return;
    if (this.pages.length === MOST_PAGES) {
      throw new RangeError("The collection holds as many bytes as it can: at least 8 GiB");
    }
    if (wordCount > LARGE_RECORD) {
      this.largePage = new Int32Array(wordCount);
    } else {
      const least = this.heldWords === 0 ? FIRST_PAGE_WORDS : SMALLEST_LATER_PAGE_WORDS;
      const length = Math.min(Math.max(wordCount, pageWords, least), PAGE_WORDS);
      this.nextAddress = this.addPage(new Int32Array(length));
      this.freeWords = length;
    }
  }

  private addPage(page: Int32Array): number {
    this.heldWords += page.length;
    return (this.pages.push(page) - 1) << OFFSET_BITS;
  }

  put(entry: number, source: Int32Array, start: number): void {
    const count = wordsFor(source[start]);
    const replaced = this.wordsAt(entry);
    if (count !== replaced) {
      this.forget(entry);
      this.addresses[entry] = this.claim(count);
    }
    this.largePage = PAGE_ZERO;
    copyRecord(source, start, this.pages[this.pageNumberOf(entry)], this.offsetOf(entry));
    if (replaced > 0) this.reclaimIfWasteful();
  }

  private claim(count: number): number {
    this.liveWords += count;
    if (count > LARGE_RECORD) return this.addPage(this.largePage);
    const address = this.nextAddress;
    this.nextAddress = (address + count) | 0;
    this.freeWords -= count;
    return address;
  }

  private forget(entry: number): void {
    const count = this.wordsAt(entry);
    this.liveWords -= count;
    this.deadWords += count;
    this.addresses[entry] = NOWHERE;
  }

  /** Copies in an entry's record from another layout, which has about `words` more to come. */
  adopt(entry: number, source: Layout, words: number): void {
    const page = source.pages[source.pageNumberOf(entry)];
    const offset = source.offsetOf(entry);
    this.allocate(wordsFor(page[offset]), words);
    this.put(entry, page, offset);
  }

  release(from: number, count: number): void {
    for (let entry = from; entry < from + count; entry++) this.forget(entry);
    if (this.liveWords === 0 && this.heldWords > KEPT_WHEN_EMPTY) {
      Object.assign(this, new Arena(this.addresses));
    }
    this.reclaimIfWasteful();
  }

  /** Reclaiming visits every entry and live word, so it waits for as much garbage to pay for it. */
  private reclaimIfWasteful(): void {
    if (this.deadWords <= this.liveWords + this.addresses.length + 256) return;
    try {
      this.reclaim();
    } catch {
      // With no memory to copy into, the records are whole where they are.
    }
  }

  move(to: number, from: number, count: number): void {
    this.addresses.copyWithin(to, from, from + count);
    this.addresses.fill(NOWHERE, Math.max(from, to + count), from + count);
  }

  resize(capacity: number, end: number): void {
    const shrinks = capacity <= this.addresses.length;
    const addresses = new Int32Array(capacity);
    // A view would move a small array off the heap.
    addresses.set(shrinks ? this.addresses.slice(0, end) : this.addresses);
    this.addresses = addresses;
    if (shrinks && this.heldWords - this.liveWords > this.liveWords >>> 3) this.reclaim();
  }

  /** Copies the live records to new pages. Nothing changes until all of them are allocated. */
  private reclaim(): void {
    const fresh = new Arena(new Int32Array(this.addresses.length));
    for (let entry = 0; entry < this.addresses.length; entry++) {
      if (this.addresses[entry] === NOWHERE) continue;
      fresh.adopt(entry, this, this.liveWords - fresh.liveWords);
    }
    Object.assign(this, fresh);
  }

  state(end: number): State {
    return { ...this, addresses: this.addresses.subarray(0, end), largePage: PAGE_ZERO };
  }
}

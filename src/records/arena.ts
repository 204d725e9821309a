import type { State } from "../core/column.js";
import type { Layout } from "./layout.js";
import { copyRecord, wordsFor } from "./record.js";

// An address is a page number above a word offset. Any two pages in a row hold over 1 MiB once
// pages are full size, so 14 bits of page number reach 8 GiB at worst and 16 GiB at best.
const OFFSET_BITS = 18;
const PAGE_WORDS = 1 << OFFSET_BITS;
const MOST_PAGES = 1 << (32 - OFFSET_BITS);
const SMALLEST_PAGE_WORDS = 64;

/** The address of no record: the start of page 0, which holds none. */
const NOWHERE = 0;
const PAGE_ZERO = /* @__PURE__ */ new Int32Array(1);

/** Records of any length, appended to pages so that growing copies nothing, with an address each. */
export class Arena implements Layout {
  pages: Int32Array[] = [PAGE_ZERO];
  /** `NOWHERE` for holes and beyond the end. */
  declare addresses: Int32Array;
  /** The words in all pages. */
  heldWords = 0;
  /** The words of the records that entries still have. */
  liveWords = 0;
  /** The words left in the last page. */
  freeWords = 0;

  constructor(capacity: number) {
    this.addresses = new Int32Array(capacity);
  }

  get byteLength(): number {
    return this.addresses.byteLength + this.heldWords * 4;
  }

  pageNumberOf(entry: number): number {
    return this.addresses[entry] >>> OFFSET_BITS;
  }

  offsetOf(entry: number): number {
    return this.addresses[entry] & (PAGE_WORDS - 1);
  }

  private wordsAt(entry: number): number {
    if (this.addresses[entry] === NOWHERE) return 0;
    return wordsFor(this.pages[this.pageNumberOf(entry)][this.offsetOf(entry)]);
  }

  private hasRoomFor(wordCount: number): boolean {
    // An oversized page has room beyond what an offset can reach.
    const offset = this.pages[this.pages.length - 1].length - this.freeWords;
    return wordCount <= this.freeWords && offset < PAGE_WORDS;
  }

  reserve(wordCount: number): void {
    if (this.hasRoomFor(wordCount)) return;
    // Reclaiming visits every entry and live word, so it waits for as much garbage to pay for it.
    const garbage = this.heldWords - this.liveWords - this.freeWords;
    if (garbage > this.liveWords + this.addresses.length + 256) this.reclaim();
    if (!this.hasRoomFor(wordCount)) this.addPage(wordCount, this.heldWords);
  }

  /** Pages double until they are full size. A record larger than that gets a page of its own. */
  private addPage(least: number, wanted: number): void {
    if (this.pages.length === MOST_PAGES) {
      throw new RangeError("The collection holds as many bytes as it can: at least 8 GiB");
    }
    const usual = Math.min(Math.max(wanted, SMALLEST_PAGE_WORDS), PAGE_WORDS);
    const page = new Int32Array(Math.max(least, usual));
    this.pages.push(page);
    this.heldWords += page.length;
    this.freeWords = page.length;
  }

  put(entry: number, source: Int32Array, start: number): void {
    const count = wordsFor(source[start]);
    const oldCount = this.wordsAt(entry);
    if (count !== oldCount) {
      const last = this.pages.length - 1;
      this.addresses[entry] = (last << OFFSET_BITS) | (this.pages[last].length - this.freeWords);
      this.freeWords -= count;
      this.liveWords += count - oldCount;
    }
    copyRecord(source, start, this.pages[this.pageNumberOf(entry)], this.offsetOf(entry));
  }

  /** Copies in an entry's record from another layout. */
  adopt(entry: number, source: Layout): void {
    const page = source.pages[source.pageNumberOf(entry)];
    const offset = source.offsetOf(entry);
    const count = wordsFor(page[offset]);
    if (!this.hasRoomFor(count)) this.addPage(count, this.heldWords);
    this.put(entry, page, offset);
  }

  release(from: number, count: number): void {
    for (let entry = from; entry < from + count; entry++) {
      this.liveWords -= this.wordsAt(entry);
      this.addresses[entry] = NOWHERE;
    }
  }

  move(to: number, from: number, count: number): void {
    this.addresses.copyWithin(to, from, from + count);
    this.addresses.fill(NOWHERE, Math.max(from, to + count), from + count);
  }

  resize(capacity: number, end: number): void {
    const shrinks = capacity <= this.addresses.length;
    const addresses = new Int32Array(capacity);
    addresses.set(this.addresses.subarray(0, end));
    this.addresses = addresses;
    if (shrinks && this.heldWords - this.liveWords > this.liveWords >>> 3) this.reclaim();
  }

  /** Copies the live records to new pages. Nothing changes until all of them are allocated. */
  private reclaim(): void {
    const fresh = new Arena(this.addresses.length);
    if (this.liveWords > 0) fresh.addPage(0, this.liveWords);
    for (let entry = 0; entry < this.addresses.length; entry++) {
      if (this.addresses[entry] !== NOWHERE) fresh.adopt(entry, this);
    }
    Object.assign(this, fresh);
  }

  state(end: number): State {
    const { pages, heldWords, liveWords, freeWords } = this;
    return { pages, addresses: this.addresses.subarray(0, end), heldWords, liveWords, freeWords };
  }
}

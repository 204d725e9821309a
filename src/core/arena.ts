import { wordsFor } from "./record.js";

// An address is a page number above a word offset. Any two pages in a row hold over 1 MiB once
// pages are full size, so 14 bits of page number reach 8 GiB at worst and 16 GiB at best.
const OFFSET_BITS = 18;
const PAGE_WORDS = 1 << OFFSET_BITS;
const MOST_PAGES = 1 << (32 - OFFSET_BITS);
const SMALLEST_PAGE_WORDS = 64;

/** The address of no record. It reads as an empty one. */
export const NOWHERE = 0;
const NOWHERE_PAGE = /* @__PURE__ */ new Int32Array(1);

export function offsetOf(address: number): number {
  return address & (PAGE_WORDS - 1);
}

/** Append-only storage for records, in pages, so that growing copies nothing. */
export class Arena {
  pages: Int32Array[] = [NOWHERE_PAGE];
  /** The words in all pages. */
  heldWords = 0;
  /** The words of the records that are still wanted. */
  liveWords = 0;
  /** The words left in the last page. */
  freeWords = 0;
  readonly #byteViews: Uint8Array[] = [];

  pageOf(address: number): Int32Array {
    return this.pages[address >>> OFFSET_BITS];
  }

  bytePageOf(address: number): Uint8Array {
    const number = address >>> OFFSET_BITS;
    const views = this.#byteViews;
    while (views.length <= number) views.push(new Uint8Array(this.pages[views.length].buffer));
    return views[number];
  }

  wordsAt(address: number): number {
    return address === NOWHERE ? 0 : wordsFor(this.pageOf(address)[offsetOf(address)]);
  }

  /** Starts an empty arena with one page for `count` words, or as many of them as a page takes. */
  expect(count: number): void {
    this.reserve(Math.min(count, PAGE_WORDS));
  }

  /** Makes sure that the last page has `count` free words. Pages double up to their full size. */
  reserve(count: number): void {
    if (count <= this.freeWords) return;
    if (this.pages.length === MOST_PAGES) {
      throw new RangeError("The collection holds as much text as it can: at least 8 GiB");
    }
    const usual = Math.min(Math.max(this.heldWords, SMALLEST_PAGE_WORDS), PAGE_WORDS);
    const page = new Int32Array(Math.max(count, usual));
    this.pages.push(page);
    this.heldWords += page.length;
    this.freeWords = page.length;
  }

  /** Copies in the record at `source[start]` and returns its address. */
  append(source: Int32Array, start: number): number {
    const count = wordsFor(source[start]);
    this.reserve(count);
    const last = this.pages.length - 1;
    const address = (last << OFFSET_BITS) | (this.pages[last].length - this.freeWords);
    this.overwrite(address, source, start);
    this.freeWords -= count;
    this.liveWords += count;
    return address;
  }

  overwrite(address: number, source: Int32Array, start: number): void {
    const page = this.pageOf(address);
    const offset = offsetOf(address);
    const count = wordsFor(source[start]);
    for (let i = 0; i < count; i++) page[offset + i] = source[start + i];
  }
}

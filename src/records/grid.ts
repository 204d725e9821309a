import type { State } from "../base/storage.js";
import { Arena } from "./arena.js";
import type { Layout } from "./layout.js";
import { copyRecord } from "./record.js";

const GRID_PAGE_BITS = 14;
const GRID_PAGE_RECORDS = 1 << GRID_PAGE_BITS;
/** In place of a record's length: the entry is a hole. */
const VACANT = -1;

/** Longer records gain too little from a grid to pay for its empty cells. A SHA-256 in hex fits. */
export const WIDEST_GRID = 20;

/**
 * Records that all take the same number of words, as ids, digests and tuples do. An entry's number
 * gives its place, which saves a lookup one of its three cache misses, and each entry an address.
 * For ids of 16 characters, hits are 1.5 times as fast as in an arena, in a fifth less memory.
 */
export class Grid implements Layout {
  /** The first page grows with the table's capacity. The others are added whole, when reached. */
  pages: Int32Array[] = [];
  /** The words in each record; 0 until the first one comes. */
  width = 0;
  capacity = 0;
  end = 0;

  get byteLength(): number {
    return this.pages.reduce((bytes, page) => bytes + page.byteLength, 0);
  }

  pageNumberOf(entry: number): number {
    return entry >> GRID_PAGE_BITS;
  }

  offsetOf(entry: number): number {
    return (entry & (GRID_PAGE_RECORDS - 1)) * this.width;
  }

  private isVacant(entry: number): boolean {
    return this.pages[entry >> GRID_PAGE_BITS][this.offsetOf(entry)] === VACANT;
  }

  hasRoom(wordCount: number): boolean {
    return wordCount === this.width && this.end >> GRID_PAGE_BITS < this.pages.length;
  }

  reserve(wordCount: number): void {
    const records = this.end === 0 ? Math.min(this.capacity, GRID_PAGE_RECORDS) : GRID_PAGE_RECORDS;
    this.pages.push(new Int32Array(records * wordCount));
    this.width = wordCount;
  }

  put(entry: number, source: Int32Array, start: number): void {
    copyRecord(source, start, this.pages[entry >> GRID_PAGE_BITS], this.offsetOf(entry));
    if (entry >= this.end) this.end = entry + 1;
  }

  release(from: number, count: number): void {
    for (let entry = from; entry < Math.min(from + count, this.end); entry++) {
      this.pages[entry >> GRID_PAGE_BITS][this.offsetOf(entry)] = VACANT;
    }
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.put(to + i, this.pages[(from + i) >> GRID_PAGE_BITS], this.offsetOf(from + i));
      this.release(from + i, 1);
    }
  }

  resize(capacity: number, end: number): void {
    // The page of `end` stays, since it may have been reserved.
    const pages = this.pages.slice(0, (end >> GRID_PAGE_BITS) + 1);
    const firstLength = Math.min(capacity, GRID_PAGE_RECORDS) * this.width;
    if (pages.length > 0 && pages[0].length !== firstLength) {
      pages[0] = new Int32Array(firstLength);
      pages[0].set(this.pages[0].subarray(0, firstLength));
    }
    this.pages = pages;
    this.capacity = capacity;
    this.end = Math.min(this.end, end);
  }

  /** The same records in an arena. This stays whole. */
  toArena(): Arena {
    const arena = new Arena(new Int32Array(this.capacity));
    for (let entry = 0; entry < this.end; entry++) {
      if (!this.isVacant(entry)) arena.adopt(entry, this, (this.end - entry) * this.width);
    }
    return arena;
  }

  state(end: number): State {
    return { pages: this.pages, width: this.width, capacity: end, end };
  }
}

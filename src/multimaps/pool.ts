// An address is a page number above a word offset.
const OFFSET_BITS = 18;
const PAGE_WORDS = 1 << OFFSET_BITS;
const MOST_PAGES = 1 << (32 - OFFSET_BITS);
/** V8 keeps an array of this size on its heap, where it costs a tenth as much to make. */
const SMALLEST_PAGE_WORDS = 16;
/** A run of more words gets a page of its own, which goes to the garbage collector with it. */
const LARGE_RUN = PAGE_WORDS / 2;

/** The address of no run: the start of page 0, which holds none. */
const NOWHERE = 0;
const NO_PAGE = /* @__PURE__ */ new Int32Array(0);

export const offsetOf = (address: number): number => address & (PAGE_WORDS - 1);

/** The exponent of the greatest power of two in `length`. */
const sizeClassOf = (length: number): number => 31 - Math.clz32(length);

/**
 * Hands out runs of int32 words from pages, so that growing copies nothing.
 * 1. A run that is given back is cut into powers of two, and each piece joins the free list of its
 *    size. A free piece's first word is the address of the next.
 * 2. A run is taken from the free list of its size, or else cut from the spare words: what is left
 *    of a larger piece, or of the newest page.
 * 3. Pieces are never joined. When too many lie idle, the owner copies its runs to a new pool.
 */
export class Pool {
  pages: Int32Array[] = [NO_PAGE];
  /** The first free piece of each size class. */
  freeLists: Int32Array = new Int32Array(OFFSET_BITS + 1);
  spareAddress = NOWHERE;
  spareWords = 0;
  /** The words in all pages. */
  heldWords = 0;
  /** The words in the runs that are taken. */
  usedWords = 0;

  pageOf(address: number): Int32Array {
    return this.pages[address >>> OFFSET_BITS];
  }

  /**
   * The address of a run of `length` words, with any contents. If that takes a new page, the page has
   * about `pageWords`.
   */
  take(length: number, pageWords: number = this.heldWords / 2): number {
    const address = length > LARGE_RUN ? this.addPage(length) : this.takeSmall(length, pageWords);
    this.usedWords += length;
    return address;
  }

  private takeSmall(length: number, pageWords: number): number {
    const sizeClass = sizeClassOf(length);
    if (length === 1 << sizeClass && this.freeLists[sizeClass] !== NOWHERE) {
      return this.pop(sizeClass);
    }
    if (length > this.spareWords) this.findSpare(length, pageWords);
    const address = this.spareAddress;
    this.spareAddress = (address + length) | 0;
    this.spareWords -= length;
    return address;
  }

  /** Makes sure that taking a short run of `length` words, a power of two, cannot fail. */
  expect(length: number): void {
    if (length > this.spareWords && this.freeLists[sizeClassOf(length)] === NOWHERE) {
      this.findSpare(length, this.heldWords / 2);
    }
  }

  /** Makes the smallest free piece that holds `length` the spare words, or else a new page. */
  private findSpare(length: number, pageWords: number): void {
    let sizeClass = sizeClassOf(2 * length - 1);
    while (sizeClass <= OFFSET_BITS && this.freeLists[sizeClass] === NOWHERE) sizeClass++;
    const isFree = sizeClass <= OFFSET_BITS;
    const wanted = Math.max(length, Math.floor(pageWords), SMALLEST_PAGE_WORDS);
    const words = isFree ? 1 << sizeClass : Math.min(wanted, PAGE_WORDS) | 0;
    const address = isFree ? this.pop(sizeClass) : this.addPage(words);
    this.addFree(this.spareAddress, this.spareWords);
    this.spareAddress = address;
    this.spareWords = words;
  }

  giveBack(address: number, length: number): void {
    this.usedWords -= length;
    if (length <= LARGE_RUN) {
      this.addFree(address, length);
    } else {
      this.pages[address >>> OFFSET_BITS] = NO_PAGE;
      this.heldWords -= length;
    }
  }

  private addFree(address: number, length: number): void {
    for (let left = length; left > 0; ) {
      const sizeClass = sizeClassOf(left);
      left -= 1 << sizeClass;
      this.pageOf(address)[offsetOf(address) + left] = this.freeLists[sizeClass];
      this.freeLists[sizeClass] = address + left;
    }
  }

  private pop(sizeClass: number): number {
    const address = this.freeLists[sizeClass];
    this.freeLists[sizeClass] = this.pageOf(address)[offsetOf(address)];
    return address;
  }

  /** Adds free pages until it holds `words`. Those added before a failure do no harm. */
  reserve(words: number): void {
    while (this.heldWords < words) {
      // At least one whole step, so that reserving a little more each time makes few pages.
      const wanted = Math.max(words - this.heldWords, this.heldWords / 2, SMALLEST_PAGE_WORDS);
      const length = Math.min(wanted, PAGE_WORDS) | 0;
      this.addFree(this.addPage(length), length);
    }
  }

  /** Returns the page's address. It takes the number of a page that has gone, if there is one. */
  private addPage(length: number): number {
    const { pages } = this;
    let number = 1;
    while (number < pages.length && pages[number].length > 0) number++;
    if (number === MOST_PAGES) {
      throw new RangeError("The multimap holds as many values as it can: at least 7 GiB of room");
    }
    pages[number] = new Int32Array(length);
    this.heldWords += length;
    return number << OFFSET_BITS;
  }
}

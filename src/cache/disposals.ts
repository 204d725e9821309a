import type { DisposeReason } from "./options.js";

// The queue lies in pages, since clearing a large cache would pass the engine's limit on an array.
const PAGE_BITS = 8;

const placeOf = (call: number): number => (call & ((1 << PAGE_BITS) - 1)) * 3;

/** Holds back `dispose` calls until the cache is whole, so that they can use it, or throw. */
export class Disposals<K, V> {
  readonly #dispose: (value: V, key: K, reason: DisposeReason) => void;
  /** A value, a key and a reason for each call. The first page is reused, so evicting allocates nothing. */
  readonly #pages: unknown[][] = [[]];
  #length = 0;
  #isFlushing = false;

  constructor(dispose: (value: V, key: K, reason: DisposeReason) => void) {
    this.#dispose = dispose;
  }

  add(value: V, key: K, reason: DisposeReason): void {
    const call = this.#length++;
    if (call >> PAGE_BITS === this.#pages.length) this.#pages.push([]);
    const page = this.#pages[call >> PAGE_BITS];
    const at = placeOf(call);
    page[at] = value;
    page[at + 1] = key;
    page[at + 2] = reason;
  }

  /** Makes every call, those that the calls cause included, then throws the first error if any. */
  flush(cache: object): void {
    if (this.#isFlushing || this.#length === 0) return;
    this.#isFlushing = true;
    let failure: { error: unknown } | undefined;
    for (let call = 0; call < this.#length; call++) {
      const page = this.#pages[call >> PAGE_BITS];
      const at = placeOf(call);
      try {
        this.#dispose.call(cache, page[at] as V, page[at + 1] as K, page[at + 2] as DisposeReason);
      } catch (error) {
        failure ??= { error };
      }
      page[at] = page[at + 1] = undefined;
    }
    if (this.#pages.length > 1) this.#pages.length = 1;
    this.#length = 0;
    this.#isFlushing = false;
    if (failure) throw failure.error;
  }
}

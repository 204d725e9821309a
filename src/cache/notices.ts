import type { AnyDisposeReason, InsertReason } from "./options.js";
import type { Settings } from "./settings.js";

export type Callback = (value: unknown, key: unknown, reason: string) => void;

// The queue lies in pages, since clearing a large cache would pass the engine's limit on an array.
const NOTICE_PAGE_BITS = 8;

const placeOf = (notice: number): number => (notice & ((1 << NOTICE_PAGE_BITS) - 1)) * 3;

const isInsertion = (reason: unknown): boolean =>
  reason === "add" || reason === "replace" || reason === "update";

/**
 * Holds back the calls to `dispose`, `onInsert` and `disposeAfter` until the cache is whole, so that
 * they can use it, or throw.
 */
export class Notices {
  readonly #cache: object;
  readonly #dispose: Callback | undefined;
  readonly #onInsert: Callback | undefined;
  readonly #disposeAfter: Callback | undefined;
  /** A value, a key and a reason for each notice. The first page is reused, so evicting allocates nothing. */
  readonly #pages: unknown[][] = [[]];
  #length = 0;
  #isFlushing = false;
  #failure: { error: unknown } | undefined = undefined;

  constructor(cache: object, { dispose, onInsert, disposeAfter }: Settings) {
    this.#cache = cache;
    this.#dispose = dispose;
    this.#onInsert = onInsert;
    this.#disposeAfter = disposeAfter;
  }

  add(value: unknown, key: unknown, reason: AnyDisposeReason | InsertReason): void {
    const notice = this.#length++;
    if (notice >> NOTICE_PAGE_BITS === this.#pages.length) this.#pages.push([]);
    const page = this.#pages[notice >> NOTICE_PAGE_BITS];
    const at = placeOf(notice);
    page[at] = value;
    page[at + 1] = key;
    page[at + 2] = reason;
  }

  /** Makes every call, those that the calls cause included, then throws the first error if any. */
  flush(): void {
    if (this.#isFlushing || this.#length === 0) return;
    this.#isFlushing = true;
    for (let told = 0, done = 0; done < this.#length; done++) {
      while (told < this.#length) this.#tell(told++, this.#dispose, this.#onInsert);
      if (this.#disposeAfter !== undefined) this.#tell(done, this.#disposeAfter, undefined);
      const page = this.#pages[done >> NOTICE_PAGE_BITS];
      page[placeOf(done)] = page[placeOf(done) + 1] = undefined;
    }
    if (this.#pages.length > 1) this.#pages.length = 1;
    this.#length = 0;
    this.#isFlushing = false;
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }

  #tell(notice: number, ifLeft: Callback | undefined, ifInserted: Callback | undefined): void {
    const page = this.#pages[notice >> NOTICE_PAGE_BITS];
    const at = placeOf(notice);
    const reason = page[at + 2] as string;
    const callback = this.#onInsert !== undefined && isInsertion(reason) ? ifInserted : ifLeft;
    try {
      callback?.call(this.#cache, page[at], page[at + 1], reason);
    } catch (error) {
      this.#failure ??= { error };
    }
  }
}

import type { AnyDisposeReason, InsertReason } from "./options.js";
import type { Callback, Settings } from "./settings.js";

// The queue lies in pages, since clearing a large cache would pass the engine's limit on an array.
const EVENT_PAGE_BITS = 8;

const offsetOf = (event: number): number => (event & ((1 << EVENT_PAGE_BITS) - 1)) * 3;

const isInsertion = (reason: unknown): boolean =>
  reason === "add" || reason === "replace" || reason === "update";

/**
 * Holds back the calls to `dispose`, `onInsert` and `disposeAfter` until an operation has finished its
 * change, so that they can use the cache, or throw.
 */
export class CallbackQueue {
  readonly #cache: object;
  readonly #dispose: Callback | undefined;
  readonly #onInsert: Callback | undefined;
  readonly #disposeAfter: Callback | undefined;
  /** A value, a key and a reason for each event. The first page is reused, so evicting allocates nothing. */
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
    const event = this.#length++;
    if (event >> EVENT_PAGE_BITS === this.#pages.length) this.#pages.push([]);
    const page = this.#pages[event >> EVENT_PAGE_BITS];
    const at = offsetOf(event);
    page[at] = value;
    page[at + 1] = key;
    page[at + 2] = reason;
  }

  /** Makes every call, those that the calls cause included, then throws the first error if any. */
  flush(): void {
    if (this.#isFlushing || this.#length === 0) return;
    this.#isFlushing = true;
    // Before each `disposeAfter` come all other calls, those that callbacks have queued included.
    for (let called = 0, done = 0; done < this.#length; done++) {
      while (called < this.#length) this.#call(called++, this.#dispose, this.#onInsert);
      if (this.#disposeAfter !== undefined) this.#call(done, this.#disposeAfter, undefined);
      const page = this.#pages[done >> EVENT_PAGE_BITS];
      page[offsetOf(done)] = page[offsetOf(done) + 1] = undefined;
    }
    if (this.#pages.length > 1) this.#pages.length = 1;
    this.#length = 0;
    this.#isFlushing = false;
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }

  /** Keeps the first error for `flush` to throw. */
  #call(event: number, ifRemoved: Callback | undefined, ifInserted: Callback | undefined): void {
    const page = this.#pages[event >> EVENT_PAGE_BITS];
    const at = offsetOf(event);
    const reason = page[at + 2] as string;
    const callback = this.#onInsert !== undefined && isInsertion(reason) ? ifInserted : ifRemoved;
    try {
      callback?.call(this.#cache, page[at], page[at + 1], reason);
    } catch (error) {
      this.#failure ??= { error };
    }
  }
}

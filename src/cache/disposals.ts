import type { DisposeReason } from "./options.js";

/** Above this many places, the queue is dropped after use and not kept for the next. */
const LARGEST_KEPT_QUEUE = 1024;

/** Holds back `dispose` calls until the cache is whole, so that they can use it, or throw. */
export class Disposals<K, V> {
  readonly #dispose: (value: V, key: K, reason: DisposeReason) => void;
  /** A value, a key and a reason for each call. Reused, so that an eviction allocates nothing. */
  #queue: unknown[] = [];
  #length = 0;
  #isFlushing = false;

  constructor(dispose: (value: V, key: K, reason: DisposeReason) => void) {
    this.#dispose = dispose;
  }

  add(value: V, key: K, reason: DisposeReason): void {
    this.#queue[this.#length++] = value;
    this.#queue[this.#length++] = key;
    this.#queue[this.#length++] = reason;
  }

  /** Makes every call, those that the calls cause included, then throws the first error if any. */
  flush(cache: object): void {
    if (this.#isFlushing || this.#length === 0) return;
    this.#isFlushing = true;
    const queue = this.#queue;
    let failure: { error: unknown } | undefined;
    for (let i = 0; i < this.#length; i += 3) {
      try {
        this.#dispose.call(cache, queue[i] as V, queue[i + 1] as K, queue[i + 2] as DisposeReason);
      } catch (error) {
        failure ??= { error };
      }
      queue[i] = queue[i + 1] = undefined;
    }
    if (this.#length > LARGEST_KEPT_QUEUE) this.#queue = [];
    this.#length = 0;
    this.#isFlushing = false;
    if (failure) throw failure.error;
  }
}

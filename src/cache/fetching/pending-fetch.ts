import { NONE } from "../eviction/policy.js";
import { startTimer, stopTimer, type Timer } from "../expiry/clock.js";
import type { FetcherOptions } from "../options.js";
import type { Store } from "../store.js";
import { put, setOptionsOf, sizeOf } from "../writing.js";
import type { Fetch } from "./fetches.js";

export type FetchMethodOptions = FetcherOptions<unknown, unknown>["options"];

/** The outcome of a fetch, in place of a value, if an abort or `staleFetchTimeout` comes first. */
const ABORTED = /* @__PURE__ */ Symbol("aborted");
const TIMED_OUT = /* @__PURE__ */ Symbol("timed out");

/**
 * One call of `fetchMethod`, and what its outcome does to the callers and to the cache.
 *
 * It belongs to an entry until it ends, or until the key is set, deleted or evicted. From then on it
 * cannot change the cache. Some options answer the callers early, while it goes on.
 */
export class PendingFetch implements Fetch {
  entry = NONE;
  stale: unknown;
  readonly answer: Promise<unknown>;
  isAwaited = false;
  readonly #store: Store;
  readonly #options: FetchMethodOptions;
  /** The third argument of `fetchMethod`. */
  #argument!: FetcherOptions<unknown, unknown>;
  #aborted: { reason: unknown } | undefined = undefined;
  #controller: AbortController | undefined = undefined;
  #timer: Timer | undefined = undefined;
  #stopListening: (() => void) | undefined = undefined;
  // These give the outcome to `answer`. Only the first call counts.
  #resolve!: (outcome: unknown) => void;
  #reject!: (error: unknown) => void;
  #hasStarted = false;
  /** Whether the callers get the old value, while the fetch goes on. */
  #isOverdue = false;

  constructor(store: Store, stale: unknown, options: FetchMethodOptions) {
    this.#store = store;
    this.stale = stale;
    this.#options = options;
    this.answer = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    }).then(
      (outcome) => this.#conclude(outcome),
      (error) => {
        this.#stopWaiting();
        return this.#fail(error);
      },
    );
  }

  get isFirst(): boolean {
    return this.stale === undefined;
  }

  /** As in lru-cache, options that `fetchMethod` puts in place of its own say only how to set the value. */
  get setOptions(): FetchMethodOptions {
    const options = this.#argument.options ?? {};
    // To lru-cache a size of 0 is none.
    return options.size || options.size === undefined ? options : { ...options, size: undefined };
  }

  /** Made when first asked for: a controller costs more than all the rest of a fetch. */
  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      this.#controller = new AbortController();
      if (this.#aborted) this.#controller.abort(this.#aborted.reason);
    }
    return this.#controller.signal;
  }

  start(key: unknown, context: unknown): void {
    const { cache, settings } = this.#store;
    const options = this.#options;
    const { signal } = options;
    if (signal?.aborted) {
      this.#aborted = { reason: signal.reason };
    } else if (signal) {
      const listener = () => this.abort(signal.reason);
      signal.addEventListener("abort", listener);
      this.#stopListening = () => signal.removeEventListener("abort", listener);
    }
    const pending = this;
    this.#argument = {
      get signal() {
        return pending.signal;
      },
      options,
      context,
    };
    let result: Promise<unknown>;
    try {
      result = Promise.resolve(settings.fetchMethod?.call(cache, key, this.stale, this.#argument));
    } catch (error) {
      result = Promise.reject(error);
    }
    result.then(
      (value) => (this.#isOverdue ? this.#endLate(value) : this.#resolve(value)),
      (error) => (this.#isOverdue ? this.#failLate() : this.#reject(error)),
    );
    this.#hasStarted = true;
    if (options.staleFetchTimeout && !this.isFirst) {
      this.#timer = startTimer((self) => self.#timeOut(), options.staleFetchTimeout, this);
    }
    if (this.#aborted) this.#interrupt();
  }

  abort(reason: unknown): void {
    if (this.#aborted) return;
    this.#aborted = { reason };
    // Until `fetchMethod` has returned, it may still change the options.
    if (this.#hasStarted) this.#interrupt();
    this.#controller?.abort(reason);
  }

  /** Answers the callers of an aborted fetch, unless they are to wait for its value. */
  #interrupt(): void {
    const { ignoreFetchAbort, allowStaleOnFetchAbort } = this.#options;
    if (allowStaleOnFetchAbort) this.#isOverdue = true;
    if (allowStaleOnFetchAbort || !ignoreFetchAbort) this.#resolve(ABORTED);
  }

  #timeOut(): void {
    this.#isOverdue = true;
    this.#resolve(TIMED_OUT);
  }

  #stopWaiting(): void {
    stopTimer(this.#timer);
    this.#stopListening?.();
  }

  /** Applies the outcome to the cache, and returns or throws what the callers get. */
  #conclude(outcome: unknown): unknown {
    if (outcome === TIMED_OUT) return this.stale;
    this.#stopWaiting();
    const { ignoreFetchAbort, allowStaleOnFetchAbort } = this.#options;
    if (outcome === ABORTED && allowStaleOnFetchAbort) {
      if (this.isFirst && !ignoreFetchAbort) this.#giveUp(false);
      return this.stale;
    }
    const isIgnored = ignoreFetchAbort && outcome !== ABORTED && outcome !== undefined;
    if (this.#aborted && !isIgnored) return this.#fail(this.#aborted.reason);
    const failure = this.#keep(outcome);
    return failure ? this.#fail(failure.error) : outcome;
  }

  /** For a value that comes after the callers have been answered. */
  #endLate(value: unknown): void {
    this.#stopWaiting();
    if (this.#keep(value)) this.#failLate();
  }

  #failLate(): void {
    this.#stopWaiting();
    this.#giveUp(this.#keepsStaleOnRejection);
  }

  get #keepsStaleOnRejection(): boolean | undefined {
    return this.#options.noDeleteOnFetchRejection || this.#options.allowStaleOnFetchRejection;
  }

  #fail(error: unknown): unknown {
    const { allowStaleOnFetchAbort, allowStaleOnFetchRejection } = this.#options;
    const givesStale = (this.#aborted && allowStaleOnFetchAbort) || allowStaleOnFetchRejection;
    this.#giveUp(givesStale || this.#keepsStaleOnRejection);
    if (givesStale) return this.stale;
    if (this.isAwaited) throw error;
    return undefined;
  }

  /** Ends with no new value. */
  #giveUp(keepsStale: boolean | undefined): void {
    if (this.entry === NONE) return;
    const store = this.#store;
    if (keepsStale && !this.isFirst) store.fetches?.detach(this.entry);
    else store.remove(this.entry, "fetch");
    store.finish();
  }

  /** Stores `value`, or returns the error if the cache cannot hold it. An error of `dispose` is thrown. */
  #keep(value: unknown): { error: unknown } | undefined {
    if (value === undefined) this.#giveUp(true);
    if (this.entry === NONE) return undefined;
    const store = this.#store;
    try {
      const key = store.table.keyAt(this.entry);
      store.values.prepare(value);
      const options = this.setOptions;
      const resolved = setOptionsOf(store, sizeOf(store, key, value, options), options);
      // The user's code has just run.
      if (this.entry !== NONE) put(store, store.table.keyAt(this.entry), value, resolved, true);
    } catch (error) {
      return { error };
    }
    store.finish();
    return undefined;
  }
}

import type { Storage } from "../../kinds/storage.js";
import { NONE, type Policy } from "../eviction/policy.js";

/** A pending fetch, as the rest of the cache sees it. */
export interface Fetch {
  /** The entry that it is for, or `NONE` once it can no longer change the cache. */
  entry: number;
  /** The value that the entry had before, or `undefined` if it is a placeholder. */
  stale: unknown;
  /** Whether it is for the key's first value. */
  readonly isFirst: boolean;
  /** What `fetch` resolves to. */
  readonly answer: Promise<unknown>;
  /** Whether any caller waits for the answer. If none does, a failure is no unhandled rejection. */
  isAwaited: boolean;
  abort(reason: unknown): void;
}

/** The pending fetches. They are found by entry, not by key, so that only the table compares keys. */
export class Fetches implements Storage {
  readonly byteLength = 0;
  readonly #policy: Policy;
  readonly #byEntry = new Map<number, Fetch>();
  /** Those that have lost their entry. Aborting runs the user's listeners, so it has to wait. */
  #cancelled: [pending: Fetch, why: string][] = [];

  constructor(policy: Policy) {
    this.#policy = policy;
  }

  at(entry: number): Fetch | undefined {
    return this.#byEntry.size === 0 ? undefined : this.#byEntry.get(entry);
  }

  all(): Iterable<Fetch> {
    return this.#byEntry.values();
  }

  attach(pending: Fetch, entry: number): void {
    pending.entry = entry;
    this.#byEntry.set(entry, pending);
    this.#policy.fetchStarted(entry);
  }

  /** Parts an entry from its fetch, if it has one, and returns that. */
  detach(entry: number): Fetch | undefined {
    const pending = this.at(entry);
    if (pending === undefined) return undefined;
    this.#byEntry.delete(entry);
    this.#policy.fetchEnded(entry);
    pending.entry = NONE;
    return pending;
  }

  cancel(entry: number, why: "deleted" | "evicted" | "replaced"): void {
    const pending = this.detach(entry);
    if (pending !== undefined) this.#cancelled.push([pending, why]);
  }

  abortCancelled(): void {
    const cancelled = this.#cancelled;
    if (cancelled.length === 0) return;
    this.#cancelled = [];
    for (const [pending, why] of cancelled) pending.abort(new Error(why));
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count && this.#byEntry.size > 0; i++) {
      const pending = this.#byEntry.get(from + i);
      if (pending === undefined) continue;
      this.#byEntry.delete(from + i);
      this.#byEntry.set(to + i, pending);
      pending.entry = to + i;
    }
  }

  resize(_capacity: number, _end: number): void {}

  release(_from: number, _count: number): void {}
}

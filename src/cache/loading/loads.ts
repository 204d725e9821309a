import type { Storage } from "../../kinds/storage.js";
import { NONE, type Policy } from "../eviction/policy.js";
import type { Load } from "./load.js";

/** The pending loads, by entry: so keys of every kind are equal here just as they are in the table. */
export class Loads implements Storage {
  readonly byteLength = 0;
  readonly #policy: Policy;
  readonly #byEntry = new Map<number, Load>();
  /** Those that have lost their entry. Aborting runs the user's listeners, so it has to wait. */
  #cancelled: [load: Load, why: string][] = [];

  constructor(policy: Policy) {
    this.#policy = policy;
  }

  at(entry: number): Load | undefined {
    return this.#byEntry.size === 0 ? undefined : this.#byEntry.get(entry);
  }

  all(): Iterable<Load> {
    return this.#byEntry.values();
  }

  attach(load: Load, entry: number): void {
    load.entry = entry;
    this.#byEntry.set(entry, load);
    this.#policy.fetchStarted(entry);
  }

  detach(load: Load): void {
    this.#byEntry.delete(load.entry);
    this.#policy.fetchEnded(load.entry);
    load.entry = NONE;
  }

  cancel(entry: number, why: "deleted" | "evicted" | "replaced"): void {
    const load = this.at(entry);
    if (load === undefined) return;
    this.detach(load);
    this.#cancelled.push([load, why]);
  }

  abortCancelled(): void {
    const cancelled = this.#cancelled;
    if (cancelled.length === 0) return;
    this.#cancelled = [];
    for (const [load, why] of cancelled) load.abort(new Error(why));
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count && this.#byEntry.size > 0; i++) {
      const load = this.#byEntry.get(from + i);
      if (load === undefined) continue;
      this.#byEntry.delete(from + i);
      this.#byEntry.set(to + i, load);
      load.entry = to + i;
    }
  }

  resize(_capacity: number, _end: number): void {}

  release(_from: number, _count: number): void {}
}

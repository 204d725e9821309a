import { NONE } from "../eviction/policy.js";
import { type Clock, startTimer, stopTimer, type Timer } from "./clock.js";
import { Deadlines } from "./deadlines.js";
import type { Expiry } from "./expiry.js";

/** What purging needs of a cache's `Store`. */
interface Owner {
  readonly clock: Clock;
  remove(entry: number, reason: "expire"): void;
  finish(): void;
}

function wake(autopurge: WeakRef<Autopurge>): void {
  autopurge.deref()?.purge();
}

/** Removes entries as they go stale, with one timer for the soonest. The timer holds it weakly. */
export class Autopurge {
  readonly deadlines: Deadlines;
  readonly #store: Owner;
  readonly #expiry: Expiry;
  readonly #self: WeakRef<Autopurge> = new WeakRef(this);
  #timer: Timer | undefined = undefined;
  /** The deadline that the timer is for. If that entry goes first, the timer finds nothing to do. */
  #awaited = Number.POSITIVE_INFINITY;
  /** When the timer should fire. */
  #due = Number.POSITIVE_INFINITY;

  constructor(store: Owner, expiry: Expiry) {
    this.#store = store;
    this.#expiry = expiry;
    this.deadlines = new Deadlines(expiry);
  }

  /** Starts the timer, unless it is running and will be in time. */
  schedule(now: number): void {
    const { soonest } = this.deadlines;
    if (soonest === NONE) return;
    const deadline = this.deadlines.deadlineOf(soonest);
    // A host may drop a timer, as workerd does when a request ends, and may drop the next one too.
    // No host drops a microtask.
    if (now > this.#due) queueMicrotask(() => this.purge());
    else if (deadline >= this.#awaited) return;
    this.stop();
    // At its deadline an entry is still fresh.
    const delay = Math.max(Math.floor(deadline - now), 0) + 1;
    this.#timer = startTimer(wake, delay, this.#self);
    this.#awaited = deadline;
    this.#due = now + delay;
  }

  /** A timer with nothing to wait for would keep zone.js, and so Angular, from becoming stable. */
  stopIfIdle(): void {
    if (this.deadlines.soonest === NONE) this.stop();
  }

  stop(): void {
    stopTimer(this.#timer);
    this.#timer = undefined;
    this.#awaited = this.#due = Number.POSITIVE_INFINITY;
  }

  purge(): void {
    this.stop();
    const { deadlines } = this;
    const now = this.#store.clock.exact();
    while (deadlines.soonest !== NONE && this.#expiry.remaining(deadlines.soonest, now) < 0) {
      this.#store.remove(deadlines.soonest, "expire");
    }
    // Before `dispose`, which may throw.
    this.schedule(now);
    this.#store.finish();
  }
}

/** A longer delay would overflow, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export type Timer = number | object;

/** A timer that keeps no process alive. It holds only `argument`, if `callback` is no closure. */
export function startTimer<T>(callback: (argument: T) => void, delay: number, argument: T): Timer {
  const timer = setTimeout(callback, Math.min(delay, LONGEST_DELAY), argument);
  // A browser's timer is a number.
  timer.unref?.();
  return timer;
}

export function stopTimer(timer: Timer | undefined): void {
  if (timer !== undefined) clearTimeout(timer as number);
}

/** A reading of the clock. It is an object of its own, so that its timer holds nothing of the user's. */
class Reading {
  /** NaN once the reading has ended. */
  time = Number.NaN;
  /** Whether it serves without a look at the clock. That lasts until the next microtask at most. */
  isTrusted = false;
  timer: Timer | undefined = undefined;
  readonly distrust = (): void => {
    this.isTrusted = false;
  };
}

function endReading(reading: Reading): void {
  stopTimer(reading.timer);
  reading.timer = undefined;
  reading.time = Number.NaN;
  reading.isTrusted = false;
}

/** A cache's time, in milliseconds. */
export class Clock {
  /** The user's clock. It may do anything to the cache, so entry numbers are invalid after a call to it. */
  readonly now: (() => number) | undefined;
  /** The option `ttlResolution`. */
  #resolution = 0;
  readonly #reading = new Reading();

  constructor(now: (() => number) | undefined) {
    this.now = now;
  }

  setResolution(resolution: number): void {
    if (resolution !== this.#resolution) endReading(this.#reading);
    this.#resolution = resolution;
  }

  exact(): number {
    const { now } = this;
    return now === undefined ? performance.now() : now();
  }

  /**
   * The time by which staleness is judged. One reading serves for `ttlResolution`, until a timer ends
   * it. A host may drop that timer, as workerd does when a request ends, so the reading's age is also
   * checked once in each stretch of synchronous code.
   */
  recent(): number {
    const reading = this.#reading;
    return reading.isTrusted ? reading.time : this.#read();
  }

  #read(): number {
    const time = this.exact();
    if (this.#resolution === 0) return time;
    const reading = this.#reading;
    if (!(Math.abs(time - reading.time) < this.#resolution)) {
      endReading(reading);
      reading.timer = startTimer(endReading, this.#resolution, reading);
      reading.time = time;
    }
    reading.isTrusted = true;
    Promise.resolve().then(reading.distrust);
    return reading.time;
  }

  /** What to add to a time of this clock to get one of `Date.now`, which means the same in any process. */
  offsetToDate(): number {
    const now = this.exact();
    return Date.now() - now;
  }
}

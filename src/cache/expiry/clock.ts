import { startTimer } from "./timer.js";

/** Apart from the clock, so that its timer holds nothing of the user's. */
class Reading {
  time = Number.NaN;
  isRecent = false;
}

function outdate(reading: Reading): void {
  reading.isRecent = false;
}

/** A cache's time, in milliseconds. */
export class Clock {
  /** The user's clock. It may do anything to the cache, so no entry's number outlasts a call to it. */
  readonly now: (() => number) | undefined;
  /** The option `ttlResolution`. */
  #resolution = 0;
  readonly #reading = new Reading();

  constructor(now: (() => number) | undefined) {
    this.now = now;
  }

  setResolution(resolution: number): void {
    if (resolution !== this.#resolution) outdate(this.#reading);
    this.#resolution = resolution;
  }

  exact(): number {
    const { now } = this;
    return now === undefined ? performance.now() : now();
  }

  /** The time by which staleness is judged. One reading serves until a timer says that it is old. */
  recent(): number {
    const reading = this.#reading;
    return reading.isRecent ? reading.time : this.#read();
  }

  #read(): number {
    const time = this.exact();
    if (this.#resolution > 0) {
      this.#reading.time = time;
      this.#reading.isRecent = true;
      startTimer(outdate, this.#resolution, this.#reading);
    }
    return time;
  }

  /** What to add to a time of this clock to get one of `Date.now`, which means the same in any process. */
  offsetToDate(): number {
    const now = this.exact();
    return Date.now() - now;
  }
}

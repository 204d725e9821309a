import type { Storage } from "../../kinds/storage.js";
import { resized } from "../columns.js";
import type { Clock } from "./clock.js";

const NO_TIMES = /* @__PURE__ */ new Float64Array(0);

/** When each entry was set, and for how long. A `ttl` of 0 is for ever. */
export class Expiry implements Storage {
  /** A start and a `ttl` side by side, so that reading both costs one cache miss. */
  #times: Float64Array = NO_TIMES;

  get byteLength(): number {
    return this.#times.byteLength;
  }

  startOf(entry: number): number {
    return this.#times[entry * 2];
  }

  ttlOf(entry: number): number {
    return this.#times[entry * 2 + 1];
  }

  set(entry: number, ttl: number, start: number): void {
    const times = this.#times;
    times[entry * 2] = start;
    times[entry * 2 + 1] = ttl;
  }

  /** The milliseconds left. An entry is stale once they are below 0. */
  remaining(entry: number, now: number): number {
    const ttl = this.ttlOf(entry);
    return ttl === 0 ? Number.POSITIVE_INFINITY : ttl - (now - this.startOf(entry));
  }

  /** It reads the clock only if the entry can go stale. */
  isFresh(entry: number, clock: Clock): boolean {
    return this.ttlOf(entry) === 0 || this.remaining(entry, clock.recent()) >= 0;
  }

  copyFrom(source: Expiry): void {
    this.#times = source.#times.slice();
  }

  resize(capacity: number, end: number): void {
    this.#times = resized(this.#times, new Float64Array(capacity * 2), end * 2);
  }

  move(to: number, from: number, count: number): void {
    this.#times.copyWithin(to * 2, from * 2, (from + count) * 2);
  }

  release(_from: number, _count: number): void {}
}

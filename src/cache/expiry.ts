import { Float64Column } from "../kinds/float64.js";
import type { ColumnGroup } from "./column-group.js";

/** When each entry was set, and for how long. A `ttl` of 0 is for ever. */
export class Expiry {
  readonly #starts: Float64Column;
  readonly #ttls: Float64Column;

  constructor(columns: ColumnGroup, capacity: number) {
    this.#starts = columns.add(new Float64Column(), capacity);
    this.#ttls = columns.add(new Float64Column(), capacity);
  }

  set(entry: number, ttl: number, now: number): void {
    this.#ttls.set(entry, ttl);
    this.renew(entry, now);
  }

  renew(entry: number, now: number): void {
    this.#starts.set(entry, now);
  }

  /** The milliseconds left. An entry is stale once they are below 0. */
  remaining(entry: number, now: number): number {
    const ttl = this.#ttls.get(entry);
    return ttl === 0 ? Number.POSITIVE_INFINITY : ttl - (now - this.#starts.get(entry));
  }
}

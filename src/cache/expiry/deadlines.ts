import type { Storage } from "../../kinds/storage.js";
import { resized } from "../columns.js";
import { NONE } from "../eviction/policy.js";
import type { Expiry } from "./expiry.js";

const EMPTY = /* @__PURE__ */ new Int32Array(0);

/** The entries that will go stale, in a binary heap with the soonest on top. Its places are numbered from 1. */
export class Deadlines implements Storage {
  readonly #expiry: Expiry;
  /** The entry in each place. */
  #heap: Int32Array = EMPTY;
  /** The place of each entry, or 0. */
  #places: Int32Array = EMPTY;
  #size = 0;

  constructor(expiry: Expiry) {
    this.#expiry = expiry;
  }

  get byteLength(): number {
    return this.#heap.byteLength + this.#places.byteLength;
  }

  get soonest(): number {
    return this.#size === 0 ? NONE : this.#heap[1];
  }

  deadlineOf(entry: number): number {
    return this.#expiry.startOf(entry) + this.#expiry.ttlOf(entry);
  }

  /** Follows a change to the entry's start or `ttl`. */
  update(entry: number): void {
    const ttl = this.#expiry.ttlOf(entry);
    if (ttl === 0 || ttl === Number.POSITIVE_INFINITY) this.remove(entry);
    else this.#sift(entry, this.#places[entry] || ++this.#size);
  }

  remove(entry: number): void {
    const place = this.#places[entry];
    if (place === 0) return;
    this.#places[entry] = 0;
    const last = this.#heap[this.#size--];
    if (last !== entry) this.#sift(last, place);
  }

  /** Puts `entry` where it belongs, starting from a place that is free. */
  #sift(entry: number, free: number): void {
    const heap = this.#heap;
    const deadline = this.deadlineOf(entry);
    let place = free;
    for (; place > 1 && this.deadlineOf(heap[place >> 1]) > deadline; place >>= 1) {
      this.#put(heap[place >> 1], place);
    }
    for (let child = place * 2; child <= this.#size; place = child, child *= 2) {
      if (child < this.#size && this.deadlineOf(heap[child + 1]) < this.deadlineOf(heap[child])) {
        child++;
      }
      if (this.deadlineOf(heap[child]) >= deadline) break;
      this.#put(heap[child], place);
    }
    this.#put(entry, place);
  }

  #put(entry: number, place: number): void {
    this.#heap[place] = entry;
    this.#places[entry] = place;
  }

  clear(): void {
    for (; this.#size > 0; this.#size--) this.#places[this.#heap[this.#size]] = 0;
  }

  copyFrom(source: Deadlines): void {
    this.#heap = source.#heap.slice();
    this.#places = source.#places.slice();
    this.#size = source.#size;
  }

  resize(capacity: number, end: number): void {
    const heap = resized(this.#heap, new Int32Array(capacity + 1), this.#size + 1);
    this.#places = resized(this.#places, new Int32Array(capacity), end);
    this.#heap = heap;
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const place = this.#places[from + i];
      this.#places[from + i] = 0;
      if (place !== 0) this.#put(to + i, place);
    }
  }

  release(_from: number, _count: number): void {}
}

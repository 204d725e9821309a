import type { State, Storage } from "../../kinds/column.js";
import { Float64Column } from "../../kinds/float64.js";
import { Int32Column } from "../../kinds/int32.js";

/** A place has the four children from `4 * place + 1`, so the last may lack three. */
const PADDING = 3;

/**
 * A 4-ary heap of a table's entries, least weight first. It stands as that table's column of values,
 * so it grows with the table and hears when entries are renumbered.
 *
 * 1. `entries` and `weights` are in the order of the heap, and `places` is the inverse of `entries`.
 * 2. The `PADDING` weights after the last are Infinity, so four children are compared with no test of
 *    how many there are. A tie goes to the earlier child, which is never padding.
 */
export class Heap implements Storage {
  readonly entries = new Int32Column();
  readonly weights = new Float64Column();
  readonly places = new Int32Column();
  size = 0;

  get byteLength(): number {
    return this.entries.byteLength + this.weights.byteLength + this.places.byteLength;
  }

  weightOf(entry: number): number {
    return this.weights.array[this.places.array[entry]];
  }

  add(entry: number, weight: number): void {
    const place = this.size++;
    const weights = this.weights.array;
    if (place === 0) weights[1] = weights[2] = Infinity;
    weights[place + PADDING] = Infinity;
    this.#siftUp(place, entry, weight);
  }

  reweigh(entry: number, weight: number): void {
    this.#settle(this.places.array[entry], entry, weight);
  }

  remove(entry: number): void {
    const weights = this.weights.array;
    const place = this.places.array[entry];
    const last = --this.size;
    const weight = weights[last];
    weights[last] = Infinity;
    if (place !== last) this.#settle(place, this.entries.array[last], weight);
  }

  /** Puts `entry` in the heap, in the stead of what is at `place`. */
  #settle(place: number, entry: number, weight: number): void {
    if (weight < this.weights.array[place]) this.#siftUp(place, entry, weight);
    else this.#siftDown(place, entry, weight);
  }

  #siftUp(start: number, entry: number, weight: number): void {
    const entries = this.entries.array;
    const weights = this.weights.array;
    const places = this.places.array;
    let place = start;
    while (place > 0) {
      const parent = (place - 1) >> 2;
      const above = weights[parent];
      if (above <= weight) break;
      const moved = entries[parent];
      weights[place] = above;
      entries[place] = moved;
      places[moved] = place;
      place = parent;
    }
    weights[place] = weight;
    entries[place] = entry;
    places[entry] = place;
  }

  #siftDown(start: number, entry: number, weight: number): void {
    const entries = this.entries.array;
    const weights = this.weights.array;
    const places = this.places.array;
    const parents = (this.size + 2) >> 2;
    let place = start;
    while (place < parents) {
      // The least of four, with no branch: each would be mispredicted every other time.
      const first = (place << 2) | 1;
      const left = (first + Number(weights[(first + 1) | 0] < weights[first])) | 0;
      const right = (first + 2 + Number(weights[(first + 3) | 0] < weights[(first + 2) | 0])) | 0;
      const child = left ^ ((left ^ right) & -Number(weights[right] < weights[left]));
      const below = weights[child];
      if (below >= weight) break;
      const moved = entries[child];
      weights[place] = below;
      entries[place] = moved;
      places[moved] = place;
      place = child;
    }
    weights[place] = weight;
    entries[place] = entry;
    places[entry] = place;
  }

  // As a table's column

  /** A column may be longer than the table's capacity, so a failure partway does no harm. */
  resize(capacity: number, end: number): void {
    this.weights.resize(capacity + PADDING, this.size && this.size + PADDING);
    this.entries.resize(capacity, this.size);
    this.places.resize(capacity, end);
  }

  move(to: number, from: number, count: number): void {
    const entries = this.entries.array;
    const places = this.places.array;
    for (let i = 0; i < count; i++) {
      const place = places[from + i];
      places[to + i] = place;
      entries[place] = to + i;
    }
  }

  release(_from: number, _count: number): void {}

  state(end: number): State {
    const { size, entries, weights, places } = this;
    return {
      size,
      entries: entries.state(end),
      weights: weights.state(end + PADDING),
      places: places.state(end),
    };
  }

  restore(state: State): void {
    this.size = state.size as number;
    this.entries.restore(state.entries as State);
    this.weights.restore(state.weights as State);
    this.places.restore(state.places as State);
  }
}

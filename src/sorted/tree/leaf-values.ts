import { sink } from "../../base/prefetch.js";
import { ObjectStorage } from "../../kinds/object.js";
import type { State } from "../../kinds/storage.js";
import type { Block } from "../../snapshot/block.js";
import { LEAF } from "./shape.js";

const NO_SEATS = /* @__PURE__ */ new Uint8Array(0);
const turning = /* @__PURE__ */ new Uint8Array(LEAF);

/**
 * A sorted map's values. Moving a reference costs a write barrier, so a value keeps one seat in its
 * leaf while the keys shift, and only a byte with the seat's number moves with its key. A leaf's
 * bytes are always a permutation: those past its last key name the free seats.
 */
export class LeafValues<V> {
  readonly #column = new ObjectStorage<V>();
  #seats: Uint8Array = NO_SEATS;

  get id(): number {
    return this.#column.id;
  }

  get byteLength(): number {
    return this.#column.byteLength + this.#seats.byteLength;
  }

  #rowOf(entry: number): number {
    return (entry & -LEAF) | this.#seats[entry];
  }

  /** Starts reading a leaf's seats while its keys are searched. It takes a fifth off a hit. */
  prefetch(start: number, count: number): void {
    const seats = this.#seats;
    if (count > 0) {
      sink[0] = seats[start] | seats[start + (count >> 1)] | seats[start + count - 1];
    }
  }

  get(entry: number): V {
    return this.#column.get(this.#rowOf(entry));
  }

  set(entry: number, value: V): void {
    this.#column.set(this.#rowOf(entry), value);
  }

  /** Makes room for `capacity` entries, which is no less than before, keeping the first `end`. */
  grow(capacity: number, end: number): void {
    const seats = new Uint8Array(capacity);
    seats.set(this.#seats.subarray(0, end));
    for (let entry = end; entry < capacity; entry++) seats[entry] = entry & (LEAF - 1);
    this.#column.resize(capacity, end);
    this.#seats = seats;
  }

  /** Makes a gap of `count` at `entry`, in a leaf whose keys stop at `end`. */
  open(entry: number, count: number, end: number): void {
    const seats = this.#seats;
    for (let i = 0; i < count; i++) turning[i] = seats[end + i];
    if (entry < end) seats.copyWithin(entry + count, entry, end);
    for (let i = 0; i < count; i++) seats[entry + i] = turning[i];
  }

  /** Lets go of `count` values from `entry`, and closes the gap. */
  close(entry: number, count: number, end: number): void {
    const seats = this.#seats;
    for (let i = 0; i < count; i++) {
      this.#column.release(this.#rowOf(entry + i), 1);
      turning[i] = seats[entry + i];
    }
    seats.copyWithin(entry, entry + count, end);
    for (let i = 0; i < count; i++) seats[end - count + i] = turning[i];
  }

  copy(to: number, source: LeafValues<V>, from: number, count: number): void {
    for (let i = 0; i < count; i++) this.set(to + i, source.get(from + i));
  }

  save(entry: number, block: Block): void {
    this.#column.save(this.#rowOf(entry), block);
  }

  load(entry: number, block: Block): void {
    this.#column.load(this.#rowOf(entry), block);
  }

  state(end: number): State {
    return { column: this.#column.state(end), seats: this.#seats.subarray(0, end) };
  }

  restore(state: State): void {
    this.#column.restore(state.column as State);
    this.#seats = state.seats as Uint8Array;
  }
}

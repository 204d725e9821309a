import { sink } from "../../base/prefetch.js";
import { ObjectStorage } from "../../kinds/object.js";
import type { Block } from "../../snapshot/block.js";
import { LEAF } from "./shape.js";

const NO_SLOTS = /* @__PURE__ */ new Uint8Array(0);
/** Scratch memory that is valid within one `open` or `close`. */
const movedSlots = /* @__PURE__ */ new Uint8Array(LEAF);

export interface LeafValuesState {
  readonly storage: { pages: unknown[][] };
  readonly valueSlots: Uint8Array;
}

/**
 * A sorted map's values. Moving a reference costs a write barrier, so a value stays in one slot of its
 * leaf while the keys shift. Only a byte with the number of that slot moves with the key, which makes
 * inserting 1.5 times as fast. A leaf's bytes are always a permutation: those past its last key name
 * the free slots.
 */
export class LeafValues<V> {
  readonly #storage = new ObjectStorage<V>();
  #valueSlots: Uint8Array = NO_SLOTS;

  get id(): number {
    return this.#storage.id;
  }

  get byteLength(): number {
    return this.#storage.byteLength + this.#valueSlots.byteLength;
  }

  #indexOf(entry: number): number {
    return (entry & -LEAF) | this.#valueSlots[entry];
  }

  /** Overlaps the cache misses on a leaf's slot numbers with those on its keys: see `countBelow`. */
  prefetch(start: number, count: number): void {
    const valueSlots = this.#valueSlots;
    if (count > 0) {
      sink[0] =
        valueSlots[start] | valueSlots[start + (count >> 1)] | valueSlots[start + count - 1];
    }
  }

  get(entry: number): V {
    return this.#storage.get(this.#indexOf(entry));
  }

  set(entry: number, value: V): void {
    this.#storage.set(this.#indexOf(entry), value);
  }

  /** Makes room for `capacity` entries, which is no less than before, keeping the first `end`. */
  grow(capacity: number, end: number): void {
    const valueSlots = new Uint8Array(capacity);
    valueSlots.set(this.#valueSlots.subarray(0, end));
    for (let entry = end; entry < capacity; entry++) valueSlots[entry] = entry & (LEAF - 1);
    this.#storage.resize(capacity, end);
    this.#valueSlots = valueSlots;
  }

  /** Makes a gap of `count` at `entry`, in a leaf whose keys stop at `end`. */
  open(entry: number, count: number, end: number): void {
    const valueSlots = this.#valueSlots;
    for (let i = 0; i < count; i++) movedSlots[i] = valueSlots[end + i];
    if (entry < end) valueSlots.copyWithin(entry + count, entry, end);
    for (let i = 0; i < count; i++) valueSlots[entry + i] = movedSlots[i];
  }

  /** Lets go of `count` values from `entry`, and closes the gap. */
  close(entry: number, count: number, end: number): void {
    const valueSlots = this.#valueSlots;
    for (let i = 0; i < count; i++) {
      this.#storage.release(this.#indexOf(entry + i), 1);
      movedSlots[i] = valueSlots[entry + i];
    }
    valueSlots.copyWithin(entry, entry + count, end);
    for (let i = 0; i < count; i++) valueSlots[end - count + i] = movedSlots[i];
  }

  copy(to: number, source: LeafValues<V>, from: number, count: number): void {
    for (let i = 0; i < count; i++) this.set(to + i, source.get(from + i));
  }

  save(entry: number, block: Block): void {
    this.#storage.save(this.#indexOf(entry), block);
  }

  load(entry: number, block: Block): void {
    this.#storage.load(this.#indexOf(entry), block);
  }

  state(end: number): LeafValuesState {
    return { storage: this.#storage.state(end), valueSlots: this.#valueSlots.subarray(0, end) };
  }

  restore(state: LeafValuesState): void {
    this.#storage.restore(state.storage);
    this.#valueSlots = state.valueSlots;
  }
}

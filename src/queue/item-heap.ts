import { Int32Table } from "../generated/int32-table.js";
import { DEFAULT_LOAD_FACTOR, isSparse, maxCapacity, pastTheLimit, TINY } from "../table/sizing.js";
import { Heap, PADDING, Places, ROOT } from "./heap.js";

/** This many places for each item cost about as much memory as a table does. */
const DENSE = 4;
/**
 * The frontier of a graph search is a small part of its nodes. So a queue with room for `LARGE` items
 * may have `SPARSE` places for each, up to `MOST_SPARSE` in all. It takes a third off such a search.
 */
const LARGE = 1024;
const SPARSE = 512;
const MOST_SPARSE = 2 ** 22;

/** The most ids, from 0, that a heap of this capacity gives a place each. */
function widestRange(capacity: number): number {
  const sparse = capacity < LARGE ? 0 : Math.min(capacity * SPARSE, MOST_SPARSE);
  return Math.max(capacity * DENSE, sparse);
}

/**
 * A heap of any int32s, which it finds again. An item's handle is its entry in a table or, if all the
 * items are small ids, the item itself.
 *
 * It chooses whenever its capacity changes, and when an id passes the end of `places`, which then at
 * least doubles. So no order of items makes it switch often. Allocation comes before any change.
 */
export class ItemHeap extends Heap {
  table: Int32Table<Places> | undefined = undefined;
  capacity = 0;
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;

  get byteLength(): number {
    return (
      this.handles.byteLength + this.weights.byteLength + (this.table ?? this.places).byteLength
    );
  }

  /** The item's place, or 0. */
  placeOf(item: unknown): number {
    const { places, table } = this;
    if (!places.fits(item)) return 0;
    const handle = table === undefined ? item : table.indexOf(item);
    return handle >= 0 && handle < places.array.length ? places.array[handle] : 0;
  }

  itemAt(place: number): number {
    const handle = this.handles[place];
    return this.table === undefined ? handle : this.table.keyAt(handle);
  }

  /** Gives `item` the staged weight. */
  set(item: number): void {
    const places = this.places.array;
    if (this.table === undefined && item >= 0 && item < places.length) {
      const place = places[item];
      if (place !== 0) return void this.replace(place, item);
      if (this.end < this.handles.length) return void this.add(item);
    }
    this.setSlowly(item);
  }

  private setSlowly(item: number): void {
    const { size, capacity } = this;
    if (this.table === undefined || size === capacity) {
      if (this.placeOf(item) === 0)
        this.resize(size < capacity ? capacity : this.grown(size + 1), item);
    }
    const { table } = this;
    const handle = table === undefined ? item : table.insert(item);
    const isNew = table === undefined ? this.places.get(handle) === 0 : table.size > size;
    if (isNew) this.add(handle);
    else this.replace(this.places.get(handle), handle);
  }

  remove(place: number): void {
    const { table } = this;
    // The table goes first, since it alone can fail.
    table?.removeAt(this.handles[place]);
    this.removeAt(place);
    if (isSparse(this.size, this.capacity)) this.shrink();
  }

  clear(): void {
    for (let place = ROOT; place < this.end; place++) this.places.set(this.handles[place], 0);
    this.end = ROOT;
    this.weights.fill(Infinity, ROOT, ROOT + PADDING);
    this.table?.clear();
    if (isSparse(0, this.capacity)) this.shrink();
  }

  expect(count: number): void {
    if (count > this.capacity) this.resize(this.grown(count));
  }

  trim(): void {
    this.resize(this.size, 0, this.size * DENSE);
    this.table?.trim();
    this.reserved = 0;
  }

  /** The next step of capacity, or `wanted` if that is more. Throws a `RangeError` past the limit. */
  private grown(wanted: number): number {
    const limit = maxCapacity(DEFAULT_LOAD_FACTOR);
    if (wanted > limit) throw pastTheLimit(wanted, limit);
    return Math.max(wanted, Math.min(this.capacity * 2, limit), TINY);
  }

  private shrink(): void {
    const capacity = Math.max(this.size * 2, this.reserved);
    if (capacity >= this.capacity) return;
    try {
      this.resize(capacity);
      this.table?.shrinkIfSparse();
    } catch {
      // With no memory to shrink into, the heap is whole as it is.
    }
  }

  /** Makes room for `capacity` items, and chooses the handles: of those it has, and of `next`. */
  private resize(capacity: number, next = 0, widest: number = widestRange(capacity)): void {
    const { end } = this;
    const handles = new Int32Array(ROOT + capacity);
    const weights = new Float64Array(ROOT + capacity + PADDING);
    weights.set(this.weights.subarray(0, end));
    weights.fill(Infinity, end, end + PADDING);
    let bits = next;
    for (let place = ROOT; place < end; place++) {
      handles[place] = this.itemAt(place);
      bits |= handles[place];
    }
    const range = 2 ** (32 - Math.clz32(bits));
    const isDirect = bits >= 0 && range <= widest;
    const { length } = this.places.array;
    const staysAsItIs = this.table ? !isDirect : isDirect && range <= length && length <= widest;
    if (staysAsItIs) handles.set(this.handles.subarray(0, end));
    else if (isDirect) this.addressDirectly(handles, range);
    else this.addressByTable(handles);
    this.handles = handles;
    this.weights = weights;
    this.capacity = capacity;
  }

  private addressDirectly(items: Int32Array, range: number): void {
    const places = new Places(this);
    places.resize(range, 0);
    // A fresh page that is read before it is written faults twice.
    places.array.fill(0);
    for (let place = ROOT; place < this.end; place++) places.set(items[place], place);
    this.places = places;
    this.table = undefined;
  }

  /** Turns `items` into their handles. */
  private addressByTable(items: Int32Array): void {
    const places = new Places(this);
    const table = new Int32Table(places);
    table.expect(this.size);
    for (let place = ROOT; place < this.end; place++) {
      items[place] = table.insert(items[place]);
      places.set(items[place], place);
    }
    this.places = places;
    this.table = table;
  }
}

import { Int32Table } from "../generated/int32-table.js";
import { grownCapacity } from "../lists/growth.js";
import type { Backing } from "../members/backing.js";
import { invalid, repeatedKey } from "../snapshot/block.js";
import { changedWhileSaving, type Sink, type Source } from "../snapshot/contents.js";
import { DEFAULT_LOAD_FACTOR, isSparse, maxCapacity } from "../table/sizing.js";
import { Heap, PADDING, Positions, ROOT, stagedWeight } from "./heap.js";

/** Those of `Int32ToFloat64Map`. */
const SAVED_KINDS = { keyId: 1, valueId: 3 };

/** As many items as the hash table can hold. */
const MAX_SIZE = /* @__PURE__ */ maxCapacity(DEFAULT_LOAD_FACTOR);

/** This many positions for each item cost about as much memory as a table does. */
const DENSE = 4;
/**
 * The frontier of a graph search is a small part of its nodes. So a queue with room for `LARGE` items
 * may have `SPARSE` positions for each, up to `MAX_SPARSE` in all. Shortest paths on a grid of
 * a million nodes are found 1.4 times as fast.
 */
const LARGE = 1024;
const SPARSE = 512;
const MAX_SPARSE = 2 ** 22;

/** The most ids, from 0, that a heap of this capacity gives a position each. */
function widestRange(capacity: number): number {
  const sparse = capacity < LARGE ? 0 : Math.min(capacity * SPARSE, MAX_SPARSE);
  return Math.max(capacity * DENSE, sparse);
}

/**
 * A heap that can find any of its int32 items. If all the items are small ids, an item is its own
 * handle: direct addressing. Otherwise its handle is its entry in a hash table.
 *
 * The choice is made again when the capacity changes, and when an id passes the end of `positions`,
 * which then at least doubles. So no order of items makes it switch often. Every step allocates
 * before it changes anything.
 */
export class ItemHeap extends Heap implements Backing {
  table: Int32Table<Positions> | undefined = undefined;
  capacity = 0;
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  /** Counts the writes, for a save under way. */
  edits = 0;
  /** 1 or -1. A priority times this is its weight, and the other way round. */
  readonly sign: number = 1;

  constructor(sign: number) {
    super();
    this.sign = sign;
  }

  get byteLength(): number {
    return (
      this.handles.byteLength + this.weights.byteLength + (this.table ?? this.positions).byteLength
    );
  }

  /** The item's position, or 0. */
  positionOf(item: unknown): number {
    const { positions, table } = this;
    if (!positions.fits(item)) return 0;
    const handle = table === undefined ? item : table.indexOf(item);
    return handle >= 0 && handle < positions.array.length ? positions.array[handle] : 0;
  }

  itemAt(position: number): number {
    const handle = this.handles[position];
    return this.table === undefined ? handle : this.table.keyAt(handle);
  }

  priorityAt(position: number): number {
    return this.weights[position] * this.sign;
  }

  /** Gives `item` the staged weight. */
  set(item: number): void {
    this.edits++;
    const positions = this.positions.array;
    if (this.table === undefined && item >= 0 && item < positions.length) {
      const position = positions[item];
      if (position !== 0) return void this.replace(position, item);
      if (this.end < this.handles.length) return void this.add(item);
    }
    this.setWithTableOrResize(item);
  }

  private setWithTableOrResize(item: number): void {
    const { size, capacity } = this;
    if (this.table === undefined || size === capacity) {
      if (this.positionOf(item) === 0)
        this.resize(size < capacity ? capacity : this.grown(size + 1), item);
    }
    const { table } = this;
    const handle = table === undefined ? item : table.insert(item);
    const isNew = table === undefined ? this.positions.get(handle) === 0 : table.size > size;
    if (isNew) this.add(handle);
    else this.replace(this.positions.get(handle), handle);
  }

  remove(position: number): void {
    const { table } = this;
    // The table goes first, since it alone can fail.
    table?.removeAt(this.handles[position]);
    this.removeAt(position);
    this.edits++;
    if (isSparse(this.size, this.capacity)) this.shrink();
  }

  clear(): void {
    for (let position = ROOT; position < this.end; position++)
      this.positions.set(this.handles[position], 0);
    this.end = ROOT;
    this.edits++;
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

  /** Added in the order of the heap, each item stays where it is put. So ties break alike in both. */
  copyFrom(source: this): void {
    this.expect(source.size);
    for (let position = ROOT; position < source.end; position++) {
      stagedWeight[0] = source.weights[position];
      this.set(source.itemAt(position));
    }
  }

  source(): Source {
    const { edits } = this;
    let position = ROOT;
    return {
      ...SAVED_KINDS,
      count: this.size,
      saveNext: (block) => {
        if (this.edits !== edits) throw changedWhileSaving();
        const offset = block.append(12);
        block.view.setInt32(offset, this.itemAt(position), true);
        block.view.setFloat64(offset + 4, this.priorityAt(position++), true);
      },
    };
  }

  sink(): Sink {
    return {
      ...SAVED_KINDS,
      expect: (count) => this.expect(count),
      loadSome: (block) => {
        const { size } = this;
        const item = block.view.getInt32(block.take(4), true);
        const priority = block.view.getFloat64(block.take(8), true);
        if (Number.isNaN(priority))
          throw invalid(`no queue: entry ${size} has NaN as its priority`);
        stagedWeight[0] = priority * this.sign;
        this.set(item);
        if (this.size === size) throw repeatedKey(size);
        return 1;
      },
    };
  }

  /** As a list grows, but at least double. `resize` visits every item, so smaller steps cost 1.4 times. */
  private grown(wanted: number): number {
    const doubled = Math.min(this.capacity * 2, MAX_SIZE);
    return grownCapacity(this.capacity, Math.max(wanted, doubled), MAX_SIZE);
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

  /** Makes room for `capacity` items, and chooses the addressing that suits its items and `next`. */
  private resize(capacity: number, next = 0, widest: number = widestRange(capacity)): void {
    const { end } = this;
    const handles = new Int32Array(ROOT + capacity);
    const weights = new Float64Array(ROOT + capacity + PADDING);
    weights.set(this.weights.subarray(0, end));
    weights.fill(Infinity, end, end + PADDING);
    let bits = next;
    for (let position = ROOT; position < end; position++) {
      handles[position] = this.itemAt(position);
      bits |= handles[position];
    }
    const range = 2 ** (32 - Math.clz32(bits));
    const isDirect = bits >= 0 && range <= widest;
    const { length } = this.positions.array;
    const keepsHandles = this.table ? !isDirect : isDirect && range <= length && length <= widest;
    if (keepsHandles) handles.set(this.handles.subarray(0, end));
    else if (isDirect) this.addressDirectly(handles, range);
    else this.addressByTable(handles);
    this.handles = handles;
    this.weights = weights;
    this.capacity = capacity;
  }

  private addressDirectly(items: Int32Array, range: number): void {
    const positions = new Positions(this);
    positions.resize(range, 0);
    // Writing first saves a page fault: a fresh page that is first read faults again when written.
    positions.array.fill(0);
    for (let position = ROOT; position < this.end; position++)
      positions.set(items[position], position);
    this.positions = positions;
    this.table = undefined;
  }

  /** Turns `items` into their handles. */
  private addressByTable(items: Int32Array): void {
    const positions = new Positions(this);
    const table = new Int32Table(positions);
    table.expect(this.size);
    for (let position = ROOT; position < this.end; position++) {
      items[position] = table.insert(items[position]);
      positions.set(items[position], position);
    }
    this.positions = positions;
    this.table = table;
  }
}

import { checkNumber, checkObject } from "../../base/checks.js";
import { outOfRange, wrongType } from "../../base/errors.js";
import { Cloneable, resemble } from "../../collections/likeness/resemble.js";
import { copyTable } from "../../collections/sharing.js";
import { Int32Table } from "../../generated/int32-table.js";
import { invalid, repeatedKey } from "../../snapshot/block.js";
import {
  changedWhileSaving,
  SINK,
  type Sink,
  SOURCE,
  type Source,
} from "../../snapshot/contents.js";
import { fillFromBytes } from "../../snapshot/read.js";
import { toBytes } from "../../snapshot/write.js";
import { TABLE } from "../../table/any-table.js";
import { Heap } from "./heap.js";

/** How a priority queue orders its items. */
export interface PriorityQueueOptions {
  /** Which priority comes out first: the least, by default, or the greatest. */
  readonly order?: "min" | "max";
}

/**
 * A queue that holds each int32 item once, with a number as its priority, which can be changed.
 * Items of equal priority come out in no set order. Any other item reads as absent, and setting it
 * throws.
 */
export class Int32PriorityQueue<K extends number = number> extends Cloneable {
  readonly #heap = new Heap();
  readonly #table = new Int32Table(this.#heap);
  /** A priority times this is its weight in the heap, and the other way round. */
  readonly #sign: number = 1;

  /** Makes an empty queue. */
  constructor(options: PriorityQueueOptions = {}) {
    super();
    checkObject("options", options);
    if (Symbol.iterator in options)
      throw wrongType("Expected options, as a queue starts empty", options);
    const { order = "min" } = options;
    if (order !== "min" && order !== "max") {
      throw (typeof order === "string" ? outOfRange : wrongType)(
        'order must be "min" or "max"',
        order,
      );
    }
    this.#sign = order === "min" ? 1 : -1;
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The number of items. */
  get size(): number {
    return this.#heap.size;
  }

  /** Which priority comes out first. */
  get order(): "min" | "max" {
    return this.#sign > 0 ? "min" : "max";
  }

  /** Whether `item` is in the queue. */
  has(item: K): boolean {
    return this.#table.indexOf(item) >= 0;
  }

  /** The priority of `item`, or `undefined` if it is absent. */
  get(item: K): number | undefined {
    const entry = this.#table.indexOf(item);
    return entry < 0 ? undefined : this.#priorityOf(entry);
  }

  #priorityOf(entry: number): number {
    return this.#heap.weightOf(entry) * this.#sign;
  }

  /** Adds `item`, or changes its priority. Throws if `priority` is NaN. */
  set(item: K, priority: number): this {
    const heap = this.#heap;
    const table = this.#table;
    const isValid = typeof priority === "number" && !Number.isNaN(priority);
    checkNumber("The priority", priority, isValid, "a number that can be compared");
    checkNumber("The item", item, table.keys.fits(item), "an int32");
    const entry = table.insert(item);
    if (table.size > heap.size) heap.add(entry, priority * this.#sign);
    else heap.reweigh(entry, priority * this.#sign);
    return this;
  }

  /** The item that `pop` would remove, or `undefined` if the queue is empty. */
  peek(): K | undefined {
    const heap = this.#heap;
    return heap.size === 0 ? undefined : (this.#table.keyAt(heap.entries.get(0)) as K);
  }

  /** The priority of that item, or `undefined` if the queue is empty. */
  peekPriority(): number | undefined {
    const heap = this.#heap;
    return heap.size === 0 ? undefined : heap.weights.get(0) * this.#sign;
  }

  /** Removes the first item and returns it, or `undefined` if the queue is empty. */
  pop(): K | undefined {
    if (this.#heap.size === 0) return undefined;
    const entry = this.#heap.entries.get(0);
    const item = this.#table.keyAt(entry);
    this.#remove(entry);
    return item as K;
  }

  /** Removes `item`, and returns whether it was in the queue. */
  delete(item: K): boolean {
    const entry = this.#table.indexOf(item);
    if (entry >= 0) this.#remove(entry);
    return entry >= 0;
  }

  #remove(entry: number): void {
    const table = this.#table;
    table.beforeWrite();
    // The table goes first, since it alone can fail.
    table.removeAt(entry);
    this.#heap.remove(entry);
    table.shrinkIfSparse();
  }

  /** Removes every item. */
  clear(): void {
    this.#heap.size = 0;
    this.#table.clear();
  }

  /** `[item, priority]` for each item, in the order they were added, and live as a `Map`'s is. */
  *[Symbol.iterator](): IterableIterator<[K, number]> {
    const table = this.#table;
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      yield [table.keyAt(entry) as K, this.#priorityOf(entry)];
    }
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#table.byteLength;
  }

  /** Makes room for `capacity` items in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    this.#table.reserve(capacity);
  }

  /** Gives back the memory that the present items do not need. */
  trim(): void {
    this.#table.trim();
  }

  /** An independent copy, which breaks ties as this queue would. */
  clone(): Int32PriorityQueue<K> {
    const copy = new Int32PriorityQueue<K>({ order: this.order });
    // Copying uses only the part of a column that a heap has.
    copyTable(this.#table as never, copy.#table as never);
    return copy;
  }

  /** The queue in the saved format of `Int32ToFloat64Map`. Its `order` is not saved. */
  toBytes(): Uint8Array {
    return toBytes(this[SOURCE]());
  }

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends number = number>(
    bytes: Uint8Array,
    options?: PriorityQueueOptions,
  ): Int32PriorityQueue<K> {
    const queue = new Int32PriorityQueue<K>(options);
    fillFromBytes(queue.#sink(), bytes);
    return queue;
  }

  #sink(): Sink {
    return {
      keyId: this.#table.keys.id,
      valueId: this.#heap.weights.id,
      expect: (count) => this.#table.expect(count),
      loadSome: (block) => {
        const { size } = this;
        const item = block.view.getInt32(block.take(4), true);
        const priority = block.view.getFloat64(block.take(8), true);
        if (Number.isNaN(priority))
          throw invalid(`no queue: entry ${size} has NaN as its priority`);
        if (this.set(item as K, priority).size === size) throw repeatedKey(size);
        return 1;
      },
    };
  }

  /** @internal */
  [SOURCE](): Source {
    const table = this.#table;
    const cursor = table.cursor();
    table.guard ??= { readOnly: false, written: false };
    const { guard } = table;
    return {
      keyId: table.keys.id,
      valueId: this.#heap.weights.id,
      count: table.size,
      saveNext: (block) => {
        if (guard.written) throw changedWhileSaving();
        const entry = cursor.next();
        table.saveKey(entry, block);
        const offset = block.append(8);
        block.view.setFloat64(offset, this.#priorityOf(entry), true);
      },
    };
  }

  /** @internal */
  static [SINK](options: PriorityQueueOptions): [object, Sink] {
    const queue = new this(options);
    return [queue, queue.#sink()];
  }

  /** @internal */
  [TABLE](): object {
    return this.#table;
  }
}

const CONTENTS = resemble(Map, Int32PriorityQueue.prototype as Int32PriorityQueue, (queue) =>
  queue.clone(),
);

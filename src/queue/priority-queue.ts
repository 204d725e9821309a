import { checkCount, checkNumber, checkObject } from "../base/checks.js";
import { outOfRange, wrongType } from "../base/errors.js";
import {
  checkHarmless,
  checkOptionNames,
  HARMLESS_OPTIONS,
  unexpectedArgument,
} from "../base/unused-arguments.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import { TABLE } from "../members/bridge.js";
import { invalid, repeatedKey } from "../snapshot/block.js";
import { changedWhileSaving, SINK, type Sink, SOURCE, type Source } from "../snapshot/contents.js";
import { fillFromBytes } from "../snapshot/read.js";
import { toBytes } from "../snapshot/write.js";
import { ROOT, stagedWeight } from "./heap.js";
import { ItemHeap } from "./item-heap.js";

/** Those of `Int32ToFloat64Map`. */
const SAVED_KINDS = { keyId: 1, valueId: 3 };

function throwInvalid(isItem: boolean, item: unknown, priority: unknown): void {
  checkNumber("The item", item, isItem, "an int32");
  checkNumber("The priority", priority, false, "a number that can be compared");
}

/** How a priority queue orders its items. */
export interface PriorityQueueOptions {
  /** Which priority comes out first: the least, by default, or the greatest. */
  readonly order?: "min" | "max";
}

const ORDER_ADVICE =
  'a queue takes no comparator. For the greatest priority first, write new Int32PriorityQueue({ order: "max" })';

function orderOf(options: PriorityQueueOptions): "min" | "max" {
  if (typeof options === "function") throw unexpectedArgument(options, ORDER_ADVICE);
  checkObject("options", options);
  if (Symbol.iterator in options) {
    throw wrongType("Expected options, as a queue starts empty", options);
  }
  checkOptionNames(options, ["order", ...HARMLESS_OPTIONS], ORDER_ADVICE);
  const { order = "min" } = options;
  if (order === "min" || order === "max") return order;
  throw (typeof order === "string" ? outOfRange : wrongType)('order must be "min" or "max"', order);
}

/**
 * A queue that holds each int32 item once, with a number as its priority, which can be changed.
 * Items of equal priority come out in no set order. Any other item reads as absent, and setting it
 * throws.
 */
export class Int32PriorityQueue<K extends number = number> extends Cloneable {
  readonly #heap = new ItemHeap();
  /** Counts the writes, for a save under way. */
  #edits = 0;
  /** A priority times this is its weight in the heap, and the other way round. */
  readonly #sign: number = 1;

  /** Makes an empty queue. */
  constructor(options?: PriorityQueueOptions);
  constructor(options: PriorityQueueOptions = {}, ...unused: unknown[]) {
    super();
    const order = orderOf(options);
    checkHarmless(unused, ORDER_ADVICE);
    this.#sign = order === "min" ? 1 : -1;
    Object.defineProperty(this, "contents", CONTENTS);
    // Deep equality sees only own properties, and must tell the two orders apart.
    if (order === "max") Object.defineProperty(this, "order", { value: order, enumerable: true });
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
    return this.#heap.positionOf(item) !== 0;
  }

  /** The priority of `item`, or `undefined` if it is absent. */
  get(item: K): number | undefined {
    const position = this.#heap.positionOf(item);
    return position === 0 ? undefined : this.#priorityAt(position);
  }

  #priorityAt(position: number): number {
    return this.#heap.weights[position] * this.#sign;
  }

  /** Adds `item`, or changes its priority. Throws if `priority` is NaN. */
  set(item: K, priority: number): this {
    const isItem = typeof item === "number" && (item | 0) === item;
    if (!isItem || typeof priority !== "number" || Number.isNaN(priority))
      throwInvalid(isItem, item, priority);
    stagedWeight[0] = priority * this.#sign;
    this.#heap.set(item | 0);
    this.#edits++;
    return this;
  }

  /** The item that `pop` would remove, or `undefined` if the queue is empty. */
  peek(): K | undefined {
    return this.#heap.size === 0 ? undefined : (this.#heap.itemAt(ROOT) as K);
  }

  /** The priority of that item, or `undefined` if the queue is empty. */
  peekPriority(): number | undefined {
    return this.#heap.size === 0 ? undefined : this.#priorityAt(ROOT);
  }

  /** Removes the first item and returns it, or `undefined` if the queue is empty. */
  pop(): K | undefined {
    if (this.#heap.size === 0) return undefined;
    const item = this.#heap.itemAt(ROOT);
    this.#heap.remove(ROOT);
    this.#edits++;
    return item as K;
  }

  /** Removes `item`, and returns whether it was in the queue. */
  delete(item: K): boolean {
    const position = this.#heap.positionOf(item);
    if (position === 0) return false;
    this.#heap.remove(position);
    this.#edits++;
    return true;
  }

  /** Removes every item. */
  clear(): void {
    this.#heap.clear();
    this.#edits++;
  }

  /** `[item, priority]` in the order that `pop` would give them now. It drains a copy of the queue. */
  [Symbol.iterator](): IterableIterator<[K, number]> {
    return this.clone().#drain();
  }

  *#drain(): IterableIterator<[K, number]> {
    while (this.size > 0) {
      const priority = this.#priorityAt(ROOT);
      yield [this.pop() as K, priority];
    }
  }

  /** The bytes of backing storage held now. */
  get byteLength(): number {
    return this.#heap.byteLength;
  }

  /** Makes room for `capacity` items in all, and keeps it until `trim`. */
  ensureCapacity(capacity: number): void {
    checkCount("capacity", capacity);
    this.#heap.expect(capacity);
    this.#heap.reserved = Math.max(this.#heap.reserved, capacity);
  }

  /** Gives back the memory that the present items do not need. */
  trim(): void {
    this.#heap.trim();
  }

  /** An independent copy, which breaks ties as this queue would. */
  clone(): Int32PriorityQueue<K> {
    const copy = new Int32PriorityQueue<K>({ order: this.order });
    const heap = this.#heap;
    copy.#heap.expect(heap.size);
    // In the order of the heap, each item stays where it is put.
    for (let position = ROOT; position < heap.end; position++) {
      stagedWeight[0] = heap.weights[position];
      copy.#heap.set(heap.itemAt(position));
    }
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
      ...SAVED_KINDS,
      expect: (count) => this.#heap.expect(count),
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
    const edits = this.#edits;
    let position = ROOT;
    return {
      ...SAVED_KINDS,
      count: this.size,
      saveNext: (block) => {
        if (this.#edits !== edits) throw changedWhileSaving();
        const offset = block.append(12);
        block.view.setInt32(offset, this.#heap.itemAt(position), true);
        block.view.setFloat64(offset + 4, this.#priorityAt(position++), true);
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
    return this.#heap;
  }
}

const CONTENTS = installInterop(Map, Int32PriorityQueue.prototype as Int32PriorityQueue, (queue) =>
  queue.clone(),
);

import { checkCount, checkNumber } from "../base/checks.js";
import { outOfRange, wrongType } from "../base/errors.js";
import {
  checkHarmless,
  checkOptionNames,
  HARMLESS_OPTIONS,
  unexpectedArgument,
} from "../base/unused-arguments.js";
import { Cloneable, installInterop } from "../interop/other-collections.js";
import { BACKING, BLANK, mixIn } from "../members/backing.js";
import { CollectionMembers, filledFromBytes } from "../members/collection.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import { ROOT, stagedWeight } from "./heap.js";
import { ItemHeap } from "./item-heap.js";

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
  if (typeof options !== "object" || options === null) {
    throw wrongType('options must be an object, such as { order: "max" }', options);
  }
  if (Symbol.iterator in options) {
    throw wrongType("Expected options, as a queue starts empty", options);
  }
  checkOptionNames(options, ["order", ...HARMLESS_OPTIONS], ORDER_ADVICE);
  const { order = "min" } = options;
  if (order === "min" || order === "max") return order;
  throw (typeof order === "string" ? outOfRange : wrongType)('order must be "min" or "max"', order);
}

export interface Int32PriorityQueue<K extends number = number>
  extends CollectionMembers<Int32PriorityQueue<K>> {}

/**
 * A queue that holds each int32 item once, with a number as its priority, which can be changed.
 * Items of equal priority come out in no set order. Any other item reads as absent, and setting it
 * throws.
 */
export class Int32PriorityQueue<K extends number = number> extends Cloneable {
  readonly #heap: ItemHeap;

  /** Makes an empty queue. */
  constructor(options?: PriorityQueueOptions);
  constructor(options: PriorityQueueOptions = {}, ...unused: unknown[]) {
    super();
    const order = orderOf(options);
    checkHarmless(unused, ORDER_ADVICE);
    this.#heap = new ItemHeap(order === "min" ? 1 : -1);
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
    return this.#heap.sign > 0 ? "min" : "max";
  }

  /** Whether `item` is in the queue. */
  has(item: K): boolean {
    return this.#heap.positionOf(item) !== 0;
  }

  /** The priority of `item`, or `undefined` if it is absent. */
  get(item: K): number | undefined {
    const position = this.#heap.positionOf(item);
    return position === 0 ? undefined : this.#heap.priorityAt(position);
  }

  /** Adds `item`, or changes its priority. Throws if `priority` is NaN. */
  set(item: K, priority: number): this {
    const isItem = typeof item === "number" && (item | 0) === item;
    if (!isItem || typeof priority !== "number" || Number.isNaN(priority))
      throwInvalid(isItem, item, priority);
    stagedWeight[0] = priority * this.#heap.sign;
    this.#heap.set(item | 0);
    return this;
  }

  /** The item that `pop` would remove, or `undefined` if the queue is empty. */
  peek(): K | undefined {
    return this.#heap.size === 0 ? undefined : (this.#heap.itemAt(ROOT) as K);
  }

  /** The priority of that item, or `undefined` if the queue is empty. */
  peekPriority(): number | undefined {
    return this.#heap.size === 0 ? undefined : this.#heap.priorityAt(ROOT);
  }

  /** Removes the first item and returns it, or `undefined` if the queue is empty. */
  pop(): K | undefined {
    if (this.#heap.size === 0) return undefined;
    const item = this.#heap.itemAt(ROOT);
    this.#heap.remove(ROOT);
    return item as K;
  }

  /** Removes `item`, and returns whether it was in the queue. */
  delete(item: K): boolean {
    const position = this.#heap.positionOf(item);
    if (position === 0) return false;
    this.#heap.remove(position);
    return true;
  }

  /** Removes every item. */
  clear(): void {
    this.#heap.clear();
  }

  /** `[item, priority]` in the order that `pop` would give them now. It drains a copy of the queue. */
  [Symbol.iterator](): IterableIterator<[K, number]> {
    return this.clone().#drain();
  }

  *#drain(): IterableIterator<[K, number]> {
    while (this.size > 0) {
      const priority = this.#heap.priorityAt(ROOT);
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

  /** Reads what `toBytes` wrote. Throws if it is damaged or from another class. */
  static fromBytes<K extends number = number>(
    bytes: Uint8Array,
    options?: PriorityQueueOptions,
  ): Int32PriorityQueue<K> {
    return filledFromBytes(new Int32PriorityQueue<K>(options), bytes);
  }

  /** @internal */
  static [SINK](options: PriorityQueueOptions): [object, Sink] {
    const queue = new this(options);
    return [queue, queue.#heap.sink()];
  }

  /** @internal */
  [BACKING](): ItemHeap {
    return this.#heap;
  }

  /** @internal */
  [BLANK](): Int32PriorityQueue<K> {
    return new Int32PriorityQueue<K>({ order: this.order });
  }
}

mixIn(Int32PriorityQueue, CollectionMembers);
const CONTENTS = installInterop(Map, Int32PriorityQueue.prototype as Int32PriorityQueue, (queue) =>
  queue.clone(),
);

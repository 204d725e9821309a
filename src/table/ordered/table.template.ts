import { checkCount } from "../../base/checks.js";
import type { LiveEntries, State, Storage, ValueColumn } from "../../kinds/column.js";
import { giveSpare, takeSpare } from "../../kinds/spares.js";
import { StringColumn as Keys } from "../../kinds/string.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import type { WriteGuard } from "../any-table.js";
import { BATCH, type Hits } from "../batch.js";
import { checkOptions, type TableOptions } from "../options.js";
import {
  DEFAULT_LOAD_FACTOR,
  isSparse,
  patienceFor,
  roomyCapacity,
  slotsFor,
  UNREACHED,
  withSlack,
} from "../sizing.js";
import { Cursor, Entries } from "./entries.js";
import { TemplateIndex } from "./key-index.template.js";

/**
 * The engine under every set, map and cache: a column of keys, perhaps a column of values, the order
 * of their entries, and an index. It decides when they grow, compact and shrink.
 *
 * Whatever can fail, allocation above all, comes before the first change.
 */
export class TemplateTable<Values extends Storage | undefined = undefined> {
  declare readonly keys: Keys;
  declare readonly values: Values;
  declare readonly entries: Entries;
  declare readonly index: TemplateIndex;
  /** How many entries the columns have room for. */
  capacity = 0;
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  /** The most entries that a cache will hold, so that its last step of growth wastes nothing. */
  ceiling = UNREACHED;
  loadFactor = DEFAULT_LOAD_FACTOR;
  guard: WriteGuard | undefined = undefined;

  constructor(values?: Values) {
    this.keys = new Keys();
    this.values = values as Values;
    this.entries = new Entries();
    this.index = new TemplateIndex(this.keys, this.entries);
  }

  /**
   * Apart from the constructor, so that a collection can make its table in a field's initialiser.
   * V8 then knows the field's class, and leaves out a check on every call.
   */
  configure(options: TableOptions | undefined): void {
    (this.keys as Storage).configure?.(options, "key");
    this.values?.configure?.(options, "value");
    if (options === undefined) return;
    checkOptions(options);
    this.loadFactor = options.loadFactor ?? this.loadFactor;
    this.index.seed = options.seed ?? this.index.seed;
    this.index.patience = patienceFor(this.loadFactor);
    if (options.expectedSize) this.reserve(options.expectedSize);
  }

  get size(): number {
    return this.entries.size;
  }

  get byteLength(): number {
    if (this.index.mask === 0) return 0;
    const columns = this.keys.byteLength + (this.values?.byteLength ?? 0);
    return columns + this.index.slots.byteLength + (this.entries.holes?.byteLength ?? 0);
  }

  /** The key's entry, or -1. */
  indexOf(key: unknown): number {
    const { index } = this;
    return index.keys.stage(key) ? index.find() : -1;
  }

  /** The key's entry, appended if the key is new. */
  insert(key: unknown): number {
    this.require(key);
    return this.insertStaged();
  }

  /** Stages a key that is to be written. */
  require(key: unknown): void {
    if (!this.index.keys.stage(key)) throw this.keys.refusal(key, "key");
  }

  /** The entry of the staged key, or -1. */
  find(): number {
    return this.index.find();
  }

  /** Like `find`, for a write that follows: `append` or `rekey`. */
  seek(): number {
    return this.index.seek();
  }

  findMany(batch: ReturnType<Keys["batchOf"]>, from: number, count: number, hits: Hits): void {
    this.index.findMany(batch, from, count, hits);
  }

  cursor(): Cursor {
    return new Cursor(this.entries);
  }

  keyAt(entry: number): ReturnType<Keys["get"]> {
    return this.keys.get(entry);
  }

  keysArray(): ReturnType<Keys["toArray"]> {
    return this.keys.toArray(this.entries);
  }

  valuesArray<A>(values: { toArray(entries: LiveEntries): A }): A {
    return values.toArray(this.entries);
  }

  // #region byte ranges
  indexOfRange(bytes: Uint8Array, start: number, end: number): number {
    return this.keys.stageRange(bytes, start, end) ? this.index.find() : -1;
  }

  insertRange(bytes: Uint8Array, start: number, end: number): number {
    this.keys.requireRange(bytes, start, end);
    return this.insertStaged();
  }

  // #endregion
  insertStaged(): number {
    this.beforeWrite();
    const entry = this.index.seek();
    return entry >= 0 ? entry : this.append();
  }

  /** Gives the staged key, which `seek` has just missed, a new entry. */
  append(): number {
    const { entries, index } = this;
    if (entries.end === this.capacity) this.makeRoom();
    const entry = entries.end;
    this.keys.store(entry);
    index.link(entry, index.hash);
    entries.end++;
    entries.size++;
    return entry;
  }

  saveKey(entry: number, block: Block): void {
    this.keys.save(entry, block);
  }

  expect(count: number): void {
    if (count > this.capacity) this.resize(count);
  }

  /** Stores a batch of saved entries and then indexes it, so that its waits for memory overlap. */
  loadSome(
    this: TemplateTable<ValueColumn<unknown> | undefined>,
    block: Block,
    most: number,
  ): number {
    const { keys, values, entries, index } = this;
    let count = 0;
    do {
      keys.stageSaved(block);
      keys.store(entries.end + count);
      values?.load(entries.end + count, block);
    } while (++count < Math.min(BATCH, most) && !block.isSpent);
    index.prefetchRun(entries.end, count);
    for (let i = 0; i < count; i++) {
      keys.stageStored(entries.end);
      if (index.seek() >= 0) throw repeatedKey(entries.end);
      index.link(entries.end++, index.hash);
      entries.size++;
    }
    return count;
  }

  remove(key: unknown): boolean {
    this.beforeWrite();
    return this.keys.stage(key) && this.removeStaged();
  }

  removeStaged(): boolean {
    const entry = this.index.seek();
    if (entry < 0) return false;
    this.#vacate(entry, this.index.hash);
    this.shrinkIfSparse();
    return true;
  }

  /** Allocates what `removeAt` needs, after which that cannot fail. */
  expectRemoval(): void {
    this.entries.expectHoles(this.capacity);
  }

  /** Leaves a hole. The other entries keep their numbers until `shrinkIfSparse`. */
  removeAt(entry: number): void {
    this.#vacate(entry, this.keys.hashAt(entry, this.index.seed));
  }

  #vacate(entry: number, hash: number): void {
    this.entries.remove(entry, this.capacity);
    this.index.unlink(entry, hash);
    this.keys.release(entry, 1);
    this.values?.release(entry, 1);
  }

  shrinkIfSparse(): void {
    const { size } = this.entries;
    if (isSparse(size, this.capacity)) this.#shrink(roomyCapacity(size * 2, this.loadFactor));
  }

  /** Gives `entry` the staged key, which `seek` has just missed, in place of its own. */
  rekey(entry: number): void {
    const { keys, index } = this;
    const oldHash = keys.hashAt(entry, index.seed);
    keys.store(entry);
    index.unlink(entry, oldHash);
    index.link(entry, index.hash);
    if (++index.relinks > index.mask - this.capacity) index.rebuild(index.slots);
  }

  /** Takes back the entries appended since `end`. */
  truncate(end: number): void {
    const { entries } = this;
    const count = entries.end - end;
    if (count === 0) return;
    this.keys.release(end, count);
    this.values?.release(end, count);
    entries.size -= count;
    entries.end = end;
    this.index.rebuild(this.index.slots);
  }

  clear(): void {
    this.beforeWrite();
    const { end } = this.entries;
    if (end === 0) return;
    this.keys.release(0, end);
    this.values?.release(0, end);
    this.entries.renumber(0);
    // A small table keeps its arrays, for loops that fill and clear it.
    this.#shrink(isSparse(0, this.capacity) ? 0 : this.capacity);
    this.index.rebuild(this.index.slots);
  }

  beforeWrite(): void {
    if (this.guard !== undefined) this.#tripGuard(this.guard);
  }

  #tripGuard(guard: WriteGuard): void {
    if (guard.readOnly) throw new TypeError("An attached collection is read-only: clone() it");
    guard.written = true;
    this.guard = undefined;
  }

  makeReadOnly(): void {
    this.guard = { readOnly: true, written: false };
    // Other threads are reading the slots, so they must never be rebuilt.
    this.index.patience = UNREACHED;
  }

  reserve(capacity: number): void {
    this.beforeWrite();
    checkCount("capacity", capacity);
    if (capacity > this.capacity) {
      // At least one whole step, so that reserving a little more each time stays amortised.
      this.resize(Math.max(capacity, roomyCapacity(this.entries.size, this.loadFactor)));
    }
    this.reserved = Math.max(this.reserved, capacity);
  }

  trim(): void {
    this.beforeWrite();
    this.reserved = 0;
    if (this.byteLength > 0) this.resize(this.entries.size);
  }

  /** Frees the end of the columns: by closing the holes if there are enough, or else by growing. */
  makeRoom(): void {
    const { size, holes } = this.entries;
    const ceiling = holes ? Math.max(this.ceiling, withSlack(size)) : this.ceiling;
    const capacity = Math.min(roomyCapacity(size, this.loadFactor), ceiling);
    if (capacity > this.capacity) this.resize(capacity);
    else this.#compact(this.index.slots);
  }

  #shrink(capacity: number): void {
    const wanted = Math.max(capacity, this.reserved);
    try {
      if (wanted < this.capacity) this.resize(wanted);
    } catch {
      // With no memory to shrink into, the table is whole as it is.
    }
  }

  resize(capacity: number): void {
    const { slots } = this.index;
    const slotCount = slotsFor(capacity, this.loadFactor);
    const newSlots =
      slotCount === slots.length
        ? slots
        : (takeSpare<Int32Array>(0, slotCount) ?? new Int32Array(slotCount));
    const grows = capacity > this.capacity;
    // The columns may be longer than the capacity, never shorter.
    if (grows) this.#resizeColumns(capacity);
    this.#compact(newSlots);
    if (newSlots !== slots) giveSpare(0, slots);
    this.capacity = capacity;
    if (!grows) this.#resizeColumns(capacity);
  }

  #resizeColumns(capacity: number): void {
    this.keys.resize(capacity, this.entries.end);
    this.values?.resize(capacity, this.entries.end);
  }

  /** Closes the holes and indexes the entries in `slots`. It allocates no array. */
  #compact(slots: Int32Array): void {
    const { entries, index } = this;
    if (entries.holes !== undefined) {
      entries.forEachRun((to, from, count) => {
        if (to === from) return;
        this.keys.move(to, from, count);
        this.values?.move(to, from, count);
      });
      entries.renumber(entries.size);
    } else if (slots === index.slots) {
      return;
    }
    index.rebuild(slots);
  }

  state(this: TemplateTable<ValueColumn<unknown> | undefined>): State {
    const { size, end, first, holes } = this.entries;
    const { slots, mask, tagMask, seed } = this.index;
    return {
      entries: { size, end, first, holes },
      index: { slots, mask, tagMask, seed },
      table: { capacity: end, loadFactor: this.loadFactor },
      keys: this.keys.state(end),
      values: this.values?.state(end),
    };
  }

  /** Takes over the arrays of `state`. The table must be new. */
  restore(this: TemplateTable<ValueColumn<unknown> | undefined>, state: State): void {
    Object.assign(this.entries, state.entries);
    Object.assign(this.index, state.index);
    Object.assign(this, state.table);
    this.index.patience = patienceFor(this.loadFactor);
    this.keys.restore(state.keys as State);
    this.values?.restore(state.values as State);
  }
}

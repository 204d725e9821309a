import { allocate } from "../../base/slab.js";
import type { LiveEntries, State, Storage, ValueStorage } from "../../kinds/storage.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import { BATCH } from "../batch.js";
import {
  DEFAULT_LOAD_FACTOR,
  NO_LIMIT,
  roomyCapacity,
  slotsFor,
  TINY,
  withSlack,
} from "../sizing.js";
import { Cursor } from "./entries.js";
import { NO_SLOTS, TemplateIndex } from "./key-index.template.js";

type Keys = TemplateIndex["keys"];
type Saveable = TemplateEngine<ValueStorage<unknown> | undefined>;

/**
 * The engine that keeps insertion order: a column of keys and perhaps one of values, with a row for
 * each entry, under an index. It grows and compacts them in step.
 */
export class TemplateEngine<Values extends Storage | undefined> extends TemplateIndex {
  readonly values: Values;
  /** How many entries the columns have room for. */
  capacity = 0;
  /** The most entries that a cache will hold, so that its last step of growth wastes nothing. */
  maxEntries = NO_LIMIT;
  /** It starts as `undefined`, so that V8 shares one boxed number and makes none for each table. */
  loadFactor = undefined as unknown as number;

  constructor(values?: Values) {
    super();
    this.values = values as Values;
    this.loadFactor = DEFAULT_LOAD_FACTOR;
  }

  get size(): number {
    return this.entries.size;
  }

  get byteLength(): number {
    if (this.capacity === 0) return 0;
    const columns = this.keys.byteLength + (this.values?.byteLength ?? 0);
    return columns + (this.mask && this.slots.byteLength) + (this.entries.holes?.byteLength ?? 0);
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

  /** Gives the staged key, which `findForInsert` has just missed, a new entry. */
  append(): number {
    const { entries } = this;
    if (entries.end === this.capacity) {
      this.makeRoom();
      stagedWords[HASH] = this.stagedHash();
    }
    this.keys.store(entries.end);
    return this.admit();
  }

  /** Makes an entry of the key that is stored past the end, and was just sought. */
  private admit(): number {
    const { entries } = this;
    const entry = entries.end++;
    entries.size++;
    this.link(entry, stagedWords[HASH]);
    return entry;
  }

  saveKey(entry: number, block: Block): void {
    this.keys.save(entry, block);
  }

  /** Stores a batch of saved entries and then indexes it, so that its waits for memory overlap. */
  loadSome(this: Saveable, block: Block, most: number): number {
    const { keys, values, entries } = this;
    let count = 0;
    do {
      keys.stageSaved(block);
      keys.store(entries.end + count);
      values?.load(entries.end + count, block);
    } while (++count < Math.min(BATCH, most) && !block.isSpent);
    this.prefetchRun(entries.end, count);
    for (let i = 0; i < count; i++) {
      keys.stageStored(entries.end);
      if (this.findForInsert() >= 0) throw repeatedKey(entries.end);
      this.admit();
    }
    return count;
  }

  /** Allocates what `removeAt` needs, after which that cannot fail. */
  expectRemoval(): void {
    this.entries.expectHoles(this.capacity);
  }

  /** Leaves a hole. The other entries keep their numbers until the table is resized. */
  removeAt(entry: number): void {
    this.vacate(entry, this.storedHash(entry));
  }

  /** `removeAt` for the entry that `findForInsert` has just found. */
  protected removeSought(entry: number): void {
    this.vacate(entry, stagedWords[HASH]);
  }

  private vacate(entry: number, hash: number): void {
    this.entries.remove(entry, this.capacity);
    this.unlink(entry, hash);
    this.releaseRows(entry, 1);
  }

  private releaseRows(from: number, count: number): void {
    this.keys.release(from, count);
    this.values?.release(from, count);
  }

  /** Gives `entry` the staged key, which `findForInsert` has just missed, in place of its own. */
  rekey(entry: number): void {
    const oldHash = this.storedHash(entry);
    this.keys.store(entry);
    this.unlink(entry, oldHash);
    this.link(entry, stagedWords[HASH]);
    if (this.mask !== 0 && ++this.relinks > this.mask - this.capacity) this.rebuild(this.slots);
  }

  /** Takes back the entries appended since `end`. */
  truncate(end: number): void {
    const { entries } = this;
    const count = entries.end - end;
    if (count === 0) return;
    this.releaseRows(end, count);
    entries.size -= count;
    entries.end = end;
    this.rebuild(this.slots);
  }

  /** Returns whether anything was ever added. It allocates no array. */
  protected removeAll(): boolean {
    const { end } = this.entries;
    if (end === 0) return false;
    this.releaseRows(0, end);
    this.entries.renumber(0);
    this.rebuild(this.slots);
    return true;
  }

  /** Frees the end of the columns: by closing the holes if there are enough, or else by growing. */
  makeRoom(): void {
    // The first step has nothing to work out, and that would be a tenth of building a tiny table.
    if (this.capacity === 0 && this.maxEntries >= TINY) {
      this.resizeColumns(TINY);
      this.capacity = TINY;
    } else this.growOrCompact();
  }

  private growOrCompact(): void {
    const { size, holes } = this.entries;
    const maxEntries = holes ? Math.max(this.maxEntries, withSlack(size)) : this.maxEntries;
    const capacity = Math.min(roomyCapacity(size, this.loadFactor), maxEntries);
    if (capacity > this.capacity) this.resize(capacity);
    else this.compact(this.slots);
  }

  resize(capacity: number): void {
    const { slots } = this;
    const slotCount = capacity > TINY ? slotsFor(capacity, this.loadFactor) : 1;
    let newSlots = slotCount === 1 ? NO_SLOTS : slots;
    if (newSlots.length !== slotCount) newSlots = allocate<Int32Array>(Int32Array, slotCount);
    const grows = capacity > this.capacity;
    // The columns may be longer than the capacity, never shorter.
    if (grows) this.resizeColumns(capacity);
    this.compact(newSlots);
    this.capacity = capacity;
    if (!grows) this.resizeColumns(capacity);
  }

  private resizeColumns(capacity: number): void {
    this.keys.resize(capacity, this.entries.end);
    this.values?.resize(capacity, this.entries.end);
  }

  /** Closes the holes and indexes the entries in `slots`. It allocates no array. */
  private compact(slots: Int32Array): void {
    const { entries } = this;
    if (entries.holes !== undefined) {
      entries.forEachRun((to, from, count) => {
        if (to === from) return;
        this.keys.move(to, from, count);
        this.values?.move(to, from, count);
      });
      entries.renumber(entries.size);
    } else if (slots === this.slots) {
      return;
    }
    this.rebuild(slots);
  }

  state(this: Saveable): State {
    const { epoch: _, ...entries } = this.entries;
    const { end } = entries;
    const { slots, mask, nibbles, seed, isDirect, loadFactor } = this;
    return {
      entries,
      index: { slots, mask, nibbles, seed, isDirect, loadFactor, capacity: end },
      keys: this.keys.state(end),
      values: this.values?.state(end),
    };
  }

  /** Takes over the arrays of `state`. The table must be new. */
  restore(this: Saveable, state: State): void {
    Object.assign(this.entries, state.entries);
    Object.assign(this, state.index);
    this.keys.restore(state.keys as State);
    this.values?.restore(state.values as State);
  }
}

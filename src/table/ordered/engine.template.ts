import type { State, Storage, ValueStorage, WritableArray } from "../../kinds/storage.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import { BATCH, newHits } from "../batch.js";
import { NO_LIMIT, roomyCapacity, slotsFor, withSlack } from "../sizing.js";
import type { ValueWriter } from "../table.js";
import { type Entries, OrderedCursor } from "./entries.js";
import { NO_SLOTS, TemplateIndex } from "./key-index.template.js";

/** What this engine needs of a map's values, or of a cache's. */
export type EngineValues = Storage;

type Index = TemplateIndex<undefined>;
type Keys = Index["keys"];
type Batch = ReturnType<Keys["batchOf"]>;
type Savable = TemplateEngine<(Storage & Pick<ValueStorage<unknown>, "load">) | undefined>;
type Copyable = TemplateEngine<
  (Storage & Pick<ValueStorage<unknown>, "state" | "restore">) | undefined
>;

interface EngineState {
  readonly entries: Pick<Entries, "size" | "end" | "first" | "holes">;
  readonly index: Pick<Index, "slots" | "mask" | "seed" | "isDirect" | "loadFactor" | "capacity">;
  readonly keys: ReturnType<Keys["state"]>;
  readonly values: State | undefined;
}

/**
 * The engine that keeps insertion order: a storage of keys and perhaps one of values, with a row for
 * each entry, under an index. It grows and compacts them in step.
 */
export abstract class TemplateEngine<
  Values extends Storage | undefined,
> extends TemplateIndex<Values> {
  /** The most entries that a cache will hold, so that its last step of growth wastes nothing. */
  maxEntries: number = NO_LIMIT;

  get size(): number {
    return this.entries.size;
  }

  get byteLength(): number {
    if (this.capacity === 0) return 0;
    const rows = this.keys.byteLength + (this.values?.byteLength ?? 0);
    return rows + this.slots.byteLength + (this.entries.holes?.byteLength ?? 0);
  }

  cursor(): OrderedCursor {
    return new OrderedCursor(this.entries);
  }

  keyAt(entry: number): ReturnType<Keys["get"]> {
    return this.keys.get(entry);
  }

  keysArray(): ReturnType<Keys["toArray"]> {
    return this.keys.toArray(this.entries);
  }

  valuesArray<V>(values: ValueStorage<V>): WritableArray<V> {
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

  /** Makes an entry of the key that is stored past the end, and was just searched for. */
  private admit(): number {
    const { entries } = this;
    const entry = entries.end++;
    entries.size++;
    this.link(entry, stagedWords[HASH]);
    return entry;
  }

  insertMany(batch: Batch, length: number, writer?: ValueWriter): void {
    const { entries } = this;
    // Entries must keep their numbers to the end, so any compacting comes first.
    if (entries.holes && entries.end + length > this.capacity) this.makeRoom();
    const firstNew = entries.end;
    const hits = newHits(Math.min(length, BATCH));
    const found = new Int32Array(hits.entries.length);
    const all = new Int32Array(writer ? length : 0);
    // A new key is searched for as it is inserted, so searching for a batch of them first is wasted.
    let wereMostlyNew = false;
    try {
      for (let from = 0; from < length; from += BATCH) {
        const count = Math.min(BATCH, length - from);
        const { end } = entries;
        this.growAhead(from, end - firstNew, length - from);
        found.fill(-1);
        if (wereMostlyNew) {
          this.prefetchMany(batch, from, count);
        } else {
          this.findMany(batch, from, count, hits);
          for (let n = 0; n < hits.count; n++) found[hits.positions[n]] = hits.entries[n];
        }
        this.insertMissing(batch, from, count, found);
        wereMostlyNew = entries.end - end > count * 0.75;
        if (writer) for (let i = 0; i < count; i++) all[from + i] = found[i];
      }
      for (let entry = firstNew; writer?.initialize && entry < entries.end; entry++) {
        writer.initialize(entry);
      }
      writer?.write(all);
    } catch (error) {
      this.truncate(firstNew);
      throw error;
    }
  }

  private insertMissing(batch: Batch, from: number, count: number, found: Int32Array): void {
    for (let i = 0; i < count; i++) {
      if (found[i] >= 0) continue;
      this.keys.stageAt(batch, from + i);
      const entry = this.findForInsert();
      found[i] = entry >= 0 ? entry : this.append();
    }
  }

  saveKey(entry: number, block: Block): void {
    this.keys.save(entry, block);
  }

  /** Stores a batch of saved entries and then indexes it, so that its cache misses overlap. */
  loadSome(this: Savable, block: Block, most: number): number {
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
  protected removeFound(entry: number): void {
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
    if (++this.relinks > this.mask - this.capacity) this.rebuild(this.slots);
  }

  /** Takes back the entries appended since `end`. */
  private truncate(end: number): void {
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

  /** Frees the end of the storages: by closing the holes if there are enough, or else by growing. */
  private makeRoom(): void {
    const { size, holes } = this.entries;
    const maxEntries = holes ? Math.max(this.maxEntries, withSlack(size)) : this.maxEntries;
    const capacity = Math.min(roomyCapacity(size, this.loadFactor), maxEntries);
    if (capacity > this.capacity) this.resize(capacity);
    else this.compact(this.slots);
  }

  resize(capacity: number): void {
    const { slots } = this;
    const slotCount = slotsFor(capacity, this.loadFactor);
    let newSlots = capacity === 0 ? NO_SLOTS : slots;
    if (capacity > 0 && slots.length !== slotCount) newSlots = new Int32Array(slotCount);
    const grows = capacity > this.capacity;
    // The storages may be longer than the capacity, never shorter.
    if (grows) this.resizeStorages(capacity);
    this.compact(newSlots);
    this.capacity = capacity;
    if (!grows) this.resizeStorages(capacity);
  }

  private resizeStorages(capacity: number): void {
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

  state(this: Copyable): EngineState {
    const { size, end, first, holes } = this.entries;
    const { slots, mask, seed, isDirect, loadFactor } = this;
    return {
      entries: { size, end, first, holes },
      index: { slots, mask, seed, isDirect, loadFactor, capacity: end },
      keys: this.keys.state(end),
      values: this.values?.state(end),
    };
  }

  restore(this: Copyable, state: EngineState): void {
    Object.assign(this.entries, state.entries);
    Object.assign(this, state.index);
    this.keys.restore(state.keys);
    if (state.values) this.values?.restore(state.values);
  }
}

import { lowestBit } from "../../base/bits.js";
import { asWords, LOWER_HALF, UPPER_HALF } from "../../base/halves.js";
import { secretSeed } from "../../base/random.js";
import { maxFill } from "../../hash/hash-common.js";
import type { SlotStorage, State, ValueStorage, WritableArray } from "../../kinds/storage.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import { BATCH, newHits } from "../batch.js";
import { NO_LIMIT, pastTheLimit, roomyCapacity, slotsFor } from "../sizing.js";
import type { ValueWriter } from "../table.js";
import { TemplateCursor } from "./cursor.template.js";
import {
  type Batch,
  FIRST_PROBE_BUDGET,
  firstIn,
  NO_WORDS,
  SHORT_PROBE,
  secondIn,
  TemplateSlots,
  WIDTH,
} from "./slots.template.js";

/** What this engine needs of a map's values. */
export type EngineValues = SlotStorage;

type Keys = TemplateSlots<undefined>["keys"];

interface EngineState {
  readonly fields: Partial<TemplateEngine<undefined>>;
  readonly values: State | undefined;
}

/**
 * Scratch space for entries whose values are on their way to another array: from `entries` to
 * `positions`. It is valid within one call, in which no user code runs.
 */
const moves = /* @__PURE__ */ newHits(BATCH + 32);

/**
 * The engine that keeps no order. Each value lies in a parallel array, at its key's slot. The table
 * fills new arrays to grow, to shrink, to change its hash and to be rid of `REMOVED` markers.
 */
export abstract class TemplateEngine<
  Values extends EngineValues | undefined,
> extends TemplateSlots<Values> {
  count = 0;
  /** How many more keys can be placed. One that goes gives its room back only if it leaves no marker. */
  room = 0;
  /** The word of `taken` where the table's order starts. */
  start = 0;

  get size(): number {
    return this.count;
  }

  get byteLength(): number {
    if (this.capacity === 0) return 0;
    const values = this.values?.byteLength ?? 0;
    return this.slots.byteLength + this.taken.byteLength + this.filter.byteLength + values;
  }

  /** The most entries there can be, since the slots have at most 2^30 words. */
  private get limit(): number {
    return maxFill(2 ** 30 / WIDTH, this.loadFactor);
  }

  cursor(): TemplateCursor {
    return new TemplateCursor(this);
  }

  keyAt(entry: number): ReturnType<Keys["get"]> {
    const { slots } = this;
    return this.keys.fromWords(firstIn(slots, entry), secondIn(slots, entry));
  }

  keysArray(): ReturnType<Keys["toArray"]> {
    const keys = this.keys.newArray(this.count);
    const words = asWords(keys);
    const cursor = this.cursor();
    for (let to = 0; to < words.length; to += WIDTH) {
      const entry = cursor.next();
      words[to] = firstIn(this.slots, entry);
      if (WIDTH === 2) words[to + 1] = secondIn(this.slots, entry);
    }
    return keys;
  }

  valuesArray<V>(values: ValueStorage<V>): WritableArray<V> {
    const array = values.newArray(this.count);
    const cursor = this.cursor();
    for (let from = 0; from < this.count; from += BATCH) {
      moves.count = Math.min(BATCH, this.count - from);
      for (let i = 0; i < moves.count; i++) {
        moves.entries[i] = cursor.next();
        moves.positions[i] = i;
      }
      values.gather(moves, array, from);
    }
    return array;
  }

  /** Gives the staged key, which `findForInsert` has just missed, a new entry. */
  append(): number {
    const first = stagedWords[0];
    const second = secondIn(stagedWords, 0);
    let entry = this.room > 0 ? this.place(first, second, stagedWords[HASH]) : -1;
    if (entry < 0) entry = this.placeInNewRoom(first, second);
    this.room = (this.room - 1) | 0;
    this.count = (this.count + 1) | 0;
    return entry;
  }

  private placeInNewRoom(first: number, second: number): number {
    for (;;) {
      if (this.room > 0) this.rebuild(this.capacity, true);
      else this.makeRoom();
      const entry = this.place(first, second, this.hashOf(first, second));
      if (entry >= 0) return entry;
    }
  }

  private makeRoom(): void {
    const { count, capacity, limit, loadFactor, mask } = this;
    const roomy = Math.min(roomyCapacity(count, loadFactor), Math.max(limit, count + 1));
    // Keys that are addressed directly never probe, so they may fill the slots. And the step from
    // half full to the load factor needs no more slots.
    const fits = slotsFor(roomy, loadFactor) === mask + 1;
    const inPlace = this.isDirect ? Math.min(mask, limit) : fits ? roomy : 0;
    if (inPlace > capacity) {
      this.room = inPlace - capacity;
      this.capacity = inPlace;
    } else {
      this.resize(Math.max(capacity, roomy));
    }
  }

  insertMany(batch: Batch, length: number, writer?: ValueWriter): void {
    const { count } = this;
    const isNew = new Uint8Array(length);
    const entries = new Int32Array(writer ? length : 0);
    // New slots give every key a new entry, so those found before this index must be found again.
    let staleBelow = 0;
    try {
      for (let from = 0; from < length; from += BATCH) {
        const { slots } = this;
        const end = Math.min(from + BATCH, length);
        if (!this.isDirect) this.growAhead(from, this.count - count, length - from);
        this.insertBatch(batch, from, end, isNew, entries);
        if (this.slots !== slots) staleBelow = end;
      }
      if (writer === undefined) return;
      for (let from = 0; from < staleBelow; from += BATCH) {
        this.insertBatch(batch, from, Math.min(from + BATCH, staleBelow), isNew, entries);
      }
      for (let i = 0; writer.initialize && i < length; i++) {
        if (isNew[i]) writer.initialize(entries[i]);
      }
      writer.write(entries);
    } catch (error) {
      for (let i = 0; i < length; i++) {
        this.keys.stageAt(batch, i);
        if (isNew[i]) this.removeFound(this.find());
      }
      throw error;
    }
  }

  private insertBatch(
    batch: Batch,
    from: number,
    end: number,
    isNew: Uint8Array,
    entries: Int32Array,
  ): void {
    this.hashMany(batch, from, end - from);
    for (let i = from; i < end; i++) {
      this.keys.stageAt(batch, i);
      let entry = this.findForInsert();
      if (entry < 0) {
        entry = this.append();
        isNew[i] = 1;
      }
      if (i < entries.length) entries[i] = entry;
    }
  }

  protected removeFound(entry: number): void {
    if (this.vacate(entry)) this.room++;
    this.count--;
    this.values?.release(entry, 1);
  }

  protected removeAll(): boolean {
    if (this.room === this.capacity) return false;
    this.values?.release(0, this.mask + 1);
    this.emptySlots();
    this.count = 0;
    this.room = this.capacity;
    return true;
  }

  private emptySlots(): void {
    this.slots.fill(0);
    this.taken.fill(0);
    this.filter.fill(0);
    this.forgetProbes();
  }

  private forgetProbes(): void {
    this.longestProbe = this.isDirect ? 0 : SHORT_PROBE;
    this.probeCost = 0;
  }

  resize(capacity: number): void {
    this.rebuild(capacity, false);
  }

  /**
   * Moves the entries to new arrays, all of which are allocated first. Unless the hash has failed,
   * the seed stays, so that a table that doubles writes its new slots almost in order.
   */
  private rebuild(capacity: number, hasHashFailed: boolean): void {
    const { slots, taken, values, limit } = this;
    if (capacity > limit) throw pastTheLimit(capacity, limit);
    const slotCount = slotsFor(capacity, this.loadFactor);
    const newSlots = new Int32Array(slotCount * WIDTH);
    const newTaken = new Int32Array((slotCount + 31) >> 5);
    const newFilter = new Int32Array((slotCount + 7) >> 3);
    const newValues = values?.withSlots(slotCount);

    if (hasHashFailed) {
      this.changeHash();
    } else {
      this.isDirect = this.looksNarrow(slotCount);
      this.probeBudget = FIRST_PROBE_BUDGET;
    }
    this.slots = newSlots;
    this.taken = newTaken;
    this.filter = newFilter;
    this.mask = slotCount - 1;
    this.filterTrial = this.start = 0;
    this.forgetProbes();
    while (!this.placeAll(slots, taken, newValues)) {
      this.changeHash();
      this.emptySlots();
      newValues?.release(0, slotCount);
    }
    if (this.isDirect) this.filter = NO_WORDS;
    if (newValues) values?.restore(newValues.state(slotCount));
    this.capacity = capacity;
    this.room = capacity - this.count;
  }

  /** Doubling the budget bounds the tries, whatever the keys and the load. */
  private changeHash(): void {
    if (!this.isDirect) {
      this.seed = secretSeed();
      this.probeBudget = Math.min(this.probeBudget * 2, NO_LIMIT);
    }
    this.isDirect = false;
  }

  /** Judges by two keys. Placing the rest finds out if they mislead. */
  private looksNarrow(slotCount: number): boolean {
    // A table that is given room before its keys hopes for ids.
    if (this.count < 2) return true;
    const cursor = this.cursor();
    const distance = firstIn(this.slots, cursor.next()) - firstIn(this.slots, cursor.next());
    return distance !== 0 && Math.abs(distance | 0) < slotCount;
  }

  /** Places the keys of the old arrays. Returns false if they need another hash. */
  private placeAll(slots: Int32Array, taken: Int32Array, values: SlotStorage | undefined): boolean {
    for (let word = 0; word < taken.length; ) {
      word = this.placeSome(slots, taken, word);
      if (word < 0) return false;
      if (values) this.values?.copyEach(moves, values);
    }
    return true;
  }

  /** Places about a batch, from a word of `taken`, and lists it in `moves`. Returns the next word, or -1. */
  private placeSome(slots: Int32Array, taken: Int32Array, from: number): number {
    const { entries, positions } = moves;
    let count = 0;
    let word = from;
    for (; count < BATCH && word < taken.length; word++) {
      for (let bits = taken[word]; bits !== 0; bits &= (bits - 1) | 0) {
        const old = (word << 5) | lowestBit(bits);
        const first = firstIn(slots, old);
        const second = secondIn(slots, old);
        const entry = this.place(first, second, this.hashOf(first, second));
        if (entry < 0) return -1;
        entries[count] = old;
        positions[count++] = entry;
      }
    }
    moves.count = count;
    return word;
  }

  saveKey(entry: number, block: Block): void {
    const offset = block.append(WIDTH * 4);
    const at = entry * WIDTH;
    block.view.setInt32(offset, this.slots[WIDTH === 2 ? at + LOWER_HALF : at], true);
    if (WIDTH === 2) block.view.setInt32(offset + 4, this.slots[at + UPPER_HALF], true);
  }

  loadSome(block: Block, _most: number): number {
    this.keys.stageSaved(block);
    if (this.findForInsert() >= 0) throw repeatedKey(this.count);
    const entry = this.append();
    this.values?.load(entry, block);
    return 1;
  }

  state(): EngineState {
    const { slots, taken, filter, mask, seed, isDirect, longestProbe, probeCost, probeBudget } =
      this;
    const { count, capacity, room, start, loadFactor } = this;
    const hashing = { seed, isDirect, longestProbe, probeCost, probeBudget };
    return {
      fields: { slots, taken, filter, mask, count, capacity, room, start, loadFactor, ...hashing },
      values: this.values?.state(mask + 1),
    };
  }

  restore(state: EngineState): void {
    Object.assign(this, state.fields, { filterTrial: 0 });
    if (state.values) this.values?.restore(state.values);
  }
}

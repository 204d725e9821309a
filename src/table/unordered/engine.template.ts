import { HOST_IS_LITTLE_ENDIAN } from "../../base/byte-order.js";
import { secretSeed } from "../../base/random.js";
import { maxFill } from "../../hash/hash-common.js";
import type { State, Storage, ValueStorage, WritableArray } from "../../kinds/storage.js";
import { HASH, stagedWords, wordsOf } from "../../kinds/word-stage.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import { BATCH } from "../batch.js";
import { MIN_CAPACITY, NO_LIMIT, pastTheLimit, roomyCapacity, slotsFor } from "../sizing.js";
import type { ValueWriter } from "../table.js";
import { TemplateCursor } from "./cursor.template.js";
import { type Values as AnyValues, blankLike, carrierOf, layOut, replace } from "./slot-values.js";
import {
  type Batch,
  ENTRY_SHIFT,
  FIRST_CREDIT,
  SALT,
  secondAt,
  TemplateSlots,
  WIDTH,
} from "./slots.template.js";

type Keys = TemplateSlots["keys"];
type Saveable = TemplateEngine<Storage | undefined>;

// Scratch space for a batch of entries on their way to another array.
const oldEntries = /* @__PURE__ */ new Int32Array(BATCH);
const newEntries = /* @__PURE__ */ new Int32Array(BATCH);

/**
 * The engine that keeps no order: fastutil's open hash table. It fills new slots to grow, to shrink,
 * to change its hash and to be rid of removed markers, and takes them over only when they are whole.
 */
export abstract class TemplateEngine<
  Values extends Storage | undefined,
> extends TemplateSlots<Values> {
  count = 0;
  /** How many more keys can be placed. One that goes gives its room back only if it leaves no marker. */
  room = 0;
  /** The word of `taken` where the table's order starts. */
  start = 0;

  get size(): number {
    return this.count;
  }

  /** The most entries there can be, since the slots have at most 2^30 words. */
  private get limit(): number {
    return maxFill(2 ** 30 / WIDTH, this.loadFactor);
  }

  get byteLength(): number {
    if (this.mask === 0) return 0;
    const values = this.values?.byteLength ?? 0;
    return this.slots.byteLength + this.taken.byteLength + this.filter.byteLength + values;
  }

  cursor(): TemplateCursor {
    return new TemplateCursor(this);
  }

  keyAt(entry: number): ReturnType<Keys["get"]> {
    const { slots } = this;
    const at = entry << ENTRY_SHIFT;
    return this.keys.fromWords(this.firstAt(slots, this.mask, at) ^ SALT, secondAt(slots, at));
  }

  keysArray(): ReturnType<Keys["toArray"]> {
    const { slots, mask } = this;
    const keys = this.keys.newArray(this.size);
    const words = wordsOf(keys);
    const cursor = this.cursor();
    for (let to = 0; to < words.length; to += WIDTH) {
      const at = cursor.next() << ENTRY_SHIFT;
      words[to] = this.firstAt(slots, mask, at) ^ SALT;
      if (WIDTH === 2) words[to + 1] = slots[at + 1];
    }
    return keys;
  }

  valuesArray<V>(values: ValueStorage<V>): WritableArray<V> {
    const array = values.newArray(this.size);
    const carry = carrierOf(values, array);
    const cursor = this.cursor();
    for (let done = 0; done < this.size; done += BATCH) {
      const count = Math.min(BATCH, this.size - done);
      for (let i = 0; i < count; i++) {
        oldEntries[i] = cursor.next();
        newEntries[i] = done + i;
      }
      carry(oldEntries, newEntries, count);
    }
    return array;
  }

  /** Gives the staged key, which `findForInsert` has just missed, a new entry. */
  append(): number {
    const first = stagedWords[0] ^ SALT;
    const second = secondAt(stagedWords, 0);
    let entry = this.room > 0 ? this.place(first, second, stagedWords[HASH]) : -1;
    if (entry < 0) entry = this.placeInNewRoom(first, second);
    this.room--;
    this.count++;
    return entry;
  }

  private placeInNewRoom(first: number, second: number): number {
    for (;;) {
      this.makeRoom();
      const entry = this.place(first, second, this.hashOf(first, second));
      if (entry >= 0) return entry;
    }
  }

  private makeRoom(): void {
    const { size, capacity, loadFactor } = this;
    if (this.room > 0) {
      this.moveTo(capacity, this.nextHash(this));
      return;
    }
    const roomy = Math.min(roomyCapacity(size, loadFactor), Math.max(this.limit, size + 1));
    // Keys that are addressed directly never probe, so they may fill the slots. And a small table
    // takes some steps of capacity in the slots that it has.
    const last = this.mask >> ENTRY_SHIFT;
    const fits = slotsFor(roomy, loadFactor) === last + 1;
    const inPlace = this.isDirect ? Math.min(last, this.limit) : fits ? roomy : 0;
    if (inPlace > capacity) Object.assign(this, { room: inPlace - capacity, capacity: inPlace });
    else this.resize(Math.max(capacity, roomy));
  }

  /** Removes the entry that `findForInsert` has just found. */
  protected removeFound(entry: number): void {
    if (this.vacate(entry)) this.room++;
    this.count--;
    this.values?.release(entry, 1);
  }

  /** Returns whether anything was ever added. It allocates no array. */
  protected removeAll(): boolean {
    if (this.room === this.capacity) return false;
    this.values?.release(0, this.slots.length >> ENTRY_SHIFT);
    this.slots.fill(0);
    this.taken.fill(0);
    this.filter.fill(0);
    this.count = this.longest = this.debt = 0;
    this.room = this.capacity;
    return true;
  }

  /** Keeping the seed, a table that doubles writes its new slots almost in order. */
  resize(capacity: number): void {
    this.moveTo(capacity, { seed: this.seed, credit: FIRST_CREDIT, isDirect: undefined });
  }

  /** What follows a hash that has failed. Growing credit bounds the tries, whatever the keys and the load. */
  private nextHash({ seed, credit, isDirect }: Hashing): Hashing {
    if (isDirect) return { seed, credit, isDirect: false };
    return { seed: secretSeed(), credit: Math.min(credit * 2, NO_LIMIT), isDirect: false };
  }

  private moveTo(capacity: number, hashing: Hashing): void {
    let next = this.blank(capacity, hashing);
    while (!this.copyInto(next)) next = this.blank(capacity, this.nextHash(next));
    this.takeOver(next);
  }

  /** Field by field, which is several times as fast as `restore`. */
  private takeOver(next: this): void {
    if (this.values) replace(this.values, next.values as Storage);
    this.slots = next.slots;
    this.taken = next.taken;
    this.filter = next.filter;
    this.mask = next.mask;
    this.seed = next.seed;
    this.isDirect = next.isDirect;
    this.longest = next.longest;
    this.debt = next.debt;
    this.credit = next.credit;
    this.capacity = next.capacity;
    this.room = next.capacity - this.size;
    this.start = this.doubt = 0;
  }

  /** An empty table like this one. It is of the same class, so that `place` sees no other. */
  private blank(capacity: number, { seed, credit, isDirect }: Hashing): this {
    const { loadFactor, limit } = this;
    if (capacity > limit) throw pastTheLimit(capacity, limit);
    const slotCount = slotsFor(capacity, loadFactor);
    const next = new (this.constructor as new (values: Values) => this)(blankLike(this.values));
    next.slots = new Int32Array((slotCount + 2) << ENTRY_SHIFT);
    next.taken = new Int32Array(((slotCount + 1) >> 5) + 1);
    if (next.values) layOut(next.values, slotCount + 2);
    next.mask = (slotCount - 1) << ENTRY_SHIFT;
    next.seed = seed;
    next.credit = credit;
    next.isDirect = isDirect ?? this.looksNarrow(slotCount);
    if (!next.isDirect) next.filter = new Int32Array((slotCount >> 3) + 1);
    next.capacity = capacity;
    next.loadFactor = loadFactor;
    return next;
  }

  /** Judges by two keys. Placing the rest finds out if they mislead. */
  private looksNarrow(slotCount: number): boolean {
    // A table that is given room before its keys hopes for ids.
    if (this.size < 2) return slotCount > MIN_CAPACITY * 16;
    const { slots } = this;
    const cursor = new TemplateCursor(this);
    const distance = slots[cursor.next() << ENTRY_SHIFT] - slots[cursor.next() << ENTRY_SHIFT];
    return distance !== 0 && Math.abs(distance | 0) < slotCount;
  }

  /** Returns false if the keys need another hash. */
  private copyInto(next: this): boolean {
    if (this.size === 0) return true;
    const { values } = this;
    const carry =
      values && carrierOf(values as Storage as AnyValues, next.values as Storage as AnyValues);
    const cursor = new TemplateCursor(this);
    for (let left = this.size; left > 0; left -= BATCH) {
      const count = Math.min(BATCH, left);
      if (!this.placeBatch(next, cursor, count)) return false;
      carry?.(oldEntries, newEntries, count);
    }
    return true;
  }

  private placeBatch(next: this, cursor: TemplateCursor, count: number): boolean {
    const { slots, mask } = this;
    for (let i = 0; i < count; i++) {
      const old = cursor.next();
      const at = old << ENTRY_SHIFT;
      const first = this.firstAt(slots, mask, at);
      const second = secondAt(slots, at);
      const entry = next.place(first, second, next.hashOf(first, second));
      if (entry < 0) return false;
      oldEntries[i] = old;
      newEntries[i] = entry;
    }
    return true;
  }

  insertMany(batch: Batch, length: number, writer?: ValueWriter): void {
    const isNew = new Uint8Array(length);
    const entries = new Int32Array(writer ? length : 0);
    // New slots give every key a new entry, so those found before this index must be found again.
    let staleBelow = 0;
    try {
      for (let from = 0; from < length; from += BATCH) {
        const { slots } = this;
        const end = Math.min(from + BATCH, length);
        this.insertBatch(batch, from, end, isNew, entries);
        if (this.slots !== slots) staleBelow = end;
      }
      for (let from = 0; writer && from < staleBelow; from += BATCH) {
        this.insertBatch(batch, from, Math.min(from + BATCH, staleBelow), isNew, entries);
      }
      for (let i = 0; writer?.initialize && i < length; i++)
        if (isNew[i]) writer.initialize(entries[i]);
      writer?.write(entries);
    } catch (error) {
      for (let i = 0; i < length; i++) {
        this.keys.stageAt(batch, i);
        if (isNew[i]) this.removeFound(this.findForInsert());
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
    this.prefetchMany(batch, from, end - from);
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

  saveKey(entry: number, block: Block): void {
    const at = entry << ENTRY_SHIFT;
    const offset = block.append(WIDTH * 4);
    const firstAt = HOST_IS_LITTLE_ENDIAN ? 0 : (WIDTH - 1) * 4;
    block.view.setInt32(offset + firstAt, this.firstAt(this.slots, this.mask, at) ^ SALT, true);
    if (WIDTH === 2) block.view.setInt32(offset + 4 - firstAt, this.slots[at + 1], true);
  }

  loadSome(block: Block, _most: number): number {
    this.keys.stageSaved(block);
    if (this.findForInsert() >= 0) throw repeatedKey(this.size);
    const entry = this.append();
    (this.values as Storage as AnyValues | undefined)?.load(entry, block);
    return 1;
  }

  state(this: Saveable): State {
    const { slots, taken, filter, mask, seed, isDirect, longest, debt, credit } = this;
    const { size, capacity, room, start, loadFactor } = this;
    const values = this.values as AnyValues | undefined;
    return {
      index: { slots, taken, filter, mask, seed, isDirect, longest, debt, credit },
      table: { count: size, capacity, room, start, loadFactor },
      values: values?.state(slots.length >> ENTRY_SHIFT),
    };
  }

  /** Takes over the arrays of `state`. */
  restore(this: Saveable, state: Record<string, State>): void {
    Object.assign(this, state.index, state.table);
    (this.values as AnyValues | undefined)?.restore(state.values as State);
  }
}

/** How a table hashes. Unless told, it finds out whether its keys can be addressed directly. */
interface Hashing {
  readonly seed: number;
  readonly credit: number;
  readonly isDirect: boolean | undefined;
}

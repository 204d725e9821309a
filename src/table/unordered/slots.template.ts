import { lowestBit } from "../../base/bits.js";
import { CACHED_BYTES, prefetch } from "../../base/prefetch.js";
import { LongStorage as Keys } from "../../kinds/long.js";
import { KEY_WORDS } from "../../kinds/placeholders.template.js";
import type { Hits, Storage } from "../../kinds/storage.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { hashHalves, murmurHash3 } from "../../records/mixer.js";
import { BATCH } from "../batch.js";
import { Table } from "../table.js";

export const WIDTH: number = KEY_WORDS;
const IS_WIDE = WIDTH === 2;
/** An entry is a slot's number: its offset in words, shifted right by this. */
export const ENTRY_SHIFT: number = WIDTH - 1;

/** Flipped in a key's first word, so that the markers stand for rarer keys than 0 and 1. */
export const SALT: number = 1 << 31;
// The first word of a slot that has no key. Its second word is 0.
const EMPTY_MARKER = 0;
const REMOVED_MARKER = 1;
/** What a taken slot for a key that equals a marker holds. */
const ASIDE = 2;

/** The debt of probes that is taken for an attack. Each displaced key is forgiven a 64th of it. */
export const FIRST_CREDIT = 2048;

/** A word of the filter serves 8 slots: its index is their offset, shifted right by this. */
const FILTER_SHIFT = ENTRY_SHIFT + 3;
/** How many keys in a row must pass the filter before it is left out, which spares a hit a fifth. */
const FULL_DOUBT = 24;

/** The slots of every empty table, and its bitmaps. Nothing writes to it. */
const NO_SLOT_WORDS = /* @__PURE__ */ new Int32Array(3 * WIDTH);
const homes = /* @__PURE__ */ new Int32Array(BATCH);

// Constants, unlike function declarations, need no check that they are still the same functions.
export const secondAt = (words: Int32Array, at: number): number => (IS_WIDE ? words[at + 1] : 0);
const isMarker = (first: number, second: number): boolean => ((first >>> 1) | second) === 0;
const holds = (words: Int32Array, at: number, first: number, second: number): boolean =>
  words[at] === first && secondAt(words, at) === second;
const filterBits = (hash: number): number => (1 << (hash >>> 27)) | (1 << (hash ^ (hash >>> 22)));

export type Batch = ReturnType<Keys["batchOf"]>;

/**
 * Open addressing with the keys in the slots, and linear probing: a hit waits for memory once.
 *
 *     slots   | key | empty | key | removed | … | aside | aside |
 *     taken   one bit for each slot, so that placing and iterating need not wait to read it
 *     filter  one word for every 8 slots
 *
 * A key is one or two words. `at` is a slot's offset, and a key's home is `hash & mask`.
 * 1. No slot is empty between a key's home and its own, which is at most `longest` slots on.
 * 2. Every key has set two bits in its home's word of the filter, which is small enough to stay in
 *    the cache. So most misses, and most inserts, never wait for a slot. A run of hits skips it.
 * 3. The two keys whose words equal a marker have slots of their own, after the others.
 * 4. Keys never move within an array, and a replaced array stays as it is if a cursor may hold it.
 * 5. Ids in a narrow range are their own hashes, and all at home, with no filter and so no `doubt`.
 *    The first collision ends that.
 * 6. Keys that are not at home run up a debt of probes. Keys built to collide, or that come in the order of
 *    another table with this seed, soon pass the `credit`, and the table draws a new seed.
 */
export abstract class TemplateSlots<
  Values extends Storage | undefined = Storage | undefined,
> extends Table<Values> {
  readonly keys: Keys;
  slots: Int32Array = NO_SLOT_WORDS;
  taken: Int32Array = NO_SLOT_WORDS;
  filter: Int32Array = NO_SLOT_WORDS;
  /** The offset of the last slot before those aside. */
  mask = 0;
  /** Whether keys are their own hashes. */
  isDirect = false;
  longest = 0;
  debt = 0;
  credit = FIRST_CREDIT;
  /** How many more keys are to be tried on the filter. A miss restores it, unless probes are short. */
  doubt = 0;

  constructor(values?: Values, owner?: string) {
    super(values as Values);
    this.keys = new Keys(owner);
  }

  hashOf(first: number, second: number): number {
    if (this.isDirect === true) return first << ENTRY_SHIFT;
    return IS_WIDE ? hashHalves(first, second, this.seed) : murmurHash3(first ^ this.seed);
  }

  /** The entry of the staged key, or -1. */
  find(): number {
    return this.locate(stagedWords[0] ^ SALT, secondAt(stagedWords, 0));
  }

  /** Like `find`, but stages the key's hash too, for a write that follows. */
  findForInsert(): number {
    const first = stagedWords[0] ^ SALT;
    const second = secondAt(stagedWords, 0);
    const hash = this.hashOf(first, second);
    stagedWords[HASH] = hash;
    return this.probe(first, second, hash);
  }

  locate(first: number, second: number): number {
    return this.probe(first, second, this.hashOf(first, second));
  }

  /** The first step, which settles most keys. Inside a loop, V8 would spill and check much more. */
  private probe(first: number, second: number, hash: number): number {
    if (isMarker(first, second)) return this.findAside(first);
    const home = hash & this.mask;
    if (this.doubt !== 0 && this.isRuledOut(home, hash)) return -1;
    // `holds` is spelled out: filling a table seldom gets here, so V8 would not inline it for the hits.
    const { slots } = this;
    if (slots[home] === first && (!IS_WIDE || slots[home + 1] === second))
      return home >> ENTRY_SHIFT;
    // Half of the displaced keys are here.
    const next = (home + WIDTH) & this.mask;
    if (slots[next] === first && (!IS_WIDE || slots[next + 1] === second))
      return next >> ENTRY_SHIFT;
    return this.longest > 1 ? this.probeOn(next, first, second) : -1;
  }

  private isRuledOut(home: number, hash: number): boolean {
    const isAbsent = (filterBits(hash) & ~this.filter[home >> FILTER_SHIFT]) !== 0;
    this.doubt = isAbsent ? FULL_DOUBT : (this.doubt - 1) | 0;
    return isAbsent;
  }

  private probeOn(from: number, first: number, second: number): number {
    const { slots, mask } = this;
    for (let at = from, left = this.longest; left > 1; left = (left - 1) | 0) {
      at = (at + WIDTH) & mask;
      if (holds(slots, at, first, second)) return at >> ENTRY_SHIFT;
      if (holds(slots, at, EMPTY_MARKER, 0)) break;
    }
    this.doubt = FULL_DOUBT;
    return -1;
  }

  private asideFor(marker: number): number {
    return this.mask + ((marker + 1) << ENTRY_SHIFT);
  }

  private findAside(marker: number): number {
    const at = this.asideFor(marker);
    return this.slots[at] === ASIDE ? at >> ENTRY_SHIFT : -1;
  }

  /** The first word of the key in a taken slot of `slots`, which are or were this table's. */
  firstAt(slots: Int32Array, mask: number, at: number): number {
    return at <= mask ? slots[at] : at === mask + WIDTH ? EMPTY_MARKER : REMOVED_MARKER;
  }

  /** Lists in `hits` which of `count` keys, at most `BATCH`, have entries. */
  findMany(batch: Batch, from: number, count: number, hits: Hits): void {
    const { positions, entries } = hits;
    this.prefetchMany(batch, from, count);
    let found = 0;
    for (let i = 0; i < count; i++) {
      this.keys.stageAt(batch, from + i);
      const entry = this.find();
      positions[found] = i;
      entries[found] = entry;
      found = (found + (~entry >>> 31)) | 0;
    }
    hits.count = found;
  }

  /** Starts bringing the homes of `count` keys into the cache, so that the waits for memory overlap. */
  prefetchMany(batch: Batch, from: number, count: number): void {
    if (this.mask < CACHED_BYTES / 4) return;
    for (let i = 0; i < count; i++) {
      this.keys.stageAt(batch, from + i);
      homes[i] = this.hashOf(stagedWords[0] ^ SALT, secondAt(stagedWords, 0));
    }
    prefetch(this.slots, homes, count, 0, this.mask);
  }

  /** Gives an absent key a slot and returns its entry, or -1 if the keys need another hash. */
  place(first: number, second: number, hash: number): number {
    if (isMarker(first, second)) return this.placeAside(first);
    const { taken } = this;
    const home = hash & this.mask;
    const slot = home >> ENTRY_SHIFT;
    const bits = taken[slot >> 5];
    let at = home;
    if ((bits & (1 << slot)) === 0) {
      taken[slot >> 5] = bits | (1 << slot);
    } else {
      at = this.displace(slot, lowestBit(~bits >> slot));
      if (at < 0) return -1;
    }
    if (this.isDirect !== true) this.filter[home >> FILTER_SHIFT] |= filterBits(hash);
    this.slots[at] = first;
    if (IS_WIDE) this.slots[at + 1] = second;
    return at >> ENTRY_SHIFT;
  }

  /** Takes the first free slot after `home`, which is `guess` on if that is in the same word of the bitmap. */
  private displace(home: number, guess: number): number {
    const { mask, credit } = this;
    const last = mask >> ENTRY_SHIFT;
    const steps = guess > 0 && home + guess <= last ? guess : this.stepsToFree(home);
    const debt = (this.debt + steps - (credit >> 6)) | 0;
    if (debt > credit || this.isDirect === true) return -1;
    this.debt = debt & ~(debt >> 31);
    if (steps > this.longest) this.longest = steps;
    const slot = (home + steps) & last;
    this.taken[slot >> 5] |= 1 << slot;
    return slot << ENTRY_SHIFT;
  }

  private stepsToFree(from: number): number {
    const last = this.mask >> ENTRY_SHIFT;
    let slot = from;
    while ((this.taken[slot >> 5] & (1 << slot)) !== 0) slot = (slot + 1) & last;
    return (slot - from) & last;
  }

  private placeAside(marker: number): number {
    const at = this.asideFor(marker);
    this.taken[(at >> ENTRY_SHIFT) >> 5] |= 1 << (at >> ENTRY_SHIFT);
    this.slots[at] = ASIDE;
    return at >> ENTRY_SHIFT;
  }

  /** Frees an entry's slot, and returns whether it left no marker. Its bits stay in the filter. */
  vacate(entry: number): boolean {
    const { slots, mask } = this;
    const at = entry << ENTRY_SHIFT;
    const endsRun =
      this.isDirect || at > mask || holds(slots, (at + WIDTH) & mask, EMPTY_MARKER, 0);
    this.taken[(at >> ENTRY_SHIFT) >> 5] &= ~(1 << (at >> ENTRY_SHIFT));
    slots[at] = endsRun ? EMPTY_MARKER : REMOVED_MARKER;
    if (IS_WIDE) slots[at + 1] = 0;
    return endsRun;
  }
}

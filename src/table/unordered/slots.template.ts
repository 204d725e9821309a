import { lowestBit } from "../../base/bits.js";
import { CACHED_BYTES, prefetch } from "../../base/prefetch.js";
import { LongStorage as Keys } from "../../kinds/long.js";
import { KEY_WORDS } from "../../kinds/placeholders.template.js";
import type { Hits, Storage } from "../../kinds/storage.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { hashHalves, murmurHash3 } from "../../records/mixer.js";
import { BATCH } from "../batch.js";
import { Table } from "../table.js";

/** The int32s in a key. The generator makes it a constant, so what depends on it costs nothing. */
export const WIDTH: number = KEY_WORDS;

// The first word of a slot that has no key. Its second word is 0.
const EMPTY = 0;
const REMOVED = 1;

/** Chance puts few keys further from home than this, so only longer probes are counted. */
export const SHORT_PROBE = 16;
/** The cost of long probes that is taken for an attack. Each is forgiven a 32nd of it. */
export const FIRST_PROBE_BUDGET = 2048;

/** How many keys in a row must pass the filter before it is skipped, which spares a hit a quarter. */
const FILTER_TRIAL = 24;

/** The slots and bitmaps of every table with no capacity. Nothing writes to it. */
export const NO_WORDS: Int32Array = /* @__PURE__ */ new Int32Array(WIDTH);
/** Scratch space for a batch. It is valid within one call, in which no user code runs. */
const hashes = /* @__PURE__ */ new Int32Array(BATCH);

// Constants, unlike function declarations, need no check that they are still the same functions.
export const firstIn = (words: Int32Array, slot: number): number => words[slot << (WIDTH - 1)];
export const secondIn = (words: Int32Array, slot: number): number =>
  WIDTH === 2 ? words[(slot << 1) | 1] : 0;
const isMarker = (first: number, second: number): boolean => ((first >>> 1) | second) === 0;
const filterBits = (hash: number): number => (1 << (hash >>> 27)) | (1 << (hash ^ (hash >>> 22)));

export type Batch = ReturnType<Keys["batchOf"]>;

/**
 * Linear probing with the keys in the slots, so that a hit costs one cache miss. An entry is a
 * slot's number, and a key's home is the slot `hash & mask`.
 *
 *     slots   | key | EMPTY | key | REMOVED | ... |   one or two words each
 *     taken   |  1  |   0   |  1  |    0    | ... |   one bit each
 *     filter  one word for every 8 slots, in which each key that is at home there sets two bits
 *
 * 1. `taken` says which slots have a key, so a key may equal a marker.
 * 2. No slot is empty between a key's home and its own, which is at most `longestProbe` slots on.
 * 3. The bitmaps are small enough to stay in the CPU's cache. The filter shows most new keys to be
 *    new, and `taken` finds them a slot. So most misses and inserts never wait for the slots.
 * 4. Keys never move within an array, and a replaced array stays as it is. Cursors rely on both.
 * 5. Ids in a narrow range are their own hashes, and all at home, with no filter. The first
 *    collision ends that.
 * 6. Long probes add up to a cost. Keys that are built to collide, or that come in the order of
 *    another table with this seed, soon pass the budget, and the table draws a new seed.
 */
export abstract class TemplateSlots<Values extends Storage | undefined> extends Table<Values> {
  readonly keys: Keys;
  slots: Int32Array = NO_WORDS;
  taken: Int32Array = NO_WORDS;
  filter: Int32Array = NO_WORDS;
  mask = 0;
  /** Whether keys are their own hashes. V8 tests `=== true` in one step, and truthiness in several. */
  isDirect = false;
  longestProbe = 0;
  probeCost = 0;
  probeBudget: number = FIRST_PROBE_BUDGET;
  /** How many more keys are to be tried on the filter. Each miss starts a new trial. */
  filterTrial = 0;

  /** `owner` names the class that holds the table, for the advice in its errors. */
  constructor(values?: Values, owner?: string) {
    super(values as Values);
    this.keys = new Keys(owner);
  }

  hashOf(first: number, second: number): number {
    if (this.isDirect === true) return first;
    return WIDTH === 2 ? hashHalves(first, second, this.seed) : murmurHash3(first ^ this.seed);
  }

  /** The entry of the staged key, or -1. */
  find(): number {
    const first = stagedWords[0];
    const second = secondIn(stagedWords, 0);
    return this.probe(first, second, this.hashOf(first, second));
  }

  /** Like `find`, but stages the key's hash too, for a write that follows. */
  findForInsert(): number {
    const first = stagedWords[0];
    const second = secondIn(stagedWords, 0);
    const hash = this.hashOf(first, second);
    stagedWords[HASH] = hash;
    return this.probe(first, second, hash);
  }

  /** Keep it short: V8 inlines a lookup into a loop only while its whole path is under 760 bytes of bytecode. */
  probe(first: number, second: number, hash: number): number {
    const { slots, mask } = this;
    const home = hash & mask;
    if (this.filterTrial !== 0) {
      const isAbsent = (filterBits(hash) & ~this.filter[home >> 3]) !== 0;
      this.filterTrial = isAbsent ? FILTER_TRIAL : (this.filterTrial - 1) | 0;
      if (isAbsent) return -1;
    }
    for (let slot = home, left = this.longestProbe; left >= 0; left = (left - 1) | 0) {
      const slotFirst = firstIn(slots, slot);
      const slotSecond = secondIn(slots, slot);
      if (isMarker(slotFirst, slotSecond) && !this.isTaken(slot)) {
        if (slotFirst === EMPTY) break;
      } else if (slotFirst === first && slotSecond === second) {
        return slot;
      }
      slot = (slot + 1) & mask;
    }
    if (this.isDirect !== true) this.filterTrial = FILTER_TRIAL;
    return -1;
  }

  private isTaken(slot: number): boolean {
    return (this.taken[slot >> 5] & (1 << slot)) !== 0;
  }

  findMany(batch: Batch, from: number, count: number, hits: Hits): void {
    const { positions, entries } = hits;
    this.hashMany(batch, from, count);
    let found = 0;
    for (let i = 0; i < count; i++) {
      this.keys.stageAt(batch, from + i);
      const entry = this.probe(stagedWords[0], secondIn(stagedWords, 0), hashes[i]);
      // Written whether or not it is a hit, which saves a branch that goes either way at random.
      positions[found] = i;
      entries[found] = entry;
      found = (found + (~entry >>> 31)) | 0;
    }
    hits.count = found;
  }

  /** Hashes `count` keys, and starts bringing their homes into the cache, so that the misses overlap. */
  protected hashMany(batch: Batch, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.keys.stageAt(batch, from + i);
      hashes[i] = this.hashOf(stagedWords[0], secondIn(stagedWords, 0));
    }
    const { slots } = this;
    if (slots.byteLength > CACHED_BYTES)
      prefetch(slots, hashes, count, WIDTH - 1, slots.length - 1);
  }

  /** Gives an absent key a slot and returns its entry, or -1 if the keys need another hash. */
  protected place(first: number, second: number, hash: number): number {
    const { slots, taken, mask } = this;
    const home = hash & mask;
    // The first free slot in the same word of the bitmap is found with no branch.
    let steps = lowestBit(~taken[home >> 5] >> home);
    if (steps >>> 0 > SHORT_PROBE || home + steps > mask) steps = this.longProbeFrom(home);
    if (this.isDirect === true ? steps !== 0 : steps < 0) return -1;
    if (this.isDirect !== true) this.filter[home >> 3] |= filterBits(hash);
    const slot = (home + steps) & mask;
    taken[slot >> 5] |= 1 << slot;
    slots[slot << (WIDTH - 1)] = first;
    if (WIDTH === 2) slots[(slot << 1) | 1] = second;
    return slot;
  }

  /** How far the first free slot is from `home`, or -1 if that passes the budget. */
  private longProbeFrom(home: number): number {
    let steps = 0;
    while (this.isTaken((home + steps) & this.mask)) steps++;
    if (steps <= SHORT_PROBE) return steps;
    this.longestProbe = Math.max(this.longestProbe, steps);
    this.probeCost = Math.max(0, this.probeCost + steps - (this.probeBudget >> 5));
    return this.probeCost > this.probeBudget ? -1 : steps;
  }

  /** Frees an entry's slot, and returns whether it left no marker. Its bits stay in the filter. */
  protected vacate(slot: number): boolean {
    const { slots } = this;
    const next = (slot + 1) & this.mask;
    const isMarkedEmpty = (firstIn(slots, next) | secondIn(slots, next)) === EMPTY;
    const endsRun = this.isDirect === true || (isMarkedEmpty && !this.isTaken(next));
    this.taken[slot >> 5] &= ~(1 << slot);
    slots[slot << (WIDTH - 1)] = endsRun ? EMPTY : REMOVED;
    if (WIDTH === 2) slots[(slot << 1) | 1] = 0;
    return endsRun;
  }
}

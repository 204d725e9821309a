import type { KeyColumn as AnyKeyColumn } from "../core/column.js";
import type { Entries } from "../core/entries.js";
import { randomInt32 } from "../core/random.js";
import { BATCH, DEFAULT_LOAD_FACTOR, patienceFor } from "../core/sizing.js";
import type { Column as KeyColumn } from "../kinds/string.js";

/** Set in a slot once a key has found it taken and probed on. */
const PASSED = 1 << 31;
const OCCUPIED = 1 << 30;

/** The slots of every empty table. Nothing writes to it. */
const NO_SLOTS = /* @__PURE__ */ new Int32Array(1);
/** Up to this many slots the index is in the CPU's cache, and batching gains nothing. */
const CACHED_SLOTS = 1 << 16;
const hashes = /* @__PURE__ */ new Int32Array(BATCH);

// A constant, unlike a function declaration, needs no check that it is still the same function.
const tagOf = (hash: number, mask: number): number => (hash | OCCUPIED) & ~(mask | PASSED);

type Batch = ReturnType<KeyColumn["batchOf"]>;

/**
 * Finds a key's entry: open addressing over one Int32Array, with a power of two slots.
 *
 *     bit 31   bit 30     the bits between           the bits of `mask`
 *     PASSED | OCCUPIED | the same bits of the hash | the entry
 *
 * A key's probe starts at `hash & mask` and moves on by 1, 2, 3 … slots, which reaches them all.
 * 1. Every slot before a key's own, on its probe, is PASSED. So a search ends at the first slot that
 *    is not, which for an absent key is nearly always the first.
 * 2. Deleting clears all but PASSED. There are no tombstones to count, and the slot is free again.
 * 3. Only `rebuild` clears PASSED. The table calls it before linking as many keys as there are
 *    slots, so some slot has never been taken and every search ends.
 * 4. A search that runs too long to be chance draws a new seed and rebuilds. Entries keep their
 *    numbers, so this is safe during any operation.
 */
export class KeyIndex {
  declare readonly keys: KeyColumn;
  declare readonly entries: Entries;
  slots: Int32Array = NO_SLOTS;
  mask = 0;
  seed = (Math.random() * 2 ** 32) | 0;
  patience = patienceFor(DEFAULT_LOAD_FACTOR);
  /** How many entries have changed their key since the last rebuild. */
  relinks = 0;
  /** The hash of the key last sought. */
  hash = 0;
  /** Takes the results of reads that only fetch memory, or the compiler would drop them. */
  touched = 0;

  constructor(keys: KeyColumn, entries: Entries) {
    this.keys = keys;
    this.entries = entries;
  }

  /** The entry of the staged key, or -1. */
  find(): number {
    return this.probe(this.keys.hash(this.seed));
  }

  /** Like `find`, but leaves the key's hash in `hash` for a write that follows. */
  seek(): number {
    this.hash = this.keys.hash(this.seed);
    return this.probe(this.hash);
  }

  private probe(hash: number): number {
    const { keys, slots, mask } = this;
    const tag = tagOf(hash, mask);
    for (let at = hash & mask, step = 1; ; step = (step + 1) | 0) {
      const slot = slots[at];
      // Only if the slot has this tag does the exclusive or leave nothing but the entry.
      const entry = (slot ^ tag) & ~PASSED;
      if (entry <= mask && keys.matches(entry)) return entry;
      if (slot >= 0) return -1;
      if (step > this.patience) return this.reseedAndSeek();
      at = (at + step) & mask;
    }
  }

  private reseedAndSeek(): number {
    this.seed = randomInt32();
    (this.keys as AnyKeyColumn<unknown>).harden?.();
    // Growing more patient bounds the number of rebuilds, whatever the keys.
    this.patience = Math.min(this.patience * 2, 2 ** 30 - 1);
    this.rebuild(this.slots);
    return this.seek();
  }

  /**
   * Writes to `found` the entries of `count` keys, at most `BATCH`. A large table waits for memory
   * twice per key. Each pass here starts one of those reads for every key, so the waits overlap.
   */
  findMany(batch: Batch, from: number, count: number, found: Int32Array): void {
    const { keys } = this;
    const guessing = this.mask >= CACHED_SLOTS && this.entries.size > 0;
    if (guessing) this.guessMany(batch, from, count, found);
    for (let i = 0; i < count; i++) {
      if (guessing && found[i] < 0) continue;
      keys.stageAt(batch, from + i);
      if (!guessing || !keys.matches(found[i])) found[i] = this.find();
    }
  }

  /** Finds for each key the first entry with its tag, or -1, and fetches that entry's key. */
  private guessMany(batch: Batch, from: number, count: number, found: Int32Array): void {
    const { keys, slots, mask, seed, patience } = this;
    let touched = 0;
    for (let i = 0; i < count; i++) {
      keys.stageAt(batch, from + i);
      found[i] = keys.hash(seed);
    }
    for (let i = 0; i < count; i++) touched ^= slots[found[i] & mask];
    for (let i = 0; i < count; i++) {
      const tag = tagOf(found[i], mask);
      let at = found[i] & mask;
      let entry = (slots[at] ^ tag) & ~PASSED;
      for (let step = 1; entry > mask && slots[at] < 0; step++) {
        at = (at + step) & mask;
        // Any live entry will do as a wrong guess, which sends a long probe to `find`.
        entry = step < patience ? (slots[at] ^ tag) & ~PASSED : this.entries.first;
      }
      found[i] = entry | ((mask - entry) >> 31);
    }
    for (let i = 0; i < count; i++) touched ^= keys.touch(found[i] & ~(found[i] >> 31));
    this.touched = touched;
  }

  link(entry: number, hash: number): void {
    const { slots, mask } = this;
    let at = hash & mask;
    for (let step = 1; (slots[at] & OCCUPIED) !== 0; step = (step + 1) | 0) {
      slots[at] |= PASSED;
      at = (at + step) & mask;
    }
    slots[at] |= tagOf(hash, mask) | entry;
  }

  unlink(entry: number, hash: number): void {
    const { slots, mask } = this;
    const wanted = tagOf(hash, mask) | entry;
    let at = hash & mask;
    for (let step = 1; (slots[at] & ~PASSED) !== wanted; step = (step + 1) | 0) {
      at = (at + step) & mask;
    }
    slots[at] &= PASSED;
  }

  /** Links every live entry into `slots`: the present ones, or new ones that are all zero. */
  rebuild(slots: Int32Array): void {
    if (slots === this.slots) slots.fill(0);
    this.slots = slots;
    this.mask = slots.length - 1;
    this.relinks = 0;
    this.entries.forEachRun((_to, from, count) => {
      for (let done = 0; done < count; done += BATCH) {
        this.linkMany(from + done, Math.min(BATCH, count - done));
      }
    });
  }

  private linkMany(from: number, count: number): void {
    const { keys, slots, mask, seed } = this;
    let touched = 0;
    for (let i = 0; i < count; i++) hashes[i] = keys.hashAt(from + i, seed);
    for (let i = 0; i < count; i++) touched ^= slots[hashes[i] & mask];
    for (let i = 0; i < count; i++) this.link(from + i, hashes[i]);
    this.touched = touched;
  }
}

import { randomInt32 } from "../../base/random.js";
import type { KeyColumn } from "../../kinds/column.js";
import { CACHED_BYTES, prefetch } from "../../kinds/prefetch.js";
import type { StringColumn as Keys } from "../../kinds/string.js";
import { BATCH, type Hits, select } from "../batch.js";
import { DEFAULT_LOAD_FACTOR, patienceFor, UNREACHED } from "../sizing.js";
import type { Entries } from "./entries.js";

/** Set in a slot once a key has found it taken and probed on. */
const PASSED = 1 << 31;
const OCCUPIED = 1 << 30;

/** The slots of every empty table. Nothing writes to it. */
const NO_SLOTS = /* @__PURE__ */ new Int32Array(1);

const CACHED_SLOTS = CACHED_BYTES / 4;
// Scratch space for a batch.
const hashes = /* @__PURE__ */ new Int32Array(BATCH);
const pending = /* @__PURE__ */ new Int32Array(BATCH);
const found = /* @__PURE__ */ new Int32Array(BATCH);

// A constant, unlike a function declaration, needs no check that it is still the same function.
const slotTag = (hash: number, tagMask: number): number => (hash | OCCUPIED) & tagMask;
/** The slot's entry if it has this tag, and otherwise a number above `mask`. */
const entryIn = (slot: number, tag: number): number => (slot ^ tag) & ~PASSED;

/** One step of the probe for `hashes[i]`. It sets `found[i]`, and is negative if the probe goes on. */
const guess = (slots: Int32Array, mask: number, tagMask: number, i: number, offset: number) => {
  const slot = slots[(hashes[i] + offset) & mask];
  const entry = entryIn(slot, slotTag(hashes[i], tagMask));
  const mismatch = (mask - entry) >> 31;
  found[i] = entry | mismatch;
  return mismatch & slot;
};

type Batch = ReturnType<Keys["batchOf"]>;

/**
 * Finds a key's entry: open addressing over one Int32Array, with a power of two slots.
 *
 *     bit 31   bit 30     the bits between           the bits of `mask`
 *     PASSED | OCCUPIED | the same bits of the hash | the entry
 *
 * A key's probe starts at `hash & mask` and moves on by 1, 2, 3 … slots, which reaches them all.
 * 1. Every slot before a key's own, on its probe, is PASSED. So a search ends at the first slot that
 *    is not, which for an absent key is usually the first.
 * 2. Deleting clears all but PASSED. There are no tombstones to count, and the slot is free again.
 * 3. Only `rebuild` clears PASSED. The table calls it before linking as many keys as there are
 *    slots, so some slot has never been taken and every search ends.
 * 4. A search that runs too long to be chance draws a new seed and rebuilds. Entries keep their
 *    numbers, so this is safe during any operation.
 */
export class TemplateIndex {
  declare readonly keys: Keys;
  declare readonly entries: Entries;
  slots: Int32Array = NO_SLOTS;
  mask = 0;
  /** The bits of a slot that are its tag: OCCUPIED and those of the hash. */
  tagMask = ~PASSED;
  seed = (Math.random() * 2 ** 32) | 0;
  patience = patienceFor(DEFAULT_LOAD_FACTOR);
  /** How many entries have changed their key since the last rebuild. */
  relinks = 0;
  /** The hash of the key last sought. */
  hash = 0;

  constructor(keys: Keys, entries: Entries) {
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
    const tag = slotTag(hash, this.tagMask);
    for (let at = hash & mask, step = 1; ; step = (step + 1) | 0) {
      const slot = slots[at];
      const entry = entryIn(slot, tag);
      if (entry <= mask && keys.matches(entry)) return entry;
      if (slot >= 0) return -1;
      if (step > this.patience) return this.reseedAndSeek();
      at = (at + step) & mask;
    }
  }

  private reseedAndSeek(): number {
    this.seed = randomInt32();
    (this.keys as KeyColumn<unknown>).harden?.();
    // Growing more patient bounds the number of rebuilds, whatever the keys.
    this.patience = Math.min(this.patience * 2, UNREACHED);
    this.rebuild(this.slots);
    return this.seek();
  }

  /**
   * Lists in `hits` which of `count` keys, at most `BATCH`, have entries. A large table waits for
   * memory twice per key. Each pass here starts one of those reads for every key, so the waits overlap.
   */
  findMany(batch: Batch, from: number, count: number, hits: Hits): void {
    const { keys } = this;
    const { positions, entries } = hits;
    const isCached = this.mask < CACHED_SLOTS;
    if (isCached) this.findEach(batch, from, count);
    else this.guessEach(batch, from, count);
    hits.count = select(found, count, -1, positions);
    for (let n = 0; n < hits.count; n++) entries[n] = found[positions[n]];
    if (isCached) return;

    keys.prefetch(entries, hits.count);
    for (let n = hits.count - 1; n >= 0; n--) {
      keys.stageAt(batch, from + positions[n]);
      if (keys.matches(entries[n])) continue;
      entries[n] = this.find();
      if (entries[n] < 0) hits.drop(n);
    }
  }

  /** Hashes `count` keys, at most `BATCH`, and starts bringing their slots into the cache. */
  prefetchMany(batch: Batch, from: number, count: number): void {
    const { keys, slots, mask, seed } = this;
    if (mask < CACHED_SLOTS) return;
    for (let i = 0; i < count; i++) {
      keys.stageAt(batch, from + i);
      hashes[i] = keys.hash(seed);
    }
    prefetch(slots, hashes, count, 0, mask);
  }

  private findEach(batch: Batch, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.keys.stageAt(batch, from + i);
      found[i] = this.find();
    }
  }

  /**
   * Sets `found` to the first entry with the tag of each key, or to -1. All the probes take
   * their first step, then those that must go on take their second, and so on, with no branch.
   */
  private guessEach(batch: Batch, from: number, count: number): void {
    const { slots, mask, tagMask } = this;
    this.prefetchMany(batch, from, count);
    for (let i = 0; i < count; i++) pending[i] = guess(slots, mask, tagMask, i, 0);
    let left = select(pending, count, 0, pending);
    for (let step = 1, offset = 1; left > 0 && step <= this.patience; offset += ++step) {
      const probes = left;
      left = 0;
      for (let n = 0; n < probes; n++) {
        pending[left] = pending[n];
        left = (left + (guess(slots, mask, tagMask, pending[n], offset) >>> 31)) | 0;
      }
    }
    // Any live entry will do as a wrong guess, which sends an overlong probe to `find`.
    const { size, first } = this.entries;
    for (let n = 0; n < left; n++) found[pending[n]] = size > 0 ? first : -1;
  }

  link(entry: number, hash: number): void {
    const { slots, mask } = this;
    let at = hash & mask;
    for (let step = 1; (slots[at] & OCCUPIED) !== 0; step = (step + 1) | 0) {
      slots[at] |= PASSED;
      at = (at + step) & mask;
    }
    slots[at] |= slotTag(hash, this.tagMask) | entry;
  }

  unlink(entry: number, hash: number): void {
    const { slots, mask } = this;
    const wanted = slotTag(hash, this.tagMask) | entry;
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
    this.tagMask = ~(this.mask | PASSED);
    this.relinks = 0;
    this.entries.forEachRun((_to, from, count) => this.linkRun(from, from + count));
  }

  private linkRun(start: number, end: number): void {
    for (let from = start; from < end; from += BATCH) {
      const count = Math.min(BATCH, end - from);
      this.prefetchRun(from, count);
      for (let i = 0; i < count; i++) this.link(from + i, hashes[i]);
    }
  }

  /** Hashes `count` stored keys, at most `BATCH`, and starts bringing their slots into the cache. */
  prefetchRun(from: number, count: number): void {
    const { keys, seed } = this;
    for (let i = 0; i < count; i++) hashes[i] = keys.hashAt(from + i, seed);
    if (this.mask >= CACHED_SLOTS) prefetch(this.slots, hashes, count, 0, this.mask);
  }
}

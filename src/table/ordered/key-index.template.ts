import { CACHED_BYTES, prefetch } from "../../base/prefetch.js";
import { secretSeed } from "../../base/random.js";
import type { Hits, IdStorage, KeyStorage, Storage } from "../../kinds/storage.js";
import { StringStorage as Keys } from "../../kinds/string.js";
import { HASH, stagedWords } from "../../kinds/word-stage.js";
import { BATCH, dropHit, select } from "../batch.js";
import { NO_LIMIT } from "../sizing.js";
import { Table } from "../table.js";
import { Entries } from "./entries.js";

/** Set in a slot once a key has found it taken and probed on. */
const PASSED = 1 << 31;
const OCCUPIED = 1 << 30;

/** The slots of every table with no capacity. Nothing writes to it. */
export const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(1);

/** A probe this long is taken for an attack. At the default load, one in 500 million is chance. */
const FIRST_MAX_PROBES = 100;

const CACHED_SLOTS = CACHED_BYTES / 4;
// Scratch space for a batch. It is valid within one call, in which no user code runs.
const hashes = /* @__PURE__ */ new Int32Array(BATCH);
const pending = /* @__PURE__ */ new Int32Array(BATCH);
const found = /* @__PURE__ */ new Int32Array(BATCH);

// A constant, unlike a function declaration, needs no check that it is still the same function.
const slotTag = (hash: number, mask: number): number => (hash | OCCUPIED) & ~mask;
/** The slot's entry if it has this tag, and otherwise a number above `mask`. */
const entryIn = (slot: number, tag: number): number => (slot ^ tag) & ~PASSED;

/** One step of the probe for `hashes[i]`. It sets `found[i]`, and is negative if the probe goes on. */
const guess = (slots: Int32Array, mask: number, i: number, offset: number) => {
  const slot = slots[(hashes[i] + offset) & mask];
  const entry = entryIn(slot, slotTag(hashes[i], mask));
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
 * 4. A probe that runs too long to be chance draws a new seed and rebuilds. Entries keep their
 *    numbers, so this is safe during any operation.
 * 5. Ids in a narrow range are their own hashes, so they lie in order and none is passed. Only
 *    `rebuild` starts that, and the first collision ends it, so it at most doubles the rebuilds.
 */
export abstract class TemplateIndex<Values extends Storage | undefined> extends Table<Values> {
  readonly keys: Keys;
  readonly entries = new Entries();
  slots: Int32Array = NO_SLOTS;
  mask = 0;
  /** Whether keys are their own hashes. V8 tests `=== true` in one step, and truthiness in several. */
  isDirect = false;
  maxProbes = FIRST_MAX_PROBES;
  /** How many entries have changed their key since the last rebuild. */
  relinks = 0;

  /** `owner` names the class that holds the table, for the advice in its errors. */
  constructor(values?: Values, owner?: string) {
    super(values as Values);
    this.keys = new Keys(owner);
  }

  stagedHash(): number {
    // #region ids
    if (this.isDirect === true) return stagedWords[0];
    // #endregion
    return this.keys.hash(this.seed);
  }

  storedHash(entry: number): number {
    // #region ids
    if (this.isDirect === true) return (this.keys as Keys & IdStorage).idAt(entry);
    // #endregion
    return this.keys.hashAt(entry, this.seed);
  }

  /** The entry of the staged key, or -1. */
  find(): number {
    return this.probe(this.stagedHash());
  }

  /** Like `find`, but stages the key's hash too, for a write that follows. */
  findForInsert(): number {
    const hash = this.stagedHash();
    stagedWords[HASH] = hash;
    return this.probe(hash);
  }

  /** The first step, which settles most keys. Inside a loop, V8 would spill and check much more. */
  private probe(hash: number): number {
    const { mask } = this;
    const slot = this.slots[hash & mask];
    const entry = entryIn(slot, slotTag(hash, mask));
    if (this.keys.matches(entry, mask)) return entry;
    return slot >= 0 ? -1 : this.probeOn(hash);
  }

  private probeOn(hash: number): number {
    const { keys, slots, mask } = this;
    const tag = slotTag(hash, mask);
    for (let at = hash, step = 1; step <= this.maxProbes; step = (step + 1) | 0) {
      at = (at + step) & mask;
      const slot = slots[at];
      const entry = entryIn(slot, tag);
      if (keys.matches(entry, mask)) return entry;
      if (slot >= 0) return -1;
    }
    this.rehash();
    return this.findForInsert();
  }

  /** Other threads are reading the slots, so they must never be rebuilt. */
  override makeReadOnly(): void {
    super.makeReadOnly();
    this.maxProbes = NO_LIMIT;
  }

  /**
   * Lists in `hits` which of `count` keys, at most `BATCH`, have entries. A key in a large table
   * costs two cache misses. Each pass here starts one of those reads for every key, so they overlap,
   * which halves the time.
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
      if (keys.matches(entries[n], this.mask)) continue;
      entries[n] = this.find();
      if (entries[n] < 0) dropHit(hits, n);
    }
  }

  /** Hashes `count` keys, at most `BATCH`, and starts bringing their slots into the cache. */
  prefetchMany(batch: Batch, from: number, count: number): void {
    const { keys, slots, mask } = this;
    if (mask < CACHED_SLOTS) return;
    for (let i = 0; i < count; i++) {
      keys.stageAt(batch, from + i);
      hashes[i] = this.stagedHash();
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
    const { slots, mask } = this;
    this.prefetchMany(batch, from, count);
    for (let i = 0; i < count; i++) pending[i] = guess(slots, mask, i, 0);
    let left = select(pending, count, 0, pending);
    for (let step = 1, offset = 1; left > 0 && step <= this.maxProbes; offset += ++step) {
      const probes = left;
      left = 0;
      for (let n = 0; n < probes; n++) {
        pending[left] = pending[n];
        left = (left + (guess(slots, mask, pending[n], offset) >>> 31)) | 0;
      }
    }
    // Any live entry will do as a wrong guess, which sends an overlong probe to `find`.
    const { size, first } = this.entries;
    for (let n = 0; n < left; n++) found[pending[n]] = size > 0 ? first : -1;
  }

  /** Links a live entry. */
  link(entry: number, hash: number): void {
    if (!this.tryLink(entry, hash)) this.rehash();
  }

  /** Returns false if the keys need another hash. */
  private tryLink(entry: number, hash: number): boolean {
    const { slots, mask } = this;
    let at = hash & mask;
    for (let step = 1; (slots[at] & OCCUPIED) !== 0; step = (step + 1) | 0) {
      if (this.isDirect === true || step > this.maxProbes) return false;
      slots[at] |= PASSED;
      at = (at + step) & mask;
    }
    slots[at] |= (slotTag(hash, mask) & ~PASSED) | entry;
    return true;
  }

  unlink(entry: number, hash: number): void {
    const { slots, mask } = this;
    const tag = slotTag(hash, mask);
    let at = hash & mask;
    for (let step = 1; entryIn(slots[at], tag) !== entry; step = (step + 1) | 0) {
      at = (at + step) & mask;
    }
    slots[at] &= PASSED;
  }

  /** Links every live entry into `slots`: the present ones, or new ones that are all zero. */
  rebuild(slots: Int32Array): void {
    const isUsed = slots === this.slots;
    this.slots = slots;
    this.mask = slots.length - 1;
    this.relinks = 0;
    if (isUsed && this.mask !== 0) slots.fill(0);
    // #region ids
    this.isDirect = this.looksNarrow();
    // #endregion
    if (!this.linkAll()) this.rehash();
  }

  // #region ids
  /** Judges by the first key and the last. Linking the rest finds out if they mislead. */
  private looksNarrow(): boolean {
    const { size, first, end } = this.entries;
    const ids: Keys & Partial<IdStorage> = this.keys;
    if (!ids.idAt) return false;
    return size === 0 || Math.abs((ids.idAt(end - 1) - ids.idAt(first)) | 0) <= this.mask;
  }

  // #endregion
  /** Gives up the present hash, and links every entry by the next. */
  private rehash(): void {
    do {
      if (!this.isDirect) {
        this.seed = secretSeed();
        (this.keys as KeyStorage<unknown>).harden?.();
        // Growing more patient bounds the number of rebuilds, whatever the keys and the load.
        this.maxProbes = Math.min(this.maxProbes * 2, NO_LIMIT);
      }
      this.isDirect = false;
      this.slots.fill(0);
    } while (!this.linkAll());
  }

  private linkAll(): boolean {
    let isLinked = true;
    this.entries.forEachRun((_to, from, count) => {
      isLinked &&= this.linkRun(from, from + count);
    });
    return isLinked;
  }

  private linkRun(start: number, end: number): boolean {
    for (let from = start; from < end; from += BATCH) {
      const count = Math.min(BATCH, end - from);
      this.prefetchRun(from, count);
      for (let i = 0; i < count; i++) if (!this.tryLink(from + i, hashes[i])) return false;
    }
    return true;
  }

  /** Hashes `count` stored keys, at most `BATCH`, and starts bringing their slots into the cache. */
  prefetchRun(from: number, count: number): void {
    for (let i = 0; i < count; i++) hashes[i] = this.storedHash(from + i);
    if (this.mask >= CACHED_SLOTS) prefetch(this.slots, hashes, count, 0, this.mask);
  }
}

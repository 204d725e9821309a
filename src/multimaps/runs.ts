import { outOfRange, wrongType } from "../base/errors.js";
import type { State, Storage } from "../base/storage.js";
import { isInt32 } from "../kinds/int32.js";
import { type Block, invalid } from "../snapshot/block.js";
import { withSlack } from "../table/sizing.js";
import { offsetOf, Pool } from "./pool.js";
import { Walk } from "./walk.js";

// The words of an entry's row.
export const ADDRESS = 0;
export const COUNT = 1;
export const CAPACITY = 2;
export const ROW = 3;

const NO_ROWS = /* @__PURE__ */ new Int32Array(0);

/** So that every offset of `toArrays` is an int32. */
const MOST_PAIRS = 2 ** 31 - 1;
/** Starting here, and not at 1, spares most keys two moves, and makes adding a third faster. */
const FIRST_CAPACITY = 4;
const LONGEST_RUN = 2 ** 30;

/** A pool may hold this many idle words whatever its size, for loops that fill and clear it. */
const KEPT_WORDS = 1024;

/** The least power of two that is at least `count`, which is from 1 to 2^31. */
export const powerOfTwoFor = (count: number): number => (1 << (32 - Math.clz32(count - 1))) >>> 0;

export function notAValue(value: unknown): Error {
  const error = (typeof value === "number" ? outOfRange : wrongType)(
    "The value must be an int32",
    value,
  );
  error.message +=
    typeof value === "object" && Symbol.iterator in Object(value)
      ? ": add each of its elements as a pair of its own"
      : ": keep other values in an array or an interner, and add their indexes";
  return error;
}

export interface RunsState {
  readonly rows: Int32Array;
  readonly size: number;
  readonly pool: State;
}

/**
 * The values of a multimap's table. Each entry has a run of words in a pool, and a row that gives the
 * run's address, its count of values and its capacity.
 * 1. Between calls every entry has a value. The rows of holes, and those past the end, are all 0.
 * 2. A run that is full moves to one twice as long, and one that is a quarter full to a shorter one.
 * 3. The values of a dense run lie at its start. A subclass may lay out longer runs in its own way.
 * 4. Every change comes after `detachWalks`.
 */
export abstract class Runs implements Storage {
  /** The kind's number in the saved format. */
  abstract readonly id: number;
  rows: Int32Array = NO_ROWS;
  pool: Pool = new Pool();
  /** The values of all entries. */
  size = 0;
  /** The words that were asked for, which deleting and clearing keep. */
  private reserved = 0;
  /** The innermost walk that reads the pool. */
  protected walk: Walk | undefined = undefined;

  /** Returns whether the value went in. If there is no room for it, nothing changes. */
  abstract add(entry: number, value: number): boolean;
  abstract includes(entry: number, value: number): boolean;
  /** Takes out the first match, and returns whether there was one. It allocates nothing. */
  protected abstract takeOut(entry: number, value: number): boolean;
  /** Undoes the entry's last `add`, of `value`. It allocates nothing. */
  protected abstract takeBack(entry: number, value: number): void;
  /** The least capacity that holds `count` values. */
  protected abstract leastCapacity(count: number): number;
  /** The built-in that holds a key's values as this does, for printing and comparing. */
  abstract toBuiltin(entry: number): Iterable<number>;

  /** Of the rows alone. A pool can have room while the table has none. */
  get byteLength(): number {
    return this.rows.byteLength;
  }

  countAt(entry: number): number {
    return this.rows[entry * ROW + COUNT];
  }

  /** Throws unless `value` can be added. Call it before changing anything. */
  prepare(value: unknown): void {
    if (!isInt32(value)) throw notAValue(value);
    this.detachWalks();
  }

  /** Records that `change` values have come or gone. */
  protected recount(entry: number, change: number): void {
    this.rows[entry * ROW + COUNT] += change;
    this.size += change;
  }

  /** Makes sure that the first `add` to a new entry cannot fail. */
  expectKey(): void {
    this.checkSize();
    this.pool.expect(FIRST_CAPACITY);
  }

  private checkSize(): void {
    if (this.size === MOST_PAIRS) throw tooManyPairs(MOST_PAIRS + 1);
  }

  /** Makes room for one more value, and returns whether the run has moved for that. */
  protected makeRoom(entry: number): boolean {
    this.checkSize();
    const wanted = this.leastCapacity(this.countAt(entry) + 1);
    const isFull = wanted > this.rows[entry * ROW + CAPACITY];
    if (isFull) this.moveRun(entry, Math.max(powerOfTwoFor(wanted), FIRST_CAPACITY));
    return isFull;
  }

  /** Adds `values[i]` to each `entries[i]`, or nothing if it throws. It overwrites `entries`. */
  addEach(entries: Int32Array, values: Int32Array): void {
    let i = 0;
    try {
      for (; i < entries.length; i++) if (!this.add(entries[i], values[i])) entries[i] = -1;
    } catch (error) {
      while (--i >= 0) if (entries[i] >= 0) this.takeBack(entries[i], values[i]);
      throw error;
    }
  }

  /** Removes the first match, which must not be the entry's only value. */
  remove(entry: number, value: number): boolean {
    if (!this.takeOut(entry, value)) return false;
    const count = this.countAt(entry);
    const capacity = this.rows[entry * ROW + CAPACITY];
    if (count <= capacity >> 2 && capacity > FIRST_CAPACITY) this.shrinkRun(entry, count);
    return true;
  }

  private shrinkRun(entry: number, count: number): void {
    try {
      this.moveRun(entry, powerOfTwoFor(this.leastCapacity(withSlack(count))));
    } catch {
      // With no memory to shrink into, the run is whole as it is.
    }
    this.repackIfWasteful();
  }

  private moveRun(entry: number, capacity: number): void {
    if (capacity > LONGEST_RUN) throw new RangeError("The key has as many values as it can hold");
    const { rows, pool } = this;
    const row = entry * ROW;
    const address = pool.take(capacity);
    this.copyRun(entry, pool, address, capacity);
    pool.giveBack(rows[row + ADDRESS], rows[row + CAPACITY]);
    rows[row + ADDRESS] = address;
    rows[row + CAPACITY] = capacity;
  }

  /** Lays out the entry's values in a new run. The old one stays as it is. */
  protected copyRun(entry: number, pool: Pool, address: number, _capacity: number): void {
    this.copyValues(entry, pool.pageOf(address), offsetOf(address));
  }

  /** Writes the entry's values to `target` from `offset`. Equal contents give an equal order. */
  copyValues(entry: number, target: Int32Array, offset: number): void {
    const address = this.rows[entry * ROW + ADDRESS];
    const page = this.pool.pageOf(address);
    const start = offsetOf(address);
    for (let i = 0, count = this.countAt(entry); i < count; i++) {
      target[offset + i] = page[start + i];
    }
  }

  /** The entry's values in a new plain array, which must not be too long for one. */
  valuesAt(entry: number): number[] {
    const address = this.rows[entry * ROW + ADDRESS];
    const page = this.pool.pageOf(address);
    const start = offsetOf(address);
    const values: number[] = [];
    for (let i = 0, count = this.countAt(entry); i < count; i++) values.push(page[start + i]);
    return values;
  }

  /** Calls `callback` for each value that the entry has now, whatever the callback changes. */
  forEach(entry: number, callback: (value: number) => void): void {
    const count = this.countAt(entry);
    const walk = this.startWalk(entry, count);
    try {
      for (let i = 0; i < count; i++) callback(walk.words[walk.start + i]);
    } finally {
      this.endWalk(walk);
    }
  }

  protected startWalk(entry: number, length: number): Walk {
    const address = this.rows[entry * ROW + ADDRESS];
    this.walk = new Walk(this.pool.pageOf(address), offsetOf(address), length, this.walk);
    return this.walk;
  }

  protected endWalk(walk: Walk): void {
    if (this.walk === walk) this.walk = walk.outer;
  }

  /** Gives each walk a copy of its run. That happens once in a walk, so the walk pays for it. */
  detachWalks(): void {
    for (; this.walk !== undefined; this.walk = this.walk.outer) this.walk.detach();
  }

  resize(capacity: number, end: number): void {
    const rows = new Int32Array(capacity * ROW);
    const shrinks = rows.length < this.rows.length;
    rows.set(this.rows.subarray(0, end * ROW));
    this.rows = rows;
    if (shrinks) this.repackIfWasteful();
  }

  move(to: number, from: number, count: number): void {
    this.rows.copyWithin(to * ROW, from * ROW, (from + count) * ROW);
    this.rows.fill(0, Math.max(from, to + count) * ROW, (from + count) * ROW);
  }

  release(from: number, count: number): void {
    const { rows, pool } = this;
    for (let row = from * ROW; row < (from + count) * ROW; row += ROW) {
      pool.giveBack(rows[row + ADDRESS], rows[row + CAPACITY]);
      this.size -= rows[row + COUNT];
      rows[row + ADDRESS] = rows[row + COUNT] = rows[row + CAPACITY] = 0;
    }
    this.repackIfWasteful();
  }

  reserve(pairs: number): void {
    if (pairs > MOST_PAIRS) throw tooManyPairs(pairs);
    this.pool.reserve(pairs);
    this.reserved = Math.max(this.reserved, pairs);
  }

  trim(): void {
    this.reserved = 0;
    this.repack();
  }

  /** Repacking visits every row and used word, so it waits for as many idle words to pay for it. */
  private repackIfWasteful(): void {
    const { heldWords, usedWords } = this.pool;
    if (heldWords <= 3 * Math.max(usedWords, this.reserved) + this.rows.length + KEPT_WORDS) return;
    try {
      this.repack();
    } catch {
      // With no memory to copy into, the runs are whole where they are.
    }
  }

  /** Copies the runs to a new pool, in order and with no room to spare. Fails whole, if at all. */
  private repack(): void {
    const rows = this.rows.slice();
    const pool = new Pool();
    let words = 0;
    for (let row = 0; row < rows.length; row += ROW) {
      rows[row + CAPACITY] = this.leastCapacity(rows[row + COUNT]);
      words += rows[row + CAPACITY];
    }
    for (let entry = 0, row = 0; row < rows.length; entry++, row += ROW) {
      const capacity = rows[row + CAPACITY];
      if (capacity === 0) continue;
      rows[row + ADDRESS] = pool.take(capacity, words - pool.usedWords);
      this.copyRun(entry, pool, rows[row + ADDRESS], capacity);
    }
    pool.reserve(this.reserved);
    this.rows = rows;
    this.pool = pool;
  }

  save(entry: number, block: Block): void {
    const count = this.countAt(entry);
    const offset = block.append(4 + count * 4);
    const values = new Int32Array(count);
    this.copyValues(entry, values, 0);
    block.view.setUint32(offset, count, true);
    for (let i = 0; i < count; i++) block.view.setInt32(offset + 4 + i * 4, values[i], true);
  }

  load(entry: number, block: Block): void {
    const count = block.view.getUint32(block.take(4), true);
    const offset = block.take(count * 4);
    if (count === 0) throw invalid(`malformed: entry ${entry} has no values`);
    this.moveRun(entry, this.leastCapacity(count));
    for (let i = 0; i < count; i++) {
      if (!this.add(entry, block.view.getInt32(offset + i * 4, true))) {
        throw invalid(`malformed: entry ${entry} repeats a value`);
      }
    }
  }

  state(end: number): RunsState {
    return { rows: this.rows.subarray(0, end * ROW), size: this.size, pool: { ...this.pool } };
  }

  restore(state: RunsState): void {
    Object.assign(this, state, { pool: Object.assign(new Pool(), state.pool) });
  }
}

function tooManyPairs(pairs: number): RangeError {
  return new RangeError(`${pairs} pairs pass the limit of ${MOST_PAIRS}`);
}

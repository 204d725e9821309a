import { checkCount } from "../base/checks.js";
import { readOnlyError } from "../base/errors.js";
import { nextSeed } from "../base/random.js";
import { copyState } from "../base/storage.js";
import type {
  Hits,
  KeyStorage,
  State,
  Storage,
  ValueStorage,
  WritableArray,
} from "../kinds/storage.js";
import type { Block } from "../snapshot/block.js";
import { BATCH } from "./batch.js";
import { checkOptions, type TableOptions } from "./options.js";
import { capacityFor, DEFAULT_LOAD_FACTOR, isSparse, roomyCapacity } from "./sizing.js";

/** Stands between a table and its next write: to refuse it, or to tell a save under way. */
export interface WriteGuard {
  readonly readOnly: boolean;
  written: boolean;
}

/** A place in a table's order, which stays right however the table changes. */
export interface Cursor {
  /** The next entry, or -1 from the end on. */
  next(): number;
  /** A cursor at the same place, which moves on its own. */
  copy(): Cursor;
}

/** What a bulk write does with the values, once every key has an entry. */
export interface ValueWriter {
  /** Gets each new entry first. */
  initialize?(entry: number): void;
  /** Gets the entry of every key. If it throws, it must have changed nothing. */
  write(entries: Int32Array): void;
}

/** The table of a set or a map. */
export type AnyTable = Table<ValueStorage<unknown> | undefined>;

/** A table with values of any sort, or none, for the code that works on its keys alone. */
export type KeyTable = Table<Storage | undefined>;

/**
 * A hash table of either engine and any kind of key. This class has the cold part: who may write,
 * and how much room is kept. The hot part is in subclasses, which are generated for each kind of key.
 * They extend one another, so that a lookup finds every array one load from `this`.
 *
 * An entry is the number by which `keyAt` and `values` know a key. It holds until the next write.
 * Whatever can fail, allocation above all, comes before the first change.
 */
export abstract class Table<Values extends Storage | undefined> {
  abstract readonly keys: KeyStorage<unknown>;
  readonly values: Values;
  /** How many entries there is room for. */
  capacity = 0;
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  loadFactor: number = DEFAULT_LOAD_FACTOR;
  seed: number = nextSeed();
  guard: WriteGuard | undefined = undefined;

  constructor(values: Values) {
    this.values = values;
  }

  abstract get size(): number;
  abstract get byteLength(): number;

  /** The key's entry, or -1. */
  abstract indexOf(key: unknown): number;
  /** The key's entry, made if the key is new. */
  abstract insert(key: unknown): number;
  abstract remove(key: unknown): boolean;
  abstract keyAt(entry: number): unknown;
  abstract cursor(): Cursor;
  abstract keysArray(): ArrayLike<unknown>;
  abstract valuesArray<V>(values: ValueStorage<V>): WritableArray<V>;

  // A `batch` comes from `keys.batchOf`.

  /** Lists in `hits` which of the `count` keys from `from`, at most `BATCH`, have entries. */
  abstract findMany(batch: unknown, from: number, count: number, hits: Hits): void;
  /** Removes the keys that `findMany` has just found. */
  abstract removeHits(batch: unknown, from: number, hits: Hits): void;
  /** If anything throws, the new entries are taken back. */
  abstract insertMany(batch: unknown, length: number, writer?: ValueWriter): void;

  abstract saveKey(entry: number, block: Block): void;
  /** Takes from 1 to `most` entries, stopping at the end of the block, and returns how many. */
  abstract loadSome(block: Block, most: number): number;
  /** A view of the contents, not a copy. */
  abstract state(): State;
  /** Takes over the arrays of `state`. The table must be new. */
  abstract restore(state: State): void;

  /** Changes the capacity, which must hold the entries. Fails whole, if at all. */
  abstract resize(capacity: number): void;
  /** Returns whether anything was ever added. It allocates no array. */
  protected abstract removeAll(): boolean;

  configure(options: TableOptions | undefined): void {
    this.keys.configure?.(options, "key");
    this.values?.configure?.(options, "value");
    if (options === undefined) return;
    const { loadFactor, seed, expectedSize } = checkOptions(options);
    this.loadFactor = loadFactor ?? this.loadFactor;
    this.seed = seed ?? this.seed;
    if (expectedSize) this.reserve(expectedSize);
  }

  /** Makes this table, which is new, a copy of one of the same class. */
  copyFrom(source: Table<Values>): void {
    this.restore(copyState(source.state()));
  }

  /** Call it before every write. */
  checkGuard(): void {
    const { guard } = this;
    if (guard === undefined) return;
    if (guard.readOnly) throw readOnlyError();
    guard.written = true;
    this.guard = undefined;
  }

  makeReadOnly(): void {
    this.guard = { readOnly: true, written: false };
  }

  clear(): void {
    this.checkGuard();
    // A small table keeps its arrays, for loops that fill and clear it.
    if (this.removeAll() && isSparse(0, this.capacity)) this.shrink(0);
  }

  /** Makes room for `count` entries, which need not be kept. */
  expect(count: number): void {
    if (count > this.capacity) this.resize(count);
  }

  reserve(capacity: number): void {
    this.checkGuard();
    checkCount("capacity", capacity);
    if (capacity > this.capacity) {
      // At least one whole step, so that reserving a little more each time stays amortised.
      this.resize(Math.max(capacity, roomyCapacity(this.size, this.loadFactor)));
    }
    this.reserved = Math.max(this.reserved, capacity);
  }

  trim(): void {
    this.checkGuard();
    this.reserved = 0;
    if (this.byteLength > 0) this.resize(this.size);
  }

  /**
   * Called before each batch of a bulk insert. While nearly all of the keys that it has seen were
   * new, the table takes several steps of growth at once, toward room for those that are left.
   * That fills a table 1.5 to 2 times as fast.
   */
  protected growAhead(seen: number, added: number, left: number): void {
    const { size } = this;
    if (size + Math.min(left, BATCH) <= this.capacity || added <= seen * 0.75) return;
    const wanted = left <= 16 * size ? size + left : 4 * size;
    try {
      this.resize(capacityFor(wanted, this.loadFactor));
    } catch {
      // It was only a guess. The table grows a step at a time instead.
    }
  }

  /** Gives back what a guess of `growAhead` has left over, down to `capacity`. */
  shrinkToFit(capacity: number): void {
    this.shrink(Math.max(capacity, capacityFor(this.size, this.loadFactor)));
  }

  protected shrink(capacity: number): void {
    const wanted = Math.max(capacity, this.reserved);
    try {
      if (wanted < this.capacity) this.resize(wanted);
    } catch {
      // With no memory to shrink into, the table is whole as it is.
    }
  }
}
